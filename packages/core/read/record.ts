// Building a plain object whose keys come from the archive.
import { INLINE_STRING_SIZE } from '../../schema/format.js'
import type { Reader } from '../state/reader.js'
import { isOutOfLine, unpackLength } from '../text/repr.js'
import { setOwn } from './scalars.js'
import { readString } from './string.js'

// The engine looks a new string up in its own table before it can be a property's name. Small records repeat
// their keys, so those are recognised by their bytes. `readString` does that for the ones of up to eight.
const MAX_KEYS = 32
const MAX_KEY_SIZE = 60
const SLOT_BITS = 7
/** For each slot, the size, then the words, of which the last may overlap the one before. */
const knownWords = /* @__PURE__ */ (() => new Int32Array(16 << SLOT_BITS))()
const knownKeys = /* @__PURE__ */ (() => Array.from({ length: 1 << SLOT_BITS }, () => ''))()

/** The key at `at` of the table whose header is at `table`. */
export function readKey(reader: Reader, at: number, table: number): string {
  const { data } = reader
  const low = data.getInt32(at, true)
  if (!isOutOfLine(low) || data.getUint32(table + 4, true) > MAX_KEYS) return readString(reader, at)
  const size = unpackLength(low)
  const start = at + data.getInt32(at + 4, true)
  const last = start + size - 4
  if (size <= INLINE_STRING_SIZE || size > MAX_KEY_SIZE || start < reader.start || start + size > reader.end)
    return readString(reader, at)
  const tail = data.getInt32(last, true)
  const slot = Math.imul(data.getInt32(start, true) ^ (tail << 3) ^ size, 0x9e3779b1) >>> (32 - SLOT_BITS)
  let word = slot << 4
  let difference = (knownWords[word++]! ^ size) | (knownWords[word++]! ^ tail)
  for (let next = start; next < last; next += 4) difference |= knownWords[word++]! ^ data.getInt32(next, true)
  if (difference !== 0) return learnKey(reader, at, start, size, slot)
  reader.start = start + size
  return knownKeys[slot]!
}

function learnKey(reader: Reader, at: number, start: number, size: number, slot: number): string {
  const key = readString(reader, at)
  const { data } = reader
  const last = start + size - 4
  let word = slot << 4
  knownWords[word++] = size
  knownWords[word++] = data.getInt32(last, true)
  for (let next = start; next < last; next += 4) knownWords[word++] = data.getInt32(next, true)
  return (knownKeys[slot] = key)
}

export const newRecord = (): Record<string, unknown> => ({})

/** A frozen `Object.prototype` refuses its own names to plain assignment, as `__proto__` always does. */
export function setEntry(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__') return setOwn(record, key, value)
  try {
    record[key] = value
  } catch {
    setOwn(record, key, value)
  }
}
