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
