import { codecOf, type Codec } from './codec.js'
import { SetupError } from './errors.js'
import type { Input } from './types/archived.js'
import type { Type } from './types/type.js'
import { AT, BYTES, isViewOf } from './view/view.js'

function notDerived({ spec }: Codec, name: string): SetupError {
  return new SetupError(
    'NOT_DERIVED',
    `${spec.name} does not derive ${name}. See the compare option of @Archive.`,
  )
}

/** Rust's `==`, for views and values in any mix. NaN differs from itself, and 0 equals -0. */
export function equals<T>(type: Type<T>, a: Input<T>, b: Input<T>): boolean {
  const codec = codecOf(type)
  if (!codec.equals || !codec.matches) throw notDerived(codec, 'equals')
  if (isViewOf(a, codec)) return codec.matches(a[BYTES], a[AT], b)
  return isViewOf(b, codec) ? codec.matches(b[BYTES], b[AT], a) : codec.equals(a, b)
}

/** Rust's `partial_cmp`, for views and values in any mix. `undefined` where a NaN decides. */
export function compare<T>(type: Type<T>, a: Input<T>, b: Input<T>): -1 | 0 | 1 | undefined {
  const codec = codecOf(type)
  if (!codec.compare) throw notDerived(codec, 'compare')
  const order = codec.compare(a, b)
  return order < 0 ? -1 : order > 0 ? 1 : order === 0 ? 0 : undefined
}
