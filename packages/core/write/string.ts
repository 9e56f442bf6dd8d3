import { INLINE_STRING_SIZE, MAX_STRING_SIZE } from '../../schema/format.js'
import { Fault } from '../base/fault.js'
import type { Writer } from '../state/writer.js'
import { encodeUtf8 } from '../text/native.js'
import { packLength } from '../text/repr.js'
import { encodeShort, isWellFormed } from '../text/utf8.js'
import { loneSurrogate, reject } from './scalars.js'

/** Longer strings gain nothing from sharing a call of the encoder. */
const MAX_DEFERRED = 256
/** Below this size there is too little text to repay a call of the encoder. */
const SMALL_ARCHIVE = 512
/** Up to this length a loop beats the engine's encoder, which is slow on wide text. */
const MAX_LOOPED = 64

/** Encodes at the end of the output without claiming the bytes, and returns their number. */
export function encodeText(writer: Writer, text: string): number {
  writer.ensure(text.length * 3)
  const { bytes } = writer.chunk
  const isShort = text.length <= MAX_LOOPED
  const size = isShort
    ? encodeShort(text, bytes, writer.at)
    : encodeUtf8(text, bytes, writer.at, text.length * 3)
  if (size !== text.length) {
    if (isShort ? size < 0 : !isWellFormed(text)) throw loneSurrogate()
    writer.sawWide = true
  }
  return size
}

/** Packs up to eight ASCII characters into the two words, and returns false for any other text. */
function writeInlineAscii(data: DataView, at: number, text: string): boolean {
  let low = -1
  let high = -1
  let bits = 0
  for (let i = text.length - 1; i >= 0; i--) {
    const char = text.charCodeAt(i)
    bits |= char
    high = (high << 8) | (low >>> 24)
    low = (low << 8) | char
  }
  data.setInt32(at, low, true)
  data.setInt32(at + 4, high, true)
  return bits < 0x80
}

function pointAt(writer: Writer, data: DataView, at: number, size: number): void {
  data.setInt32(at, packLength(size), true)
  // The offset counts from the string's first word, not from its own.
  writer.point(data, at + 4, writer.base + writer.at + 4)
  writer.at += size
}

function writeEncoded(writer: Writer, data: DataView, at: number, text: string): void {
  writer.flushText()
  const size = encodeText(writer, text)
  if (size > MAX_STRING_SIZE) throw new Fault('TOO_LARGE', 'a string must be shorter than 1 GiB')
  if (size > INLINE_STRING_SIZE) return pointAt(writer, data, at, size)
  const { data: encoded } = writer.chunk
  encoded.setInt32(writer.at + size, -1, true)
  encoded.setInt32(writer.at + size + 4, -1, true)
  data.setInt32(at, encoded.getInt32(writer.at, true), true)
  data.setInt32(at + 4, encoded.getInt32(writer.at + 4, true), true)
}

export function writeString(writer: Writer, data: DataView, at: number, value: unknown): void {
  if (typeof value !== 'string') reject(value, 'a string')
  const { length } = value
  if (length <= INLINE_STRING_SIZE) {
    if (writeInlineAscii(data, at, value)) return
  } else if (writer.assumesAscii && length <= MAX_DEFERRED && writer.base + writer.at >= SMALL_ARCHIVE) {
    writer.deferText(value)
    return pointAt(writer, data, at, length)
  }
  writeEncoded(writer, data, at, value)
}
