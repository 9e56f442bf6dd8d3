import { fromBytes } from './access.js'
import { codecOf } from './codec.js'
import { ANY_DEPTH } from './options.js'
import { run } from './read/run.js'
import { toBytes } from './serialize.js'
import type { Archived } from './types/archived.js'
import type { Type } from './types/type.js'
import { AT, BYTES, isViewOf } from './view/view.js'

/** The depth was judged when the view was opened. */
const UNLIMITED = { maxDepth: ANY_DEPTH }

/** The value behind any view, also one from inside another. It shares nothing with the bytes. */
export function deserialize<T>(type: Type<T>, view: NoInfer<Archived<T>>): T {
  const codec = codecOf(type)
  // Tuples, primitives and the variants of other unions do not say where they lie as a `T`.
  if (!isViewOf(view, codec)) return fromBytes(type, toBytes(type, view, UNLIMITED), UNLIMITED)
  return run(codec.read, view[BYTES], view[AT], ANY_DEPTH, codec.spec.name, true) as T
}
