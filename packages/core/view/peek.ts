// Views read bytes one by one: making a DataView would cost more than most uses of a view do.
import { Fault, toValidationError } from '../base/fault.js'
import { copyTyped, type TypedArrayClass } from '../read/scalars.js'
import { decodeUtf8 } from '../text/native.js'
import { inlineAscii, inlineAsciiLength, inlineEnd, isOutOfLine, unpackLength } from '../text/repr.js'
import { utf8Matches } from '../text/utf8.js'
import { mutable } from './mutable.js'

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

function load64(bytes: Uint8Array, at: number): DataView {
  scratch.setInt32(0, i32(bytes, at), true)
  scratch.setInt32(4, i32(bytes, at + 4), true)
  return scratch
}

export const u8 = (bytes: Uint8Array, at: number): number => bytes[at]!
export const i8 = (bytes: Uint8Array, at: number): number => (bytes[at]! << 24) >> 24
export const u16 = (bytes: Uint8Array, at: number): number => bytes[at]! | (bytes[at + 1]! << 8)
export const i16 = (bytes: Uint8Array, at: number): number => (u16(bytes, at) << 16) >> 16
export const i32 = (bytes: Uint8Array, at: number): number =>
  bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24)
export const u32 = (bytes: Uint8Array, at: number): number => i32(bytes, at) >>> 0
export const u53 = (bytes: Uint8Array, at: number): number => u32(bytes, at + 4) * 2 ** 32 + u32(bytes, at)
export const i53 = (bytes: Uint8Array, at: number): number => i32(bytes, at + 4) * 2 ** 32 + u32(bytes, at)
export const u64 = (bytes: Uint8Array, at: number): bigint => load64(bytes, at).getBigUint64(0, true)
export const i64 = (bytes: Uint8Array, at: number): bigint => load64(bytes, at).getBigInt64(0, true)
export const u128 = (bytes: Uint8Array, at: number): bigint => (u64(bytes, at + 8) << 64n) | u64(bytes, at)
export const i128 = (bytes: Uint8Array, at: number): bigint => (i64(bytes, at + 8) << 64n) | u64(bytes, at)
export const f64 = (bytes: Uint8Array, at: number): number => load64(bytes, at).getFloat64(0, true)
export const char = (bytes: Uint8Array, at: number): string => String.fromCodePoint(u32(bytes, at))

const word = /* @__PURE__ */ new ArrayBuffer(4)
const wordAsInteger = /* @__PURE__ */ new Int32Array(word)
const wordAsFloat = /* @__PURE__ */ new Float32Array(word)

export function f32(bytes: Uint8Array, at: number): number {
  wordAsInteger[0] = i32(bytes, at)
  return wordAsFloat[0]!
}

/** Reached only in bytes that were not validated, or that changed afterwards. */
export function corrupt(at: number): never {
  throw toValidationError(
    new Fault('INVALID_VALUE', 'the bytes are damaged, and were read unchecked', at),
    'archive',
  )
}

/** A target always ends before its pointer, so even a walk through unchecked garbage comes to an end. */
export function follow(bytes: Uint8Array, at: number, size: number): number {
  const target = at + i32(bytes, at)
  return target >= 0 && target + size <= at ? target : corrupt(at)
}

export function viewString(bytes: Uint8Array, at: number): string {
  const low = i32(bytes, at)
  const high = i32(bytes, at + 4)
  if (!isOutOfLine(low)) {
    const length = inlineAsciiLength(low, high)
    return length < 0 ? decodeUtf8(bytes, at, inlineEnd(bytes, at)) : inlineAscii(low, high, length)
  }
  const start = at + high
  const end = start + unpackLength(low)
  return start >= 0 && end <= at ? decodeUtf8(bytes, start, end) : corrupt(at)
}

export function stringMatches(bytes: Uint8Array, at: number, text: string): boolean {
  if (!isOutOfLine(bytes[at]!)) return utf8Matches(bytes, at, inlineEnd(bytes, at), text)
  const start = at + i32(bytes, at + 4)
  return utf8Matches(bytes, start, start + unpackLength(i32(bytes, at)), text)
}

/** A window on the archive where its address is aligned, and otherwise a copy. */
export function viewTyped(bytes: Uint8Array, at: number, kind: TypedArrayClass): ArrayBufferView {
  const count = u32(bytes, at + 4)
  const start = follow(bytes, at, count * kind.BYTES_PER_ELEMENT)
  const address = bytes.byteOffset + start
  if (address % kind.BYTES_PER_ELEMENT === 0) return new kind(bytes.buffer, address, count)
  if (!mutable.has(bytes)) return copyTyped(bytes, start, count, kind)
  // Changes to a copy would be lost without a word.
  const fault = new Fault(
    'MISALIGNED',
    'to change a typed array in place, the bytes must begin at a multiple of 8',
    start,
  )
  throw toValidationError(fault, 'archive')
}

export const isNan = (value: number): boolean => value !== value
