// A call of the engine's UTF-8 decoder costs more than a short string does. So a stretch of the archive
// is decoded at once, and the strings in it are cut from that.
import { unitsToText } from './native.js'

/** A substring can keep its whole window alive, so windows stay small. */
export const WINDOW = 8192
const INSIDE = 0xffff

/** ASCII is stored four entries at a time, so both tables have room for a step that overshoots. */
const createTable = (): Uint16Array => new Uint16Array(WINDOW + 4)
const dataOf = (table: Uint16Array): DataView => new DataView(table.buffer)

const windowUnits = /* @__PURE__ */ createTable()
/** For each byte of the window, the number of code units before it; `INSIDE` within a character. */
const windowOffsets = /* @__PURE__ */ createTable()
const unitPairs = /* @__PURE__ */ dataOf(windowUnits)
const offsetPairs = /* @__PURE__ */ dataOf(windowOffsets)

/** The latest window. It is known by its reader, whose bytes do not change. */
let owner = 0
let windowStart = 0
let windowEnd = 0
let text = ''

/** Decodes up to `limit`, or up to the first sequence that strict UTF-8 forbids. */
function decodeWindow(
  bytes: Uint8Array,
  data: DataView,
  start: number,
  limit: number,
  units: Uint16Array,
  offsets: Uint16Array,
): void {
  let count = 0
  let at = start
  while (at < limit) {
    const lead = bytes[at]!
    offsets[at - start] = count
    if (lead < 0x80) {
      if (at + 4 > limit) {
        units[count++] = lead
        at++
        continue
      }
      // All four bytes are stored as if they were ASCII, and only those before the first high bit are
      // counted. The next character overwrites the rest. This saves a branch per byte, which mixed text
      // would mispredict.
      let marks: number
      do {
        const word = data.getInt32(at, true)
        unitPairs.setInt32(2 * count, (word & 0xff) | ((word & 0xff00) << 8), true)
        unitPairs.setInt32(2 * count + 4, ((word >> 16) & 0xff) | ((word >>> 24) << 16), true)
        const pair = count | (count << 16)
        offsetPairs.setInt32(2 * (at - start), pair + 0x10000, true)
        offsetPairs.setInt32(2 * (at - start) + 4, pair + 0x30002, true)
        marks = word & 0x80808080
        const taken = marks === 0 ? 4 : (31 - Math.clz32(marks & -marks)) >> 3
        count += taken
        at += taken
      } while (marks === 0 && at + 4 <= limit)
      continue
    }
    // A continuation byte becomes its six bits, and any other byte something larger.
    const second = bytes[at + 1]! ^ 0x80
    if (lead < 0xe0) {
      if (lead < 0xc2 || at + 2 > limit || second > 0x3f) break
      units[count++] = ((lead & 0x1f) << 6) | second
      offsets[at - start + 1] = INSIDE
      at += 2
      continue
    }
    const size = lead < 0xf0 ? 3 : 4
    if (at + size > limit) break
    const third = bytes[at + 2]! ^ 0x80
    const last = bytes[at + size - 1]! ^ 0x80
    if ((second | third | last) > 0x3f) break
    let point = ((lead & 0x0f) << 12) | (second << 6) | third
    if (size === 4) {
      point = (point << 6) | last
      if (point < 0x10000 || point > 0x10ffff) break
      units[count++] = 0xd7c0 + (point >> 10)
      point = 0xdc00 | (point & 0x3ff)
    } else if (point < 0x800 || point >> 11 === 0x1b) break
    units[count++] = point
    offsets[at - start + 1] = offsets[at - start + 2] = offsets[at - start + size - 1] = INSIDE
    at += size
  }
  offsets[at - start] = count
  windowStart = start
  windowEnd = at
  text = unitsToText(units, count)
}

/** The text of `start..end`, or nothing if that is not valid UTF-8. The window reaches at most to `limit`. */
export function cutText(
  reader: number,
  bytes: Uint8Array,
  data: DataView,
  start: number,
  end: number,
  limit: number,
): string | undefined {
  if (reader !== owner || start < windowStart || end > windowEnd) {
    owner = reader
    decodeWindow(bytes, data, start, Math.min(start + WINDOW, limit), windowUnits, windowOffsets)
    if (end > windowEnd) return undefined
  }
  const from = windowOffsets[start - windowStart]!
  const to = windowOffsets[end - windowStart]!
  return from === INSIDE || to === INSIDE ? undefined : text.substring(from, to)
}
