import { SetupError } from '../base/errors.js'
import { toSerializeError } from '../base/fault.js'
import type { Options } from '../base/options.js'
import { codecBetween } from '../codec/choose.js'
import type { Codec } from '../codec/codec.js'
import { checkIntact } from '../codec/intact.js'
import { codecOf } from '../codec/link.js'
import { AT, BYTES, isViewOf } from '../codec/view-keys.js'
import type { Archived, Input } from '../types/archived.js'
import type { Type } from '../types/type.js'
import { serializedSize } from './serialize.js'

/** Comparisons check nothing, for speed. Where one trips over a value, the writer can say what is wrong. */
function explain(codec: Codec, type: Type<unknown>, values: unknown[], options?: Options): void {
  if (!(codec as Partial<Codec>).note) return
  for (const value of values) if (!isViewOf(value, codec)) serializedSize(type, value, options)
}

function run<R>(
  codec: Codec,
  type: Type<unknown>,
  a: unknown,
  b: unknown,
  options: Options | undefined,
  comparison: (codec: Codec, a: unknown, b: unknown) => R,
): R {
  try {
    checkIntact(a)
    checkIntact(b)
    return comparison(codec, a, b)
  } catch (error) {
    if (error instanceof TypeError) explain(codec, type, [a, b], options)
    // A value is converted to its stored form on the way, which can fail as writing would.
    throw toSerializeError(error, codec.spec.name)
  }
}

/** A view of the formula, seen as the class's own view of the same bytes. */
function adopted(codec: Codec, value: unknown): unknown {
  return codec.spec.formula && isViewOf(value, codec) ? codec.view(value[BYTES], value[AT]) : value
}

function equal(codec: Codec, a: unknown, b: unknown): boolean {
  if (isViewOf(a, codec)) return codec.matches!(a[BYTES], a[AT], adopted(codec, b))
  return isViewOf(b, codec) ? codec.matches!(b[BYTES], b[AT], a) : codec.equals!(a, b)
}

const order = (codec: Codec, a: unknown, b: unknown): number =>
  codec.compare!(adopted(codec, a), adopted(codec, b))

/** Rust's `==`, for views and values in any mix. NaN differs from itself, and 0 equals -0. */
export function equals<T>(type: Type<T>, a: Input<T>, b: Input<T>): boolean
/** Compares objects of a class with views of one of its formulas. */
export function equals<T, F>(
  type: Type<T>,
  a: Input<T> | NoInfer<Archived<F>>,
  b: Input<T> | NoInfer<Archived<F>>,
  options: { readonly formula: Type<F> },
): boolean
export function equals(type: Type<unknown>, a: unknown, b: unknown, options?: Options): boolean {
  return run(codecBetween(type, 'equals', a, b, options), type, a, b, options, equal)
}

/** The reason is added here, so that only bundles that order anything hold it. */
function orderedCodec(type: Type<unknown>, a: unknown, b: unknown, options: Options | undefined): Codec {
  try {
    return codecBetween(type, 'compare', a, b, options)
  } catch (error) {
    if (
      error instanceof SetupError &&
      error.code === 'NOT_DERIVED' &&
      codecOf(type).spec.only?.includes('compare') !== false
    )
      error.message += ' It holds a map or a set without an order, or its compare option leaves that out.'
    throw error
  }
}

type Order = -1 | 0 | 1 | undefined

/** Rust's `partial_cmp`, for views and values in any mix. `undefined` where a NaN decides. */
export function compare<T>(type: Type<T>, a: Input<T>, b: Input<T>): Order
/** Orders objects of a class and views of one of its formulas. */
export function compare<T, F>(
  type: Type<T>,
  a: Input<T> | NoInfer<Archived<F>>,
  b: Input<T> | NoInfer<Archived<F>>,
  options: { readonly formula: Type<F> },
): Order
export function compare(type: Type<unknown>, a: unknown, b: unknown, options?: Options): Order {
  const result = run(orderedCodec(type, a, b, options), type, a, b, options, order)
  return result < 0 ? -1 : result > 0 ? 1 : result === 0 ? 0 : undefined
}
