// A build tool can rebuild a wrapper's module and pass over the classes that use it.
import { SetupError } from '../base/errors.js'
import type { Codec } from '../codec/codec.js'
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

export function verifyWrappers({ captured, spec }: Codec, expected: readonly [number, string[]][]): void {
  for (const [index, words] of expected) {
    const actual = wordsOf(captured[index]!())
    const agrees = (word: string, i: number): boolean =>
      word === actual[i] || word === UNKNOWN || actual[i] === UNKNOWN
    if (actual.length !== words.length || !words.every(agrees)) {
      throw new SetupError(
        'STALE',
        `${spec.name} was compiled against another version of one of its wrappers. Rebuild it.`,
      )
    }
  }
}
