import { AT } from '../codec/view-keys.js'
import type { ArchivedVec } from '../types/collections.js'
import { STRIDE } from '../view/vec.js'

/**
 * Iterates an array's view with one element view that moves along, which is faster than making one for
 * each. An element is then valid only until the next step, so it must not be kept.
 */
export function cursor<T>(items: ArchivedVec<T>): Iterable<T> {
  const { length, [STRIDE]: stride } = items as ArchivedVec<T> & { [STRIDE]?: number }
  Cursor.specimen ??= new Cursor({ [AT]: 0 }, 0, 0)
  // Only structs have views that differ in nothing but their position.
  return stride === undefined || length === 0
    ? items
    : (new Cursor(items.at(0) as { [AT]: number }, stride, length) as Iterable<T>)
}

class Cursor {
  /** Keeps the shape of cursors alive, and with it the engine's optimised code. */
  static specimen: Cursor | undefined

  constructor(
    private readonly view: { [AT]: number },
    private readonly stride: number,
    private left: number,
  ) {
    view[AT] -= stride
  }

  next(): IteratorResult<unknown> {
    const done = this.left === 0
    if (!done) {
      this.left--
      this.view[AT] += this.stride
    }
    return { value: this.view, done }
  }

  [Symbol.iterator](): this {
    return this
  }
}
