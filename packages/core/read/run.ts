import { toValidationError } from '../base/fault.js'
import type { Read } from '../codec/codec.js'
import { createChunk, type Chunk } from '../state/chunk.js'
import { Reader } from '../state/reader.js'

/** Copying this much costs less than making a `DataView`. */
const COPIED = 1024

/** Taken for the length of a call, so that a nested call does without. */
let idle: Chunk | undefined = /* @__PURE__ */ createChunk(COPIED)

/**
 * Runs a validator or a deserializer on the value at `at`, whose targets all lie before it. `trusted` is
 * for a part of an archive that was validated as a whole.
 */
export function run<T>(
  read: Read<T>,
  bytes: Uint8Array,
  at: number,
  maxDepth: number,
  name: string,
  trusted = false,
): T {
  const { length } = bytes
  Reader.specimen ??= new Reader(idle!.bytes, idle!.data, 0, 0, 0, false)
  const scratch = length <= COPIED ? idle : undefined
  try {
    if (scratch === undefined || length === 0) {
      const data =
        length === 0 ? new DataView(new ArrayBuffer(0)) : new DataView(bytes.buffer, bytes.byteOffset, length)
      return read(new Reader(bytes, data, length, at, maxDepth, trusted), at)
    }
    idle = undefined
    scratch.bytes.set(bytes)
    return read(new Reader(scratch.bytes, scratch.data, length, at, maxDepth, trusted, bytes), at)
  } catch (error) {
    throw toValidationError(error, name)
  } finally {
    if (scratch !== undefined) idle = scratch
  }
}
