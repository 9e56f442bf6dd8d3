// The lock file holds nothing that can be computed, such as offsets, so that two branches' edits merge.
import { stampOf, type Struct, type Type } from '../../packages/schema/index.js'
import { RESERVED, spell, spellName } from './spell.js'

export const LOCK_FORMAT = 1

/** A class or a `derive` call, which an archive can have at its root. */
export interface Entry {
  /** From the lock file's folder. */
  readonly file: string
  readonly name: string
  readonly type: Type
}

/** By code unit, since the order must not follow the machine's locale. */
const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export function writeLock(entries: readonly Entry[]): string {
  const names = new Map<string, string>()
  const taken = new Set(RESERVED)
  const pending: [name: string, type: Type][] = []

  /** Instances of one generic, and namesakes from several files, are told apart by number. */
  function nameOf(type: Type): string {
    const stamp = stampOf(type)
    if (names.has(stamp)) return names.get(stamp)!
    const base = 'name' in type ? type.name : 'Recursive'
    let name = base
    for (let n = 2; taken.has(name); n++) name = `${base}#${n}`
    taken.add(name)
    names.set(stamp, name)
    pending.push([name, type])
    return name
  }

  const fieldsOf = ({ fields }: Struct): string[] =>
    fields
      .filter(({ type }) => type.kind !== 'skipped')
      .map(({ name, type }) => `${spellName(name)}: ${spell(type, nameOf)}`)

  function define(type: Type): object {
    if (type.kind === 'struct') return { struct: fieldsOf(type) }
    if (type.kind !== 'enum') return { alias: spell(type, nameOf) }
    return {
      enum: type.variants.map(({ name, tag, body }) => {
        const head = `${spellName(name)} = ${tag}`
        return body ? { [head]: fieldsOf(body) } : head
      }),
    }
  }

  const roots = new Map<string, Map<string, string>>()
  for (const { file, name, type } of [...entries].sort(
    (a, b) => order(a.file, b.file) || order(a.name, b.name),
  )) {
    const own = roots.get(file) ?? new Map<string, string>()
    roots.set(file, own)
    const text = spell(type, nameOf)
    let key = name
    for (let n = 2; (own.get(key) ?? text) !== text; n++) key = `${name}#${n}`
    own.set(key, text)
  }
  const types: [string, object][] = []
  for (const [name, type] of pending) types.push([name, define(type)])

  const lock = {
    format: LOCK_FORMAT,
    roots: Object.fromEntries(Array.from(roots, ([file, own]) => [file, Object.fromEntries(own)])),
    types: Object.fromEntries(types.sort(([a], [b]) => order(a, b))),
  }
  return `${JSON.stringify(lock, undefined, 2)}\n`
}
