// The lock file holds nothing that can be computed, such as offsets, so that two branches' edits merge.
import {
  anywhere,
  encodingOf,
  indexedLiteralsOf,
  stampOf,
  type Enum,
  type Struct,
  type Type,
  type Variant,
} from '../../packages/schema/index.js'
import { definedName, RESERVED, REST_WORD, spell, spellField, spellName } from './spell.js'

export const LOCK_FORMAT = 2

/** Its name does not tell `1` from `'1'`, nor `true` from `'true'`. */
const isAmbiguous = ({ name, value, body }: Variant): boolean =>
  !body && name === String(value) && (name === 'true' || name === 'false' || name === String(Number(name)))

/** A file without these kinds is written as format 1, so that every release reads it. */
const needsSecondFormat = anywhere(
  (type) =>
    (type.kind === 'enum' && (type.mixed === true || type.variants.some(isAmbiguous))) ||
    (type.kind === 'struct' && type.fields.some((field) => field.rest ?? field.lends)) ||
    (type.kind === 'number' && type.enum !== undefined) ||
    (type.kind === 'map' && type.custom === true) ||
    encodingOf(type) !== undefined,
)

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
    const base = definedName(type) ?? 'Recursive'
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
      .map((field) => `${field.rest ? REST_WORD : spellName(field.name)}: ${spellField(field, nameOf)}`)

  function variantOf({ mixed }: Enum, variant: Variant): string | object {
    const { name, tag, value, body } = variant
    const head = `${spellName(name)} = ${tag}`
    if (body)
      return body.bare ? `${head}: ${spellField(body.fields[0]!, nameOf)}` : { [head]: fieldsOf(body) }
    return (mixed && value !== name) || isAmbiguous(variant)
      ? `${head}: ${spell({ kind: 'constant', value }, nameOf)}`
      : head
  }

  function define(type: Type): object {
    if (type.kind === 'struct') return { struct: fieldsOf(type) }
    if (type.kind === 'enum')
      return { [type.mixed ? 'union' : 'enum']: type.variants.map((each) => variantOf(type, each)) }
    if (type.kind === 'number')
      return { [type.name]: type.enum!.members.map(([name, value]) => `${spellName(name)} = ${value}`) }
    const literals = indexedLiteralsOf(type)
    return literals ? { literals } : { alias: spell(type, nameOf) }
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
    format: entries.some(({ type }) => needsSecondFormat(type)) ? LOCK_FORMAT : 1,
    roots: Object.fromEntries(Array.from(roots, ([file, own]) => [file, Object.fromEntries(own)])),
    types: Object.fromEntries(types.sort(([a], [b]) => order(a, b))),
  }
  return `${JSON.stringify(lock, undefined, 2)}\n`
}
