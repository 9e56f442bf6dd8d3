import type { Type } from '../types/type.js'
import { SetupError } from './errors.js'
import { show } from './fault.js'

export interface Options {
  /** Which of the class's formulas to use, where it has several. */
  readonly formula?: Type<unknown>
  /** How many pointers (boxes, arrays, maps) may lie inside one another. 1,000 by default. */
  readonly maxDepth?: number
}

export interface WriteOptions extends Options {
  /** Refuses a property that the type does not declare. Without it, such a property is dropped. */
  readonly exact?: boolean
}

export interface SerializeOptions extends WriteOptions {
  /**
   * Returns a small archive as a window on a shared slab, as Node's `Buffer` does. The bytes are never
   * overwritten, but their `ArrayBuffer` holds other archives and must not be transferred.
   */
  readonly pooled?: boolean
}

/** Elements of size zero cost no input, so an archive may hold only this many of them in all. */
export const MAX_EMPTY_ELEMENTS = 1 << 20

/** A small integer, which the engine counts fastest. The call stack ends long before. */
export const ANY_DEPTH = 1 << 29

/**
 * As `exact`, it is false, and marks an archive that is read back at once and never searched. It travels with that
 * option, and so ends with its own write.
 */
export const IN_PASSING = 0n as unknown as false

export function maxDepthOf(options: Options | undefined): number {
  const maxDepth = options?.maxDepth ?? 1000
  if (!(maxDepth >= 0))
    throw new SetupError('BAD_OPTION', `maxDepth must be 0 or more, not ${show(maxDepth)}`)
  return Math.min(maxDepth, ANY_DEPTH) | 0
}
