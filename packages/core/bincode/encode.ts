// Encodes straight into the archive: a bincoded value holds no pointer, so its bytes simply run on.
import { within } from '../base/fault.js'
import { columnsOf, stepOf } from '../collections/columns.js'
import { duplicate, sortedIndices } from '../collections/storage.js'
import type { Note } from '../state/notes.js'
import { advance, checkDepth, countEmpty, out, WINDOW_BYTES } from '../state/output.js'
import { checkKeys } from '../write/exact.js'
import { encodeUtf8 } from '../text/native.js'
import { isWellFormed } from '../text/utf8.js'
import { loneSurrogate, reject, writeChar } from '../write/scalars.js'
import { itemsOf, iterableOf } from '../write/sequence.js'
import { appendText } from '../write/string.js'
import { FIRST_MARKER, number, numberBytes, type NumberForm } from './varint.js'

export type Encode = (value: unknown) => void

function put(bytes: Uint8Array, size: number): void {
  const at = advance(size, 1)
  for (let i = 0; i < size; i++) WINDOW_BYTES[at + i] = bytes[i]!
}

/** Writes the unsigned integer in the first `size` bytes of `number`, in the fewest bytes. */
function putVarint(size: number): void {
  let used = size
  while (used > 1 && numberBytes[used - 1] === 0) used--
  if (used === 1 && numberBytes[0]! < FIRST_MARKER) return put(numberBytes, 1)
  const step = Math.max(1, 32 - Math.clz32(used - 1))
  WINDOW_BYTES[advance(1, 1)] = FIRST_MARKER + step - 1
  put(numberBytes, 1 << step)
}

export function putCount(count: number): void {
  number.setUint32(0, count, true)
  putVarint(4)
}

/** `note` checks the value and lays it out at its full width, from which any form follows. */
export function putNumber(value: unknown, note: Note, size: number, form: NumberForm): void {
  note(number, 0, value)
  if (form === 'raw') return put(numberBytes, size)
  if (form === 'signed') {
    // Zigzag: shift left by one, and invert if negative.
    const invert = numberBytes[size - 1]! >> 7 ? 0xff : 0
    for (let i = size - 1; i >= 0; i--)
      numberBytes[i] = ((numberBytes[i]! << 1) | (i > 0 ? numberBytes[i - 1]! >> 7 : 0)) ^ invert
  }
  putVarint(size)
}

export function putChar(value: unknown): void {
  writeChar(number, 0, value)
  put(numberBytes, encodeUtf8(value as string, numberBytes, 0, 4))
}

export function putString(value: unknown): void {
  if (typeof value !== 'string') reject(value, 'a string')
  if (!isWellFormed(value)) throw loneSurrogate()
  let size = value.length
  for (let i = 0; i < value.length; i++) {
    const unit = value.charCodeAt(i)
    if (unit >= 0x80) size += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2
  }
  putCount(size)
  appendText(value)
}

/** Counts towards `maxDepth` as a pointer would, which is also what ends a cycle. */
export function putNested(value: unknown, encode: Encode): void {
  checkDepth()
  out.depthLeft--
  encode(value)
  out.depthLeft++
}

/** The count comes first, so an iterable has to be collected. A fixed array has no count. */
export function putList(value: unknown, encode: Encode, length?: number): void {
  if (out.exact && Array.isArray(value)) checkKeys(value)
  const items =
    length === undefined ? [...iterableOf(value, 'an array or another iterable')] : itemsOf(value, length)
  const encodeItems = (): void =>
    items.forEach((item, i) => {
      const before = out.base + out.at
      try {
        encode(item)
      } catch (error) {
        throw within(error, i, value)
      }
      if (length === undefined && out.base + out.at === before) countEmpty(1)
    })
  if (length !== undefined) return encodeItems()
  putCount(items.length)
  putNested(value, encodeItems)
}

export function putMap(
  collection: unknown,
  key: Encode,
  value: Encode | undefined,
  record: boolean,
  compare: (a: unknown, b: unknown) => number,
  sorted: boolean,
): void {
  if (!record || Object(collection) !== collection) iterableOf(collection, value ? 'a Map' : 'a Set')
  const [keys, values] = columnsOf(collection, value !== undefined)
  const encodeEntries = (order: Iterable<number>): void =>
    putNested(collection, () => {
      for (const i of order) {
        try {
          key(keys[i])
          value?.(values[i])
        } catch (error) {
          throw within(error, stepOf(keys[i]), collection)
        }
      }
    })
  let order: number[]
  try {
    order = sortedIndices(keys, compare)
  } catch (error) {
    // Sorting takes keys on trust. If one of them is at fault, encoding it says how.
    encodeEntries(keys.keys())
    throw error
  }
  putCount(keys.length)
  encodeEntries(sorted ? order : keys.keys())
  for (let i = 1; i < order.length; i++) {
    if (compare(keys[order[i - 1]!], keys[order[i]!]) === 0) throw duplicate(keys[order[i]!])
  }
}
