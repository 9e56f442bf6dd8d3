import type { Note } from '../state/notes.js'

export type Assign = (
  bytes: Uint8Array,
  at: number,
  size: number,
  note: Note,
  value: unknown,
  name: string,
) => void

/** The arrays that `accessMut` made, each with the code that writes to it, which others need not bundle. */
export const mutable = /* @__PURE__ */ new WeakMap<Uint8Array, Assign>()

/** The setters of views come here. */
export const assignField: Assign = (...args) => {
  const overwrite = mutable.get(args[0])
  if (!overwrite)
    throw new TypeError(`Cannot assign to ${args[5]} of a read-only view. Open it with accessMut.`)
  overwrite(...args)
}

/** Whether an optional box is there to be assigned. One cannot be added or removed in place. */
export function hasTarget(wasNone: boolean, isNone: boolean, name: string): boolean {
  if (wasNone !== isNone) throw new TypeError(`Cannot add or remove the Box at ${name} in place.`)
  return !isNone
}
