// Encodes straight into the archive: a bincoded value holds no pointer, so its bytes simply run on.
import { within } from '../base/fault.js'
import type { Write } from '../codec/codec.js'
import { columnsOf, stepOf } from '../collections/columns.js'
import { duplicate, sortedIndices } from '../collections/storage.js'
import type { Writer } from '../state/writer.js'
import { encodeUtf8 } from '../text/native.js'
import { isWellFormed } from '../text/utf8.js'
import { loneSurrogate, reject, writeChar } from '../write/scalars.js'
import { exactly, iterableOf } from '../write/sequence.js'
import { encodeText } from '../write/string.js'
import { FIRST_MARKER, number, numberBytes, type NumberForm } from './varint.js'

export type Encode = (writer: Writer, value: unknown) => void

function put(writer: Writer, bytes: Uint8Array, size: number): void {
  writer.ensure(size)
  for (let i = 0; i < size; i++) writer.chunk.bytes[writer.at++] = bytes[i]!
}

/** Writes the unsigned integer in the first `size` bytes of `number`, in the fewest bytes. */
function putVarint(writer: Writer, size: number): void {
  let used = size
  while (used > 1 && numberBytes[used - 1] === 0) used--
  if (used === 1 && numberBytes[0]! < FIRST_MARKER) return put(writer, numberBytes, 1)
  const step = Math.max(1, 32 - Math.clz32(used - 1))
  writer.ensure(1)
  writer.chunk.bytes[writer.at++] = FIRST_MARKER + step - 1
  put(writer, numberBytes, 1 << step)
}

export function encodeCount(writer: Writer, count: number): void {
  number.setUint32(0, count, true)
  putVarint(writer, 4)
}

/** `write` checks the value and lays it out at its full width, from which any form follows. */
export function encodeNumber(
  writer: Writer,
  value: unknown,
  write: Write,
  size: number,
  form: NumberForm,
): void {
  write(writer, number, 0, value)
  if (form === 'raw') return put(writer, numberBytes, size)
  if (form === 'signed') {
    // Zigzag: shift left by one, and invert if negative.
    const invert = numberBytes[size - 1]! >> 7 ? 0xff : 0
    for (let i = size - 1; i >= 0; i--)
      numberBytes[i] = ((numberBytes[i]! << 1) | (i > 0 ? numberBytes[i - 1]! >> 7 : 0)) ^ invert
  }
  putVarint(writer, size)
}

export function encodeChar(writer: Writer, value: unknown): void {
  writeChar(number, 0, value)
  put(writer, numberBytes, encodeUtf8(value as string, numberBytes, 0, 4))
}

export function encodeString(writer: Writer, value: unknown): void {
  if (typeof value !== 'string') reject(value, 'a string')
  if (!isWellFormed(value)) throw loneSurrogate()
  let size = value.length
  for (let i = 0; i < value.length; i++) {
    const unit = value.charCodeAt(i)
    if (unit >= 0x80) size += unit < 0x800 || unit >> 11 === 0x1b ? 1 : 2
  }
  encodeCount(writer, size)
  encodeText(writer, value)
  writer.at += size
}

/** Counts towards `maxDepth` as a pointer would, which is also what ends a cycle. */
export function encodeNested(writer: Writer, value: unknown, encode: Encode): void {
  writer.open(0)
  encode(writer, value)
  writer.close(0, 1)
}

/** The count comes first, so an iterable has to be collected. A fixed array has no count. */
export function encodeList(writer: Writer, value: unknown, encode: Encode, length?: number): void {
  const items =
    length === undefined
      ? [...iterableOf(writer, value, 'an array or another iterable')]
      : exactly(writer, value, length)
  const encodeItems = (): void =>
    items.forEach((item, i) => {
      const before = writer.base + writer.at
      try {
        encode(writer, item)
      } catch (error) {
        throw within(error, i, value)
      }
      if (length === undefined && writer.base + writer.at === before) writer.countEmpty(1)
    })
  if (length !== undefined) return encodeItems()
  encodeCount(writer, items.length)
  encodeNested(writer, value, encodeItems)
}

export function encodeMap(
  writer: Writer,
  collection: unknown,
  key: Encode,
  value: Encode | undefined,
  record: boolean,
  compare: (a: unknown, b: unknown) => number,
  sorted: boolean,
): void {
  if (!record || Object(collection) !== collection) iterableOf(writer, collection, value ? 'a Map' : 'a Set')
  const [keys, values] = columnsOf(collection, value !== undefined)
  const encodeEntries = (order: Iterable<number>): void =>
    encodeNested(writer, collection, () => {
      for (const i of order) {
        try {
          key(writer, keys[i])
          value?.(writer, values[i])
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
  encodeCount(writer, keys.length)
  encodeEntries(sorted ? order : keys.keys())
  for (let i = 1; i < order.length; i++) {
    if (compare(keys[order[i - 1]!], keys[order[i]!]) === 0) throw duplicate(keys[order[i]!])
  }
}
