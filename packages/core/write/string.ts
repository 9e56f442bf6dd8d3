import { INLINE_STRING_SIZE, MAX_STRING_SIZE } from '../../schema/format.js'
import { Fault } from '../base/fault.js'
import type { Note, Place } from '../state/notes.js'
import { flush, out, ROOM, WINDOW_BYTES, WINDOW_DATA } from '../state/output.js'
import { encodeNatively } from '../text/native.js'
import { packLength } from '../text/repr.js'
import { encodeShort, isWellFormed } from '../text/utf8.js'
import { loneSurrogate, reject } from './scalars.js'

/** Up to this length a loop beats the fixed cost of the engine's encoder. */
export const MAX_LOOPED = 40

/** So many code units always fit the window. */
const PIECE = 8192

function appendLong(text: string): number {
  let size = 0
  for (let from = 0, to; from < text.length; from = to) {
    to = Math.min(from + PIECE, text.length)
    // A piece does not end between the halves of a character.
    if (to < text.length && text.charCodeAt(to - 1) >> 10 === 0x36) to--
    const room = (to - from) * 3
    if (out.at + room > ROOM) flush()
    const written = encodeNatively(text.substring(from, to), WINDOW_BYTES, out.at, room)
    out.at += written
    size += written
  }
  if (size !== text.length && !isWellFormed(text)) throw loneSurrogate()
  return size
}

/** Appends the UTF-8 of `text`, and gives its size. Up to `MAX_LOOPED`, all of it is then still in the window. */
export function appendText(text: string): number {
  const { length } = text
  if (length > MAX_LOOPED) return appendLong(text)
  if (out.at > ROOM - 3 * MAX_LOOPED) flush()
  const { at } = out
  let i = 0
  for (; i + 4 <= length; i += 4) {
    const a = text.charCodeAt(i)
    const b = text.charCodeAt(i + 1)
    const c = text.charCodeAt(i + 2)
    const d = text.charCodeAt(i + 3)
    if ((a | b | c | d) > 0x7f) break
    WINDOW_DATA.setInt32(at + i, a | (b << 8) | (c << 16) | (d << 24), true)
  }
  for (let unit; i < length && (unit = text.charCodeAt(i)) < 0x80; i++) WINDOW_BYTES[at + i] = unit
  const end = i < length ? encodeShort(text, i, WINDOW_BYTES, at + i) : at + i
  if (end < 0) throw loneSurrogate()
  out.at = end
  return end - at
}

/** Packs up to eight ASCII characters into the two words, and returns false for any other text. */
function noteInlineAscii(notes: DataView, at: number, text: string): boolean {
  let low = -1
  let high = -1
  let bits = 0
  for (let i = text.length - 1; i >= 0; i--) {
    const char = text.charCodeAt(i)
    bits |= char
    high = (high << 8) | (low >>> 24)
    low = (low << 8) | char
  }
  notes.setInt32(at, low, true)
  notes.setInt32(at + 4, high, true)
  return bits < 0x80
}

/** Moves the last `size` bytes of the window, at most eight, into the two words. */
export function takeInline(notes: DataView, at: number, size: number): void {
  const start = (out.at -= size)
  const lowFill = size < 4 ? -1 << (8 * size) : 0
  const highFill = size <= 4 ? -1 : size < 8 ? -1 << (8 * size - 32) : 0
  notes.setInt32(at, WINDOW_DATA.getInt32(start, true) | lowFill, true)
  notes.setInt32(at + 4, WINDOW_DATA.getInt32(start + 4, true) | highFill, true)
  WINDOW_DATA.setFloat64(start, 0, true)
}

/** The note is the string's two words, but with its target's position in the archive. */
export const noteString: Note = (notes, at, value) => {
  if (typeof value !== 'string') reject(value, 'a string')
  if (value.length <= INLINE_STRING_SIZE && noteInlineAscii(notes, at, value)) return
  const size = appendText(value)
  if (size <= INLINE_STRING_SIZE) return takeInline(notes, at, size)
  if (size > MAX_STRING_SIZE) throw new Fault('TOO_LARGE', 'the text would pass 1 GiB')
  notes.setInt32(at, packLength(size), true)
  notes.setInt32(at + 4, (out.base + out.at - size) | 0, true)
}

export const placeString: Place = (notes, from, data, at) => {
  const low = notes.getInt32(from, true)
  const high = notes.getInt32(from + 4, true)
  data.setInt32(at, low, true)
  // All ones for a string that is out of line. Choosing between two numbers would take four times as long.
  const mask = (((low & 0xc0) ^ 0x80) - 1) >> 31
  data.setInt32(at + 4, (high - ((out.origin + at) & mask)) | 0, true)
}
