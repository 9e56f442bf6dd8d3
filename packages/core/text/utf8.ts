const HIGH_BITS = 0x80808080 | 0

/** For at least four bytes. */
export function isAscii(data: DataView, start: number, end: number): boolean {
  let bits = data.getInt32(end - 4, true)
  for (let at = start; at < end - 4; at += 4) bits |= data.getInt32(at, true)
  return (bits & HIGH_BITS) === 0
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
  let at = start
  for (let i = 0; i < text.length; i++) {
    let point = text.charCodeAt(i)
    if (point < 0x80) {
      if (bytes[at++] !== point) return false
      continue
    }
    point = text.codePointAt(i)!
    if (point > 0xffff) i++
    let shift = point < 0x800 ? 6 : point < 0x10000 ? 12 : 18
    if (bytes[at++] !== (((0xff80 >> (shift / 6)) & 0xff) | (point >> shift))) return false
    while ((shift -= 6) >= 0) if (bytes[at++] !== (0x80 | ((point >> shift) & 63))) return false
  }
  return at === end
}
