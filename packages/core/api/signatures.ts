// A build tool can rebuild a wrapper's module and pass over the classes that use it.
import { SetupError } from '../base/errors.js'
import type { Codec } from '../codec/codec.js'
import type { Converter } from '../convert/define.js'
import { converterIn } from '../convert/user.js'
import type { BuiltinWrapper, Wrapper } from './wrappers.js'

const SIGNATURE: unique symbol = /* @__PURE__ */ Symbol.for('zerive.signature')
/** Matches anything: a wrapper may be generic, or not made by `defineWrapper`. */
const UNKNOWN = '?'

/** Takes the place of `defineWrapper`, with the fingerprint of what the wrapper stores. */
export function signed(signature: string): <From, To>(wrapper: Wrapper<From, To>) => Wrapper<From, To> {
  return (wrapper) => ({
    into: (value) => wrapper.into(value),
    from: (stored) => wrapper.from(stored),
    [SIGNATURE]: signature,
  })
}

function wordsOf(wrapper: unknown): string[] {
  const {
    builtin,
    args = [],
    [SIGNATURE]: signature,
  } = Object(wrapper) as Partial<BuiltinWrapper<string, unknown[]>> & { [SIGNATURE]?: string }
  if (builtin === undefined) return [signature ?? UNKNOWN]
  if (builtin === 'NicheInto') return [builtin, String(args[0] ?? 'Null')]
  return builtin === 'AsFormula' ? [builtin] : [builtin, ...args.flatMap(wordsOf)]
}

function verify(wrapper: unknown, words: readonly string[], user: string): void {
  const actual = wordsOf(wrapper)
  const agrees = (word: string, i: number): boolean =>
    word === actual[i] || word === UNKNOWN || actual[i] === UNKNOWN
  if (actual.length !== words.length || !words.every(agrees)) {
    throw new SetupError(
      'STALE',
      `${user} was compiled against another version of one of its wrappers. Rebuild it.`,
    )
  }
}

export function verifyWrappers({ captured, spec }: Codec, expected: readonly [number, string[]][]): void {
  for (const [index, words] of expected) verify(captured[index]!(), words, spec.name)
}

/** The constants that `Wrapped` names, by id, for generated code that has no name for them. */
const offered = /* @__PURE__ */ new Map<string, () => unknown>()

export function offerWrapper(id: string, find: () => unknown): void {
  offered.set(id, find)
}

/** Stands around the initializer of such a constant. */
export function keepWrapper<W>(id: string, wrapper: W): W {
  offerWrapper(id, () => wrapper)
  return wrapper
}

/** The wrapper in a constant that `Wrapped` names. */
export function constantConverter({ spec }: Codec, index: number, path: readonly number[]): Converter {
  const [find, name, words] = spec.wrappers![index]!
  let wrapper: unknown
  try {
    wrapper = find()
    if (typeof wrapper === 'string') wrapper = offered.get(wrapper)?.()
  } catch {
    // A constant whose declaration has not run yet cannot be named.
    wrapper = undefined
  }
  if (!wrapper) {
    throw new SetupError(
      'NOT_LOADED',
      `${spec.name} needs the wrapper ${name}, which is not loaded yet. Import its module first.`,
    )
  }
  if (words.length > 0) verify(wrapper, words, spec.name)
  return converterIn(wrapper, path, spec.name)
}
