import { access, bytesOf } from './access.js'
import { codecOf, type Write } from './codec.js'
import { toSerializeError } from './fault.js'
import type { Options } from './options.js'
import { serializeFlat } from './serialize.js'
import type { ArchivedMut } from './types/archived.js'
import type { Bytes, Type } from './types/type.js'
import { mutable } from './view/peek.js'

/** Validates the archive, and returns a view whose fixed-size fields can be assigned in place. */
export function accessMut<T>(type: Type<T>, input: Bytes, options?: Options): ArchivedMut<T> {
  // A new array marks these views, and no others of the same bytes.
  const bytes = bytesOf(input, codecOf(type)).subarray()
  mutable.add(bytes)
  return access(type, bytes, options) as ArchivedMut<T>
}

/** The setters of views come here. A value that is refused leaves the bytes as they were. */
export function assign(
  bytes: Uint8Array,
  at: number,
  size: number,
  write: Write,
  value: unknown,
  name: string,
): void {
  if (!mutable.has(bytes))
    throw new TypeError(`Cannot assign to ${name} of a read-only view. Open it with accessMut.`)
  try {
    bytes.set(serializeFlat(write, size, value), at)
  } catch (error) {
    throw toSerializeError(error, name)
  }
}
