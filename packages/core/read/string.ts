import { INLINE_STRING_SIZE } from '../../schema/format.js'
import { Fault } from '../base/fault.js'
import type { Reader } from '../state/reader.js'
import { decodeBytewise, decodeUtf8 } from '../text/native.js'
import {
  inlineAscii,
  inlineAsciiLength,
  inlineEnd,
  isInlineAscii,
  isOutOfLine,
  unpackLength,
} from '../text/repr.js'
import { asciiRunEnd, findInvalidUtf8 } from '../text/utf8.js'
import { cutText, WINDOW } from '../text/window.js'
import { invalidValue } from './scalars.js'

/** The longest string of V8, which has the lowest limit. A longer one would validate, then fail to read. */
const MAX_TEXT_SIZE = 0x1fff_ffe8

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
  if (size > MAX_TEXT_SIZE) throw new Fault('TOO_LARGE', 'the text is too long for a string', at)
}

function refuse(reader: Reader, at: number, start: number, size: number): void {
  if (size <= INLINE_STRING_SIZE) invalidValue(at, 'more than 8 bytes in an out-of-line string', size)
  if (start < reader.start || start + size > reader.end) throw reader.outOfBounds(at, start, size)
  checkTextSize(at, size)
}

/** Claims the bytes of an out-of-line string, and tells whether they are all ASCII. */
function claim(reader: Reader, at: number, start: number, size: number): boolean {
  const end = start + size
  if (size <= INLINE_STRING_SIZE || start < reader.start || end > reader.end || size > MAX_TEXT_SIZE)
    refuse(reader, at, start, size)
  reader.start = end
  if (end > reader.asciiEnd || start < reader.asciiStart) {
    // Strings lie side by side, so one scan that looks ahead serves many. It looks no further than the run
    // has come, or a lone string before a large blob would pay for the blob.
    if (start < reader.asciiStart || start > reader.asciiEnd) reader.asciiStart = reader.asciiEnd = start
    const ahead = Math.min(end - reader.asciiStart, WINDOW / 8)
    reader.asciiEnd = asciiRunEnd(reader.data, reader.asciiEnd, end + ahead, reader.length)
  }
  return end <= reader.asciiEnd
}

export function checkString(reader: Reader, at: number): void {
  const low = reader.data.getInt32(at, true)
  const high = reader.data.getInt32(at + 4, true)
  if (!isOutOfLine(low)) {
    if (!isInlineAscii(low, high)) checkUtf8(reader.bytes, at, inlineEnd(reader.bytes, at))
    return
  }
  const size = unpackLength(low)
  if (!claim(reader, at, at + high, size)) checkUtf8(reader.bytes, at + high, at + high + size)
}

/** Short strings repeat, and finding one here costs a fifth of making it. Zeros are eight NULs, as stored. */
const RECENT_BITS = 8
const recentWords = /* @__PURE__ */ (() => new Int32Array(2 << RECENT_BITS))()
const recentTexts = /* @__PURE__ */ (() => Array.from({ length: 1 << RECENT_BITS }, () => '\0'.repeat(8)))()

function readInline(reader: Reader, at: number, low: number, high: number): string {
  const slot = Math.imul(low ^ (high << 3), 0x9e3779b1) >>> (32 - RECENT_BITS)
  if (recentWords[2 * slot] === low && recentWords[2 * slot + 1] === high) return recentTexts[slot]!
  const length = inlineAsciiLength(low, high)
  const text =
    length < 0 ? readUtf8(reader.bytes, at, inlineEnd(reader.bytes, at)) : inlineAscii(low, high, length)
  recentWords[2 * slot] = low
  recentWords[2 * slot + 1] = high
  return (recentTexts[slot] = text)
}

let readersSoFar = 0
let cutter: typeof cutText | undefined

/** Tells one validation from the next, without keeping its bytes alive. */
export const idOf = (reader: Reader): number => (reader.id ||= ++readersSoFar)

/** Decoding a window at a time pays only among many strings. The types that can hold many call this, and bundle it. */
export function expectManyStrings(): void {
  cutter = cutText
}

function readWide(reader: Reader, start: number, end: number): string {
  const cut =
    end - start > WINDOW / 8
      ? undefined
      : cutter?.((reader.id ||= ++readersSoFar), reader.bytes, reader.data, start, end, reader.end)
  return cut ?? readUtf8(reader.bytes, start, end)
}

/** One native call serves all the strings of a window. Where they lie far apart, the windows shrink. */
function moveWindow(reader: Reader, start: number, size: number): 0 {
  const { length } = reader.text
  const wanted = length === 0 ? WINDOW : reader.cuts * 512 > length ? 2 * length : length >> 1
  const end = start + Math.max(size, 256, Math.min(wanted, WINDOW))
  reader.text = decodeBytewise(reader.bytes, start, Math.min(end, reader.length))
  reader.textStart = start
  return (reader.cuts = 0)
}

export function readString(reader: Reader, at: number): string {
  const low = reader.data.getInt32(at, true)
  const high = reader.data.getInt32(at + 4, true)
  if (!isOutOfLine(low)) return readInline(reader, at, low, high)
  const size = unpackLength(low)
  const start = at + high
  if (!claim(reader, at, start, size) || size > WINDOW / 8) return readWide(reader, start, start + size)

  let from = start - reader.textStart
  if (from < 0 || from + size > reader.text.length) from = moveWindow(reader, start, size)
  reader.cuts++
  return reader.text.substring(from, from + size)
}
