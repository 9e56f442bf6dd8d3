import {
  BARE_FIELD,
  componentsOf,
  NUMBERS,
  partsOf,
  REST_FIELD,
  type Field,
  type Literal,
  type NumberName,
  type Struct,
  type Type,
  type Variant,
} from '../../packages/schema/index.js'
import { LockError, parseField, parseType, unquote, WORD } from './parse.js'
import { REST_WORD } from './spell.js'
import { LOCK_FORMAT, type Entry } from './write.js'

const FIELD = new RegExp(`^\\s*(${WORD})\\s*:(.*)$`, 's')
const VARIANT = new RegExp(`^\\s*(${WORD})\\s*=\\s*(\\d+)\\s*(?::(.*))?$`, 's')
const MEMBER = new RegExp(`^\\s*(${WORD})\\s*=\\s*(-?\\d+(?:\\.\\d+)?(?:e[+-]\\d+)?)\\s*$`)

function refuse(where: string, expected: string): never {
  throw new LockError(`${where} should be ${expected}`)
}

function entriesOf(value: unknown, where: string): [string, unknown][] {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isObject ? Object.entries(value) : refuse(where, 'an object')
}

const listOf = (value: unknown, where: string): unknown[] =>
  Array.isArray(value) ? value : refuse(where, 'a list')

const textOf = (value: unknown, where: string): string =>
  typeof value === 'string' ? value : refuse(where, 'a string')

function numericEnumOf(name: string, width: NumberName, lines: unknown): Type {
  const where = `each member of ${name}`
  const members = listOf(lines, name).map((line) => {
    const [, word, value] = MEMBER.exec(textOf(line, where)) ?? refuse(where, 'like "name = 0"')
    return [unquote(word!), Number(value)] as const
  })
  return { kind: 'number', name: width, enum: { name, members } }
}

function literalsOf(name: string, items: unknown): Type {
  const args = listOf(items, name).map((each) =>
    typeof each === 'object' ? refuse(`each member of ${name}`, 'a literal') : (each as Literal),
  )
  const via = { kind: 'builtin', name: 'literalIndex', args } as const
  return { kind: 'convert', via, inner: { kind: 'number', name: 'u16' } }
}

function definitionsOf(types: unknown): Map<string, Type> {
  const entries = entriesOf(types, '"types"')
  const definitions = new Map(entries.map(([name]) => [name, {} as Type]))

  // An object with a discriminant is spelled out in each union that has it. As one, its changes are told once.
  const discriminated = new Map<string, Field[]>()

  function structOf(name: string, lines: unknown, tagged: boolean): Struct {
    const where = `each field of ${name}`
    const fields = listOf(lines, `the fields of ${name}`).map((line): Field => {
      const [, word, type] = FIELD.exec(textOf(line, where)) ?? refuse(where, 'like "name: type"')
      const key = word === REST_WORD ? { name: REST_FIELD, rest: true as const } : { name: unquote(word!) }
      return { ...key, ...parseField(type!, definitions) }
    })
    const key = JSON.stringify(lines)
    if (!discriminated.has(key) && fields.some(({ type }) => type.kind === 'constant'))
      discriminated.set(key, fields)
    return { kind: 'struct', name, fields: discriminated.get(key) ?? fields, tagged }
  }

  function variantOf(owner: string, item: unknown, mixed?: true): Variant {
    const where = `each variant of ${owner}`
    const [head = '', lines] = typeof item === 'string' ? [item] : (entriesOf(item, where)[0] ?? [])
    const [, word, digits, held] = VARIANT.exec(head) ?? refuse(where, 'like "name = 0"')
    const [name, tag] = [unquote(word!), Number(digits)]
    if (lines !== undefined) return { name, tag, body: structOf(name, lines, true) }
    if (held === undefined) return { name, tag, value: mixed && name }
    const { type, lends } = parseField(held, definitions)
    if (type.kind === 'constant') return { name, tag, value: type.value }
    const fields = [{ name: BARE_FIELD, type, lends }]
    return { name, tag, body: { kind: 'struct', name, fields, tagged: true, bare: true } }
  }

  function define(key: string, definition: unknown): Type {
    const name = key.replace(/#\d+$/, '')
    const [kind, content] = entriesOf(definition, key)[0] ?? []
    if (kind === 'struct') return structOf(name, content, false)
    if (kind === 'enum' || kind === 'union') {
      const mixed = kind === 'union' || undefined
      return {
        kind: 'enum',
        name,
        mixed,
        variants: listOf(content, key).map((each) => variantOf(key, each, mixed)),
      }
    }
    if (kind === 'literals') return literalsOf(key, content)
    if (kind && Object.hasOwn(NUMBERS, kind)) return numericEnumOf(name, kind as NumberName, content)
    const type = kind === 'alias' ? parseType(textOf(content, key), definitions) : undefined
    return type?.kind ? type : refuse(key, 'a struct, an enum or an alias of a container')
  }

  for (const [key, definition] of entries) Object.assign(definitions.get(key)!, define(key, definition))
  const sized = new Set<Type>()
  for (const [key, type] of definitions) {
    for (const [first, another] of componentsOf(type, (each) => sized.has(each), partsOf)) {
      if (another || partsOf(first!).includes(first!)) throw new LockError(`${key} has no finite size`)
      sized.add(first!)
    }
  }
  return definitions
}

function entriesOfLock(lock: unknown): Entry[] {
  const { format, roots, types } = Object.fromEntries(entriesOf(lock, 'its content'))
  if (typeof format === 'number' && format > LOCK_FORMAT)
    throw new LockError(`it has format ${format}, and this release reads up to format ${LOCK_FORMAT}`, true)
  if (format !== 1 && format !== LOCK_FORMAT) refuse('"format"', `1 or ${LOCK_FORMAT}`)
  const definitions = definitionsOf(types)
  return entriesOf(roots, '"roots"').flatMap(([file, own]) =>
    entriesOf(own, file).map(([name, text]) => ({
      file,
      name,
      type: parseType(textOf(text, name), definitions),
    })),
  )
}

/** The layouts that a lock file records. Throws a `LockError` for one that cannot be trusted. */
export function readLock(text: string): Entry[] {
  if (/^<{7} /m.test(text)) throw new LockError('it has an unresolved merge conflict')
  try {
    // Trimming drops a byte order mark too.
    return entriesOfLock(JSON.parse(text.trim()))
  } catch (error) {
    throw error instanceof SyntaxError ? new LockError(`it is not JSON (${error.message})`) : error
  }
}
