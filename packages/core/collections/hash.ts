// rkyv's FxHasher64, in two 32-bit halves. Generated code feeds a key to it word by word.
import type { Note } from '../state/notes.js'
import { encodeUtf8 } from '../text/native.js'
import { i32, u16 } from '../view/peek.js'

const SEED_HIGH = 0x517cc1b7
const SEED_LOW = 0x27220a95

/** The low half, then the high one. */
export const hashState = /* @__PURE__ */ new Int32Array(2)

/** The high half of a product with the seed. The seed's 16-bit parts are so small that no sum overflows. */
function highProduct(low: number, high: number): number {
  const upper = low >>> 16
  const lower = low & 0xffff
  const middle =
    upper * (SEED_LOW & 0xffff) + lower * (SEED_LOW >>> 16) + ((lower * (SEED_LOW & 0xffff)) >>> 16)
  const carry = upper * (SEED_LOW >>> 16) + (middle >>> 16)
  return (Math.imul(high, SEED_LOW) + Math.imul(low, SEED_HIGH) + carry) | 0
}

export function hashWord(wordLow: number, wordHigh = 0): void {
  const oldLow = hashState[0]!
  const oldHigh = hashState[1]!
  const low = ((oldLow << 5) | (oldHigh >>> 27)) ^ wordLow
  hashState[0] = Math.imul(low, SEED_LOW)
  hashState[1] = highProduct(low, ((oldHigh << 5) | (oldLow >>> 27)) ^ wordHigh)
}

/** The whole hash of a key that is one string, from its UTF-8. The state stays in registers until the end. */
export function hashText(data: DataView, at: number, size: number): void {
  let oldLow = 0
  let oldHigh = 0
  for (let left = size, step: number; left >= 0; at += step, left -= step) {
    let low = (oldLow << 5) | (oldHigh >>> 27)
    let high = (oldHigh << 5) | (oldLow >>> 27)
    if (left >= 4) {
      step = left >= 8 ? 8 : 4
      low ^= data.getInt32(at, true)
      if (step === 8) high ^= data.getInt32(at + 4, true)
    } else {
      step = left >= 2 ? 2 : 1
      low ^= left >= 2 ? data.getUint16(at, true) : left === 1 ? data.getUint8(at) : 0xff
    }
    oldLow = Math.imul(low, SEED_LOW)
    oldHigh = highProduct(low, high)
  }
  hashState[0] = oldLow
  hashState[1] = oldHigh
}

/** For an integer held in a `number`, which is sign-extended to 64 bits. */
export function hashInteger(value: number): void {
  hashWord(value, Math.floor(value / 2 ** 32))
}

const words = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

export function hash64(value: bigint): void {
  words.setBigInt64(0, value, true)
  hashWord(words.getInt32(0, true), words.getInt32(4, true))
}

export function hash128(value: bigint): void {
  hash64(value)
  hash64(value >> 64n)
}

function hashBytes(bytes: Uint8Array, length: number): void {
  let at = 0
  for (; at + 8 <= length; at += 8) hashWord(i32(bytes, at), i32(bytes, at + 4))
  if (length & 4) hashWord(i32(bytes, at))
  if (length & 2) hashWord(u16(bytes, length & ~3))
  if (length & 1) hashWord(bytes[length - 1]!)
}

const scratch = /* @__PURE__ */ new Uint8Array(768)

export function hashString(text: string): void {
  const room = text.length * 3
  const bytes = room <= scratch.length ? scratch : new Uint8Array(room)
  hashBytes(bytes, encodeUtf8(text, bytes, 0, room))
  hashWord(0xff)
}

/** Rust hashes a slice of integers as one run of bytes. */
export function hashNumbers(items: Iterable<unknown>, size: number, note: Note): void {
  const list = [...items]
  const data = new DataView(new ArrayBuffer(list.length * size))
  list.forEach((item, i) => note(data, i * size, item))
  hashBytes(new Uint8Array(data.buffer), data.byteLength)
}
