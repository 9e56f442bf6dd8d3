import { ANY_DEPTH, IN_PASSING, type Options } from '../base/options.js'
import { codecBetween } from '../codec/choose.js'
import { AT, BYTES, isViewOf } from '../codec/view-keys.js'
import { reread } from '../read/reread.js'
import type { Archived } from '../types/archived.js'
import type { Type } from '../types/type.js'
import { fromBytes } from './access.js'
import { toBytes } from './serialize.js'

/** The value behind any view, also one from inside another. Only a `Lazy` in it keeps the bytes. */
export function deserialize<T>(type: Type<T>, view: NoInfer<Archived<T>>): T
/** Reads a view of a formula into a class that has `@Deserialize` for it. */
export function deserialize<T, F>(
  type: Type<T>,
  view: NoInfer<Archived<F> | Archived<T>>,
  options: { readonly formula: Type<F> },
): T
export function deserialize(type: Type<unknown>, view: unknown, options?: Options): unknown {
  const codec = codecBetween(type, 'read', view, undefined, options)
  if (isViewOf(view, codec)) return reread(codec.read, view[BYTES], view[AT], codec.spec.name)
  // Tuples, primitives and the variants of other unions do not say where they lie as a `T`.
  return fromBytes(
    type,
    toBytes(options?.formula ?? type, view, { exact: IN_PASSING, maxDepth: ANY_DEPTH }),
    {
      ...options,
      maxDepth: ANY_DEPTH,
    },
  )
}
