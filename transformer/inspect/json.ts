// Prints a deserialized value as JSON that loses nothing. It follows the type, which alone knows a float's width.
import type { MapType, NumberType, Type } from '../../packages/schema/index.js'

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

/** `shared` holds the path at which each shared object was printed: a graph can have far more paths than nodes. */
function open({ type, value }: Node, path: string, shared: Map<unknown, string>): string | Container {
  const inner = (own: Type): string | Container => open({ type: own, value }, path, shared)
  switch (type.kind) {
    case 'number': {
      const digits = digitsOf(type, value as number | bigint)
      return Number.isFinite(value) ? digits : `"${digits}"`
    }
    case 'option':
      if (value !== (type.none === 'null' ? null : undefined)) return inner(type.inner)
      return value === undefined && type.inner.kind === 'option' ? '{ "$undefined": true }' : 'null'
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
      const members = type.fields.map(
        ({ name, type: own }) =>
          [name, { type: own, value: (value as Record<string, unknown>)[name] }] as const,
      )
      return { brackets: '{}', members: members.filter(([, node]) => node.value !== undefined) }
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

const isScalar = ({ value }: Node): boolean => Object(value) !== value
