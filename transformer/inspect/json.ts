// Prints a deserialized value as JSON that loses nothing. It follows the type, which alone knows a float's width.
import {
  encodingOf,
  tuplePatternOf,
  type Convert,
  type MapType,
  type NumberType,
  type Struct,
  type Tuple,
  type Type,
  type Vec,
} from '../../packages/schema/index.js'
import { DISCRIMINANT, HIDDEN } from './strip.js'

export const F64: NumberType = { kind: 'number', name: 'f64' }
const UNDEFINED = '{ "$undefined": true }'

/** The shortest digits that read back as the same number of that width. */
export function digitsOf({ name }: NumberType, value: number | bigint): string {
  if (Object.is(value, -0)) return '-0'
  if (name !== 'f32' || !Number.isFinite(value)) return String(value)
  let precision = 1
  while (Math.fround(Number((value as number).toPrecision(precision))) !== value) precision++
  return String(Number((value as number).toPrecision(precision)))
}

export function pathTo(path: string, step: string | number): string {
  if (typeof step === 'number') return `${path}[${step}]`
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(step) ? `${path}.${step}` : `${path}[${JSON.stringify(step)}]`
}

interface Node {
  readonly type: Type
  readonly value: unknown
}

/** An object or an array, by the keys or indices of its members. */
interface Container {
  readonly brackets: '{}' | '[]'
  readonly members: readonly (readonly [step: string | number, node: Node])[]
}

const list = (values: Iterable<unknown>, typeAt: (index: number) => Type): Container => ({
  brackets: '[]',
  members: Array.from(values, (value, index) => [index, { type: typeAt(index), value }]),
})

function collection({ key, value: held }: MapType, value: unknown): Container {
  if (!held) return list(value as Set<unknown>, () => key)
  const entries = [...(value as Map<unknown, unknown>)]
  const isText = ['string', 'str', 'char'].includes(key.kind)
  if (!isText) return list(entries, () => ({ kind: 'tuple', elements: [key, held] }))
  return {
    brackets: '{}',
    members: entries.map(([name, each]) => [name as string, { type: held, value: each }]),
  }
}

function fields({ fields: all }: Struct, value: Record<string, unknown>): Container {
  const members = all.flatMap(({ name, type }): Container['members'] => {
    if (name === HIDDEN.rest) return collection(type as MapType, value[name]).members
    return name === HIDDEN.member || value[name] === undefined ? [] : [[name, { type, value: value[name] }]]
  })
  return { brackets: '{}', members }
}

function openTuple({ elements }: Tuple, pattern: string, items: readonly unknown[]): Container {
  const rest = pattern.indexOf('*')
  const extra = items.length - elements.length
  return list(items, (index) => {
    if (rest < 0 || index < rest) return elements[index]!
    return index <= rest + extra ? (elements[rest] as Vec).element : elements[index - extra]!
  })
}

/** Any other conversion that was kept gives what JSON has, or a `Date`. */
function converted(type: Convert, value: unknown): string | Container {
  const pattern = tuplePatternOf(type)
  if (pattern) return openTuple(type.inner as Tuple, pattern, value as unknown[])
  if (typeof value === 'number') return numberText(F64, value)
  if (!encodingOf(type) || Object(value) !== value) return JSON.stringify(value) ?? UNDEFINED
  if (Array.isArray(value)) return list(value, () => type)
  const members = Object.entries(value as object).map(
    ([key, each]) => [key, { type, value: each as unknown }] as const,
  )
  return { brackets: '{}', members }
}

function numberText(type: NumberType, value: unknown): string {
  const digits = digitsOf(type, value as number | bigint)
  return Number.isFinite(value) ? digits : `"${digits}"`
}

/** `shared` holds the path at which each shared object was printed: a graph can have far more paths than nodes. */
function open({ type, value }: Node, path: string, shared: Map<unknown, string>): string | Container {
  const inner = (own: Type): string | Container => open({ type: own, value }, path, shared)
  switch (type.kind) {
    case 'number':
      return numberText(type, value)
    case 'convert':
      return converted(type, value)
    case 'option':
      if (value !== (type.none === 'null' ? null : undefined)) return inner(type.inner)
      return value === undefined && type.inner.kind === 'option' ? UNDEFINED : 'null'
    case 'shared':
      if (shared.has(value)) return `{ "$ref": ${JSON.stringify(shared.get(value))} }`
      // A pointer to a pointer has the same value, and the inner one is the one that others may share.
      if (Object(value) === value && !('inner' in type.inner && type.inner.inner.kind === 'shared'))
        shared.set(value, path)
      return inner(type.inner)
    case 'box':
    case 'bincoded':
      return inner(type.inner)
    case 'vec':
    case 'array':
      return list(value as unknown[], () => type.element)
    case 'tuple':
      return list(value as unknown[], (index) => type.elements[index]!)
    case 'map':
      return collection(type, value)
    case 'struct': {
      const object = value as Record<string, unknown>
      const held = type.fields.find(({ name }) => name === HIDDEN.held)
      if (!held) return fields(type, object)
      const content = open({ type: held.type, value: object[held.name] }, path, shared)
      // A bigint or a NaN is printed as a string, which may be a member too.
      return isQuotedNumber(object[held.name])
        ? `{ "${DISCRIMINANT}": ${JSON.stringify(object[HIDDEN.member])}, "value": ${content as string} }`
        : content
    }
    case 'enum': {
      if (Object(value) !== value) return JSON.stringify(value)
      const { discriminant, variants } = type
      const mark = discriminant === undefined ? undefined : (value as Record<string, unknown>)[discriminant]
      return inner(variants.find((each) => each.body && (mark === undefined || each.value === mark))!.body!)
    }
    default:
      return JSON.stringify(value) ?? 'null'
  }
}

const WIDTH = 100

/** The lines of the JSON. It keeps its own stack, so that whatever could be read can be printed. */
export function* jsonLines(type: Type, value: unknown, name: string): Generator<string> {
  type Item = { content: string | Container; path: string; indent: string; before: string; after: string }
  const shared = new Map<unknown, string>()
  const stack: Iterator<Item | string>[] = [
    [
      { content: open({ type, value }, name, shared), path: name, indent: '', before: '', after: '' },
    ].values(),
  ]

  function* expand({ content, path, indent, before, after }: Item): Generator<Item | string> {
    if (typeof content === 'string') return yield indent + before + content + after
    const { brackets, members } = content
    if (
      members.length <= WIDTH &&
      members.every(([step, node]) => typeof step === 'number' && isScalar(node))
    ) {
      const texts = members.map(([, node]) => open(node, path, shared) as string)
      const line = `${indent}${before}${brackets[0]}${texts.join(', ')}${brackets[1]}${after}`
      if (line.length <= WIDTH || members.length === 0) return yield line
    }
    yield indent + before + brackets[0]
    for (const [index, [step, node]] of members.entries()) {
      const own = pathTo(path, step)
      yield {
        content: open(node, own, shared),
        path: own,
        indent: `${indent}  `,
        before: typeof step === 'number' ? '' : `${JSON.stringify(step)}: `,
        after: index + 1 < members.length ? ',' : '',
      }
    }
    yield indent + brackets[1] + after
  }

  while (stack.length > 0) {
    const next = stack.at(-1)!.next()
    if (next.done) stack.pop()
    else if (typeof next.value === 'string') yield next.value
    else stack.push(expand(next.value))
  }
}

const isQuotedNumber = (value: unknown): boolean =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))

function isScalar({ value }: Pick<Node, 'value'>): boolean {
  if (typeof value !== 'object' || value === null) return true
  return HIDDEN.held in value && isScalar({ value: value[HIDDEN.held] })
}
