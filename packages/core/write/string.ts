import { INLINE_STRING_SIZE, MAX_STRING_SIZE } from '../../schema/format.js'
import { Fault } from '../fault.js'
import { encodeUtf8 } from '../text/native.js'
import { packLength } from '../text/repr.js'
import { isWellFormed } from '../text/utf8.js'
import { loneSurrogate, reject } from './scalars.js'
import type { Writer } from './writer.js'

/** Up to this length a loop beats the fixed cost of the native encoder. */
const SHORT = 40

/** Encodes at the end of the output without claiming the bytes, and returns their number. */
export function encodeText(writer: Writer, text: string): number {
  const { length } = text
  writer.ensure(length * 3)
  const { at, chunk } = writer
  if (length <= SHORT) {
    const { bytes } = chunk
    let bits = 0
    for (let i = 0; i < length; i++) bits |= bytes[at + i] = text.charCodeAt(i)
    if (bits < 0x80) return length
  }
  const size = encodeUtf8(text, chunk.bytes, at)
  if (size !== length && !isWellFormed(text)) throw loneSurrogate()
  return size
}

export function writeString(writer: Writer, data: DataView, at: number, value: unknown): void {
  if (typeof value !== 'string') reject(value, 'a string')
  const size = encodeText(writer, value)
  const start = writer.at
  if (size <= INLINE_STRING_SIZE) {
    const encoded = writer.chunk.data
    encoded.setInt32(start + size, -1, true)
    encoded.setInt32(start + size + 4, -1, true)
    data.setInt32(at, encoded.getInt32(start, true), true)
    data.setInt32(at + 4, encoded.getInt32(start + 4, true), true)
    return
  }
  if (size > MAX_STRING_SIZE) throw new Fault('TOO_LARGE', 'a string must be shorter than 1 GiB')
  writer.at = start + size
  data.setInt32(at, packLength(size), true)
  // The offset counts from the string's first word, not from its own.
  writer.point(data, at + 4, writer.base + start + 4)
}
