import { INLINE_STRING_SIZE } from '../../schema/format.js'
import { Fault } from '../fault.js'
import { decodeBytewise, decodeUtf8 } from '../text/native.js'
import { inlineAscii, inlineAsciiLength, inlineEnd, isOutOfLine, unpackLength } from '../text/repr.js'
import { findInvalidUtf8, isAscii } from '../text/utf8.js'
import type { Reader } from './reader.js'
import { invalidValue } from './scalars.js'

/** A substring can keep its whole window alive, so windows stay small. */
const WINDOW = 8192

/** The longest string of V8, which has the lowest limit. A longer one would validate, then fail to read. */
const MAX_TEXT_SIZE = 2 ** 29 - 24

export function checkUtf8(bytes: Uint8Array, start: number, end: number): void {
  const invalid = findInvalidUtf8(bytes, start, end)
  if (invalid >= 0) throw new Fault('INVALID_UTF8', 'the text is not valid UTF-8', invalid)
}

export function readUtf8(bytes: Uint8Array, start: number, end: number): string {
  const text = decodeUtf8(bytes, start, end)
  // Decoding is lenient, but whatever it forgave left this mark.
  if (text.includes('\ufffd')) checkUtf8(bytes, start, end)
  return text
}

export function checkTextSize(at: number, size: number): void {
  if (size > MAX_TEXT_SIZE) throw new Fault('TOO_LARGE', 'the text is too long for a JavaScript string', at)
}

function claim(reader: Reader, at: number, start: number, size: number): void {
  if (size <= INLINE_STRING_SIZE) invalidValue(at, 'more than 8 bytes in an out-of-line string', size)
  if (start < reader.start || start + size > reader.end) throw reader.outOfBounds(at, start, size)
  checkTextSize(at, size)
  reader.start = start + size
}

export function checkString(reader: Reader, at: number): void {
  const { data, bytes } = reader
  const low = data.getInt32(at, true)
  const high = data.getInt32(at + 4, true)
  if (!isOutOfLine(low)) {
    if (inlineAsciiLength(low, high) < 0) checkUtf8(bytes, at, inlineEnd(bytes, at))
    return
  }
  const size = unpackLength(low)
  const start = at + high
  claim(reader, at, start, size)
  if (!isAscii(data, start, start + size)) checkUtf8(bytes, start, start + size)
}

export function readString(reader: Reader, at: number): string {
  const { data, bytes } = reader
  const low = data.getInt32(at, true)
  const high = data.getInt32(at + 4, true)
  if (!isOutOfLine(low)) {
    const length = inlineAsciiLength(low, high)
    return length < 0 ? readUtf8(bytes, at, inlineEnd(bytes, at)) : inlineAscii(low, high, length)
  }
  const size = unpackLength(low)
  const start = at + high
  claim(reader, at, start, size)
  if (size > WINDOW / 8 || !isAscii(data, start, start + size)) return readUtf8(bytes, start, start + size)

  // One native call serves all the strings of a window.
  let from = start - reader.textStart
  if (from < 0 || from + size > reader.text.length) {
    reader.text = decodeBytewise(bytes, start, Math.min(start + WINDOW, reader.length))
    reader.textStart = start
    from = 0
  }
  return reader.text.substring(from, from + size)
}
