import { toSerializeError } from '../base/fault.js'
import type { Options } from '../base/options.js'
import { leftOut } from '../codec/choose.js'
import { codecOf } from '../codec/link.js'
import type { ArchivedMut } from '../types/archived.js'
import type { Bytes, Type } from '../types/type.js'
import { mutable, type Assign } from '../view/mutable.js'
import { access, bytesOf } from './access.js'
import { serializeFlat } from './serialize.js'

/** Validates the archive, and returns a view whose fixed-size fields can be assigned in place. */
export function accessMut<T>(type: Type<T>, input: Bytes, options?: Options): ArchivedMut<T> {
  const codec = codecOf(type)
  if (codec.spec.only?.includes('mutate') === false) throw leftOut(codec, 'mutate')
  // A new array marks these views, and no others of the same bytes.
  const bytes = bytesOf(input, codec).subarray()
  mutable.set(bytes, overwrite)
  return access(type, bytes, options) as ArchivedMut<T>
}

/** A value that is refused leaves the bytes as they were. */
const overwrite: Assign = (bytes, at, size, note, value, name) => {
  try {
    bytes.set(serializeFlat(note, size, value), at)
  } catch (error) {
    throw toSerializeError(error, name)
  }
}
