// From the spelling of a type back to the schema.
import {
  customNameOf,
  NUMBERS,
  type Field,
  type Literal,
  type Niching,
  type NumberName,
  type Type,
} from '../../packages/schema/index.js'
import { FLAVORS, POINTERS } from './spell.js'

export class LockError extends Error {
  constructor(
    message: string,
    /** The file is sound, but from a later release. */
    readonly isNewer = false,
  ) {
    super(message)
  }
}

interface Term {
  /** With its quotes, if it has any. */
  readonly word: string
  readonly args: readonly Term[]
}

export const WORD = String.raw`"(?:[^"\\]|\\.)*"|[^\s"<>,:=]+`

export const unquote = (word: string): string => (word.startsWith('"') ? (JSON.parse(word) as string) : word)

function keyOf<Key extends string>(table: Record<Key, string>, word: string | undefined): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === word)
}

const isNiching = (word: string): word is Niching => /^(Default|Zero|NaN|Null|Bool|-?\d+)$/.test(word)

/** `definitions` may still be empty shells, since they refer to one another. */
export function parseType(text: string, definitions: ReadonlyMap<string, Type>): Type {
  const { type, lends } = parseField(text, definitions)
  if (lends) throw new LockError(`${JSON.stringify(text)} can only be the type of a field`)
  return type
}

export function parseField(
  text: string,
  definitions: ReadonlyMap<string, Type>,
): Pick<Field, 'type' | 'lends'> {
  const tokens = text.match(new RegExp(`${WORD}|\\S`, 'g')) ?? []
  let next = 0
  const take = (token: string): boolean => tokens[next] === token && ++next > 0
  function fail(): never {
    throw new LockError(`${JSON.stringify(text)} is not a type that the file defines`)
  }

  function term(): Term {
    const word = tokens[next++] ?? fail()
    const args: Term[] = []
    if (take('<')) {
      do args.push(term())
      while (take(','))
      if (!take('>')) fail()
    }
    return { word, args }
  }

  function pointerTo(target: Term): Type {
    if (target.word === 'Str') return { kind: 'str' }
    return target.word === 'Slice' && target.args.length === 1
      ? { kind: 'vec', boxed: true, element: typeOf(target.args[0]!) }
      : { kind: 'box', inner: typeOf(target) }
  }

  function plain(word: string): Type {
    if (Object.hasOwn(NUMBERS, word)) return { kind: 'number', name: word as NumberName }
    if (word === 'boolean' || word === 'char' || word === 'string') return { kind: word }
    if (word === 'Nanos') return { kind: 'number', name: 'u32', range: 'nanos' }
    if (word === 'Const') return { kind: 'constant', value: undefined }
    return definitions.get(unquote(word)) ?? fail()
  }

  function unary(word: string, arg: Term): Type {
    if (word === 'Const') return { kind: 'constant', value: JSON.parse(arg.word) as Literal }
    if (word === 'Box') return pointerTo(arg)
    const flavor = keyOf(POINTERS, word)
    if (flavor) return { kind: 'shared', flavor, inner: pointerTo(arg) }
    const inner = typeOf(arg)
    if (word === 'Vec') return { kind: 'vec', element: inner }
    if (word === 'Option') return { kind: 'option', none: 'null', inner }
    if (word === 'Bincoded') return { kind: 'bincoded', inner }
    if (word === 'AsVec' && inner.kind === 'map') return { ...inner, listed: true }
    if (inner.kind === 'map' && word === customNameOf(inner)) return { ...inner, custom: true }
    return word === 'NonZero' && inner.kind === 'number' ? { ...inner, range: 'nonzero' } : fail()
  }

  function binary(word: string, first: Term, second: Term): Type {
    if (word === 'As')
      return { kind: 'convert', via: { kind: 'builtin', name: unquote(first.word) }, inner: typeOf(second) }
    if (word === 'Open') {
      const inner = typeOf(second)
      const fits = inner.kind === 'tuple' && new RegExp(`^[1?*]{${inner.elements.length}}$`).test(first.word)
      return fits
        ? { kind: 'convert', via: { kind: 'builtin', name: 'openTuple', args: [first.word] }, inner }
        : fail()
    }
    if (word === 'Array' && /^\d+$/.test(second.word))
      return { kind: 'array', element: typeOf(first), length: Number(second.word) }
    return word === 'Option' && isNiching(second.word)
      ? { kind: 'option', none: 'null', niche: second.word, inner: typeOf(first) }
      : fail()
  }

  function typeOf({ word, args }: Term): Type {
    if (word === 'Tuple') return { kind: 'tuple', elements: args.map(typeOf) }
    const [first, second, third] = args
    if (!first) return plain(word)
    if (third) fail()
    const flavor = keyOf(FLAVORS, (second ? /^(\w+)Map$/ : /^(\w+)Set$/).exec(word)?.[1])
    if (flavor) return { kind: 'map', flavor, key: typeOf(first), value: second && typeOf(second) }
    return second ? binary(word, first, second) : unary(word, first)
  }

  const root = term()
  if (next !== tokens.length) fail()
  if (root.word !== 'Niched' || root.args.length < 2) return { type: typeOf(root) }
  const lends = root.args.slice(1).map(({ word }) => (isNiching(word) ? word : fail()))
  return { type: typeOf(root.args[0]!), lends }
}
