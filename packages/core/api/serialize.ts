import { SerializeError } from '../base/errors.js'
import { show, toSerializeError } from '../base/fault.js'
import { maxDepthOf, type SerializeOptions, type WriteOptions } from '../base/options.js'
import { codecFor } from '../codec/choose.js'
import type { Codec } from '../codec/codec.js'
import { close, open, type Note } from '../state/notes.js'
import { checkSize, claim, out } from '../state/output.js'
import { begin, copyTo, end, owned, pooled, sizeSoFar, type Outer } from '../state/session.js'
import type { Input } from '../types/archived.js'
import type { Type } from '../types/type.js'

/** Leaves the archive in the output, and gives what `end` takes. */
function serialize(codec: Codec, value: unknown, options: WriteOptions | undefined): Outer {
  const outer = begin(maxDepthOf(options), options?.exact)
  try {
    const start = open(codec.size)
    const notes = out.data
    codec.note(notes, start, value)
    close(notes, start, 1, codec.size, codec.align, codec.place)
    checkSize(sizeSoFar())
    return outer
  } catch (error) {
    end(outer, true)
    throw toSerializeError(error, codec.spec.name)
  }
}

/** The archive of a value, in an `ArrayBuffer` of its own unless `pooled` is set. */
export function toBytes<T>(
  type: Type<T>,
  value: Input<T>,
  options?: SerializeOptions,
): Uint8Array<ArrayBuffer> {
  const outer = serialize(codecFor(type, 'note', options), value, options)
  try {
    return options?.pooled ? pooled() : owned()
  } finally {
    end(outer)
  }
}

/** Writes the archive at the start of `target` and returns its size. On failure `target` is untouched. */
export function toBytesInto<T>(
  type: Type<T>,
  value: Input<T>,
  target: Uint8Array,
  options?: WriteOptions,
): number {
  const codec = codecFor(type, 'note', options)
  if (!ArrayBuffer.isView(target) || target.BYTES_PER_ELEMENT !== 1) {
    throw new SerializeError('WRONG_TYPE', `The target must be a Uint8Array, not ${show(target)}`)
  }
  const outer = serialize(codec, value, options)
  try {
    const needed = sizeSoFar()
    if (needed > target.length) {
      const message = `Cannot serialize ${codec.spec.name}: it needs ${needed} bytes, and the target has ${target.length}`
      throw Object.assign(new SerializeError('TARGET_TOO_SMALL', message), { needed })
    }
    copyTo(target)
    return needed
  } finally {
    end(outer)
  }
}

/** The exact size of the archive. It checks the value, and consumes iterators, just as writing does. */
export function serializedSize<T>(type: Type<T>, value: Input<T>, options?: WriteOptions): number {
  const outer = serialize(codecFor(type, 'note', options), value, options)
  const size = sizeSoFar()
  end(outer)
  return size
}

/** The bytes of a value that holds no pointer. A failure is left as a fault. */
export function serializeFlat(note: Note, size: number, value: unknown): Uint8Array {
  const outer = begin(0)
  try {
    const start = claim(size, 1)
    note(out.data, start, value)
    return owned()
  } finally {
    end(outer)
  }
}
