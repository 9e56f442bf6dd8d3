// Decodes with a `Reader` whose `start` is the next byte and whose `end` is that of the bincoded value.
import { Fault, within } from '../base/fault.js'
import type { Read } from '../codec/codec.js'
import { collect } from '../collections/columns.js'
import { decodedRecord } from '../collections/record-view.js'
import { distinctIndices } from '../collections/storage.js'
import { invalidValue } from '../read/scalars.js'
import { checkTextSize, readUtf8 } from '../read/string.js'
import { Reader } from '../state/reader.js'
import { FIRST_MARKER, number, numberBytes, type NumberForm } from './varint.js'

export type Decode = (reader: Reader) => unknown

/** The readers that decode for a view, in which a record is a map. */
export const viewing = /* @__PURE__ */ new WeakSet<Reader>()

/** A conversion takes the value that was stored, even for a view. */
export function decodeStored(reader: Reader, decode: Decode): unknown {
  const wasViewing = viewing.delete(reader)
  const value = decode(reader)
  if (wasViewing) viewing.add(reader)
  return value
}

/** Claims the next bytes, and returns where they begin. */
function take(reader: Reader, size: number): number {
  const { start, end } = reader
  if (size > end - start)
    throw new Fault(
      'OUT_OF_BOUNDS',
      `the bincoded value needs ${size} more bytes, and has ${end - start}`,
      start,
    )
  reader.start += size
  return start
}

function load(reader: Reader, size: number): void {
  const start = take(reader, size)
  for (let i = 0; i < 16; i++) numberBytes[i] = i < size ? reader.bytes[start + i]! : 0
}

/** Leaves an unsigned integer in `number`. As in bincode, a longer form than needed is accepted. */
function loadVarint(reader: Reader, size: number): void {
  const at = reader.start
  load(reader, 1)
  const marker = numberBytes[0]!
  if (marker < FIRST_MARKER) return
  const width = 2 << (marker - FIRST_MARKER)
  if (width > Math.max(size, 8))
    invalidValue(at, `an integer of at most ${size} bytes`, `the marker ${marker}`)
  load(reader, width)
  if (numberBytes.some((byte, i) => i >= size && byte !== 0))
    invalidValue(at, `an integer of at most ${size} bytes`, 'a larger one')
}

function decodeCount(reader: Reader): number {
  loadVarint(reader, 4)
  return number.getUint32(0, true)
}

export function decodeIndex(reader: Reader, from: number, to: number): number {
  const at = reader.start
  const index = decodeCount(reader)
  return index >= from && index < to ? index : invalidValue(at, `a number from ${from} to ${to - 1}`, index)
}

export function decodeFlag(reader: Reader): boolean {
  const at = take(reader, 1)
  return reader.bytes[at]! <= 1 ? reader.bytes[at] === 1 : invalidValue(at, '0 or 1', reader.bytes[at])
}

const numberReader = /* @__PURE__ */ new Reader(numberBytes, number, 16, 0, 0, false)

/** `read` takes the number from its full width, and checks its range. */
export function decodeNumber(reader: Reader, read: Read, size: number, form: NumberForm): unknown {
  const at = reader.start
  if (form === 'raw') load(reader, size)
  else loadVarint(reader, size)
  if (form === 'signed') {
    const invert = numberBytes[0]! & 1 ? 0xff : 0
    for (let i = 0; i < size; i++)
      numberBytes[i] = ((numberBytes[i]! >> 1) | ((numberBytes[i + 1] ?? 0) << 7)) ^ invert
  }
  try {
    return read(numberReader, 0)
  } catch (error) {
    throw error instanceof Fault ? Object.assign(error, { offset: at }) : error
  }
}

function text(reader: Reader, size: number): string {
  const start = take(reader, size)
  checkTextSize(start, size)
  return readUtf8(reader.bytes, start, start + size)
}

export function decodeChar(reader: Reader): string {
  const lead = reader.bytes[reader.start] ?? 0
  return text(reader, lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4)
}

export function decodeString(reader: Reader): string {
  return text(reader, decodeCount(reader))
}

export function decodeNested(reader: Reader, decode: Decode): unknown {
  const { start, end } = reader
  // Entering an empty target counts one level, and nothing else.
  reader.enter(start, end, 0, 1)
  const value = decode(reader)
  reader.leave(reader.start, end)
  return value
}

/** Nothing is allocated on the word of a count: each item has to be there first. */
export function decodeList(reader: Reader, decode: Decode, length?: number): unknown[] {
  const count = length ?? decodeCount(reader)
  const items: unknown[] = []
  const decodeItems = (): void => {
    try {
      while (items.length < count) {
        const { start } = reader
        items.push(decode(reader))
        // If one item takes no bytes then none does, so a false count is refused before the work.
        if (length === undefined && items.length === 1 && reader.start === start)
          reader.countEmpty(start, count)
      }
    } catch (error) {
      throw within(error, items.length)
    }
  }
  if (length === undefined) decodeNested(reader, decodeItems)
  else decodeItems()
  return items
}

export function decodeMap(
  reader: Reader,
  key: Decode,
  value: Decode | undefined,
  record: boolean,
  compare: (a: unknown, b: unknown) => number,
  sorted: boolean,
  named?: readonly string[],
): unknown {
  let entries = decodeList(reader, () => [key(reader), value?.(reader)]) as [unknown, unknown][]
  const keys = entries.map(([each]) => each)
  // A Map merges equal primitives by itself, but not equal objects.
  if (keys.some((each) => Object(each) === each))
    entries = distinctIndices(keys, compare).map((i) => entries[i]!)
  if (sorted) entries.sort(([a], [b]) => compare(a, b))
  return record && viewing.has(reader)
    ? decodedRecord(entries as [string, unknown][], named)
    : collect(entries, value !== undefined, record)
}
