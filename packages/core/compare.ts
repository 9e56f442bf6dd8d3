import { codecOf, type Codec } from './codec.js'
import { comparing } from './comparing.js'
import { SetupError } from './errors.js'
import { Fault, toSerializeError } from './fault.js'
import type { Input } from './types/archived.js'
import type { Type } from './types/type.js'
import { AT, BYTES, isViewOf } from './view/view.js'

function notDerived({ spec }: Codec, name: string, reason: string): SetupError {
  return new SetupError(
    'NOT_DERIVED',
    `${spec.name} does not derive ${name}: ${reason}the compare option of @Archive left it out.`,
  )
}

function run<R>(
  codec: Codec,
  a: unknown,
  b: unknown,
  comparison: (codec: Codec, a: unknown, b: unknown) => R,
): R {
  const { active, pairs } = comparing
  comparing.active = true
  comparing.pairs = undefined
  try {
    return comparison(codec, a, b)
  } catch (error) {
    // A value is converted to its stored form on the way, which can fail as writing would.
    throw error instanceof Fault ? toSerializeError(error, codec.spec.name) : error
  } finally {
    comparing.active = active
    comparing.pairs = pairs
  }
}

function equal(codec: Codec, a: unknown, b: unknown): boolean {
  if (!codec.equals || !codec.matches) throw notDerived(codec, 'equals', '')
  if (isViewOf(a, codec)) return codec.matches(a[BYTES], a[AT], b)
  return isViewOf(b, codec) ? codec.matches(b[BYTES], b[AT], a) : codec.equals(a, b)
}

function order(codec: Codec, a: unknown, b: unknown): number {
  if (!codec.compare) throw notDerived(codec, 'compare', 'it holds a map or a set without an order, or ')
  return codec.compare(a, b)
}

/** Rust's `==`, for views and values in any mix. NaN differs from itself, and 0 equals -0. */
export function equals<T>(type: Type<T>, a: Input<T>, b: Input<T>): boolean {
  return run(codecOf(type), a, b, equal)
}

/** Rust's `partial_cmp`, for views and values in any mix. `undefined` where a NaN decides. */
export function compare<T>(type: Type<T>, a: Input<T>, b: Input<T>): -1 | 0 | 1 | undefined {
  const result = run(codecOf(type), a, b, order)
  return result < 0 ? -1 : result > 0 ? 1 : result === 0 ? 0 : undefined
}
