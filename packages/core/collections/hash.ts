// rkyv's FxHasher64, in two 32-bit halves. Generated code feeds a key to it word by word.
import type { Write } from '../codec/codec.js'
import { encodeUtf8 } from '../text/native.js'
import { i32, u16 } from '../view/peek.js'

const SEED_HIGH = 0x517cc1b7
const SEED_LOW = 0x27220a95

/** The low half, then the high one. */
export const hashState = /* @__PURE__ */ new Int32Array(2)

export function hashWord(wordLow: number, wordHigh = 0): void {
  const oldLow = hashState[0]!
  const oldHigh = hashState[1]!
  const low = ((oldLow << 5) | (oldHigh >>> 27)) ^ wordLow
  const high = ((oldHigh << 5) | (oldLow >>> 27)) ^ wordHigh
  // The carry out of the low halves' product, from 16-bit parts. The seed's are so small that no sum overflows.
  const upper = low >>> 16
  const lower = low & 0xffff
  const middle =
    upper * (SEED_LOW & 0xffff) + lower * (SEED_LOW >>> 16) + ((lower * (SEED_LOW & 0xffff)) >>> 16)
  const carry = upper * (SEED_LOW >>> 16) + (middle >>> 16)
  hashState[0] = Math.imul(low, SEED_LOW)
  hashState[1] = Math.imul(high, SEED_LOW) + Math.imul(low, SEED_HIGH) + carry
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

/** Rust hashes a slice of integers as one run of bytes. Writing a number needs no writer. */
export function hashRun(items: Iterable<unknown>, size: number, write: Write): void {
  const list = [...items]
  const data = new DataView(new ArrayBuffer(list.length * size))
  list.forEach((item, i) => write(undefined as never, data, i * size, item))
  hashBytes(new Uint8Array(data.buffer), data.byteLength)
}
