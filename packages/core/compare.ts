import { CLASS, codecOf, ready, type Codec } from './codec.js'
import { comparing } from './comparing.js'
import { Fault, toSerializeError } from './fault.js'
import { codecFor, formsFor } from './formulas.js'
import type { Archived, Input } from './types/archived.js'
import type { Type } from './types/type.js'
import { AT, BYTES, FINGERPRINT, isViewOf, type View } from './view/view.js'

type Derive = 'equals' | 'compare'
type Options = { readonly formula?: Type<unknown> } | undefined

/** A view says by itself which of a class's formulas is meant. */
function codecBetween(type: unknown, derive: Derive, a: unknown, b: unknown, options: Options): Codec {
  const own = codecOf(type)
  if (!options?.formula) {
    const viewed = own.others.find((form) => isViewOf(a, form) || isViewOf(b, form))
    if (viewed && ready(viewed)[derive] && !isViewOf(a, own) && !isViewOf(b, own)) return viewed
    // An object of a class that serves this formula is compared as that class would be stored.
    for (const value of [a, b] as (Partial<View> & { [CLASS]?: unknown })[]) {
      if (!value?.[CLASS] || value[CLASS] === type || value[FINGERPRINT]) continue
      const [served] = formsFor(codecOf(value[CLASS]), own)
      if (served && ready(served)[derive] && isViewOf(value === a ? b : a, served)) return served
    }
  }
  return codecFor(type, derive, options)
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
  return run(codecBetween(type, 'equals', a, b, options), a, b, equal)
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
  const result = run(codecBetween(type, 'compare', a, b, options), a, b, order)
  return result < 0 ? -1 : result > 0 ? 1 : result === 0 ? 0 : undefined
}
