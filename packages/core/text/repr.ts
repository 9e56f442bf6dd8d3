// A string is two little-endian words. Up to eight bytes sit in them, filled with ff. A longer string
// has its length in the first, marked by the bits 10xxxxxx that cannot begin UTF-8, and an offset from
// the first word in the second.

export function isOutOfLine(low: number): boolean {
  return (low & 0xc0) === 0x80
}

export function packLength(length: number): number {
  return (length & 63) | 0x80 | ((length >> 6) << 8)
}

export function unpackLength(low: number): number {
  return (low & 63) | ((low >>> 8) << 6)
}

export function inlineEnd(bytes: Uint8Array, at: number): number {
  let end = at
  while (end < at + 8 && bytes[end] !== 0xff) end++
  return end
}

/** Whether every byte is ASCII or filling. */
export function isInlineAscii(low: number, high: number): boolean {
  return (
    ((Math.imul((low >>> 7) & 0x01010101, 0xff) & ~low) |
      (Math.imul((high >>> 7) & 0x01010101, 0xff) & ~high)) ===
    0
  )
}

/** The length of an inline string that is all ASCII, and -1 for any other. */
export function inlineAsciiLength(low: number, high: number): number {
  const word = low & 0x80808080 ? low : high
  const marks = word & 0x80808080
  if (marks === 0) return 8
  const shift = 24 - Math.clz32(marks & -marks)
  if (((word >> shift) & 0xff) !== 0xff) return -1
  return (low & 0x80808080 ? 0 : 4) + (shift >> 3)
}

const text = /* @__PURE__ */ (() => String.fromCharCode)()

/** Calls of a fixed arity are twice as fast as building the string in a loop. */
export function inlineAscii(low: number, high: number, length: number): string {
  const a = low & 0xff
  const b = (low >> 8) & 0xff
  const c = (low >> 16) & 0xff
  const d = low >>> 24
  if (length < 5) {
    if (length < 2) return length === 0 ? '' : text(a)
    return length === 2 ? text(a, b) : length === 3 ? text(a, b, c) : text(a, b, c, d)
  }
  const e = high & 0xff
  const f = (high >> 8) & 0xff
  const g = (high >> 16) & 0xff
  if (length < 7) return length === 5 ? text(a, b, c, d, e) : text(a, b, c, d, e, f)
  return length === 7 ? text(a, b, c, d, e, f, g) : text(a, b, c, d, e, f, g, high >>> 24)
}
