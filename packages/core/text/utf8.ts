import { decodeUtf8 } from './native.js'

const HIGH_BITS = 0x80808080 | 0

/** The position of the first byte that is not ASCII, or one at or past `goal`. `data` has `size` bytes. */
export function asciiRunEnd(data: DataView, start: number, goal: number, size: number): number {
  let at = start
  // Whole words even past the goal: a loop over the last few bytes costs more than they do.
  for (; at + 16 <= size; at += 16) {
    if (at >= goal) return at
    const bits =
      data.getInt32(at, true) |
      data.getInt32(at + 4, true) |
      data.getInt32(at + 8, true) |
      data.getInt32(at + 12, true)
    if (bits & HIGH_BITS) break
  }
  for (; at + 4 <= size; at += 4) {
    const marks = data.getInt32(at) & HIGH_BITS
    if (marks !== 0) return at + (Math.clz32(marks) >> 3)
  }
  while (at < size && data.getInt8(at) >= 0) at++
  return at
}

/** Encodes the text after `from` in a loop. Gives where its bytes end, or -1 for a lone surrogate. */
export function encodeShort(text: string, from: number, bytes: Uint8Array, at: number): number {
  for (let i = from; i < text.length; i++) {
    let point = text.charCodeAt(i)
    if (point < 0x80) {
      bytes[at++] = point
      continue
    }
    if (point < 0x800) bytes[at++] = 0xc0 | (point >> 6)
    else {
      if (point >> 11 !== 0x1b) bytes[at++] = 0xe0 | (point >> 12)
      else {
        point = text.codePointAt(i++)!
        if (point <= 0xffff) return -1
        bytes[at++] = 0xf0 | (point >> 18)
        bytes[at++] = 0x80 | ((point >> 12) & 0x3f)
      }
      bytes[at++] = 0x80 | ((point >> 6) & 0x3f)
    }
    bytes[at++] = 0x80 | (point & 0x3f)
  }
  return at
}

/** The position of the first sequence that strict UTF-8 forbids, or -1. */
export function findInvalidUtf8(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end;) {
    const lead = bytes[at]!
    if (lead < 0x80) {
      at++
      continue
    }
    const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
    if (lead < 0xc2 || lead > 0xf4 || at + size > end) return at
    // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
    const second = bytes[at + 1]!
    if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return at
    if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return at
    for (let i = 2; i < size; i++) if ((bytes[at + i]! & 0xc0) !== 0x80) return at
    at += size
  }
  return -1
}

export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?: () => boolean }).isWellFormed?.() ?? !/\p{Cs}/u.test(text)
}

/** Whether the bytes are the UTF-8 of `text`. */
export function utf8Matches(bytes: Uint8Array, start: number, end: number, text: string): boolean {
  if (typeof text !== 'string' || end - start < text.length) return false
  const { length } = text
  if (end - start === length) {
    // Only ASCII has as many bytes as code units.
    let differences = 0
    for (let i = 0; i < length; i++) {
      const byte = bytes[start + i]!
      differences |= (text.charCodeAt(i) ^ byte) | (byte & 0x80)
    }
    return differences === 0
  }
  return end - start <= 3 * length && decodeUtf8(bytes, start, end) === text
}
