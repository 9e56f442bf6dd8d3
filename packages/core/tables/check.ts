// The validation of a table's own structure. Generated code visits its entries.
import { invalidValue } from '../read/scalars.js'
import type { Reader } from '../state/reader.js'
import { controlCount, EMPTY, INDEX_SIZE } from './format.js'

const invalidControl = (bytes: Uint8Array, at: number): never =>
  invalidValue(at, "a hash table's control byte", bytes[at])

/** The control bytes are one for each bucket, then as much of their mirror image as fits, then EMPTY. */
function countOccupied({ bytes, data }: Reader, controls: number, capacity: number, count: number): number {
  const end = controls + count
  let occupied = 0
  let at = controls
  for (; at < controls + capacity; at++) {
    // Without a branch on whether the bucket is empty, which no processor can predict.
    const byte = bytes[at]!
    const isEmpty = byte >> 7
    if ((-isEmpty & ~byte & 0xff) !== 0) invalidControl(bytes, at)
    occupied += 1 - isEmpty
  }
  const mirrorEnd = Math.min(at + capacity, end)
  for (; at < mirrorEnd; at++) if (bytes[at] !== bytes[at - capacity]) invalidControl(bytes, at)
  // Most of a small table's bytes are of the last kind.
  while (at + 4 <= end && data.getInt32(at, true) === -1) at += 4
  for (; at < end; at++) if (bytes[at] !== EMPTY) invalidControl(bytes, at)
  return occupied
}

/** The number of buckets. An empty table has none, and points to nothing. */
export function tableCapacity({ data }: Reader, at: number): number {
  const length = data.getUint32(at + 4, true)
  const capacity = data.getUint32(at + 8, true)
  if (length >= capacity && length > 0)
    invalidValue(at + 4, `a length below the table's capacity of ${capacity}`, length)
  return capacity
}

/**
 * Claims a table that has buckets, and checks every control byte, so that probing ends and leads only to buckets that
 * are visited. Gives what `leaveTable` needs.
 */
export function enterTable(
  reader: Reader,
  at: number,
  capacity: number,
  size: number,
  align: number,
): number {
  const controls = at + reader.data.getInt32(at, true)
  const length = reader.data.getUint32(at + 4, true)
  const count = controlCount(capacity)
  const end = reader.enter(at, controls - capacity * size, capacity * size + count, align)
  const occupied = countOccupied(reader, controls, capacity, count)
  if (occupied !== length) invalidValue(at + 4, `the number of occupied buckets, ${occupied}`, length)
  return end
}

export function leaveTable(reader: Reader, controls: number, capacity: number, end: number): void {
  reader.leave(controls + controlCount(capacity), end)
}

/** The table of an `IndexMap`, which has each index once. */
export function checkIndices(reader: Reader, at: number): void {
  const { bytes, data } = reader
  const capacity = tableCapacity(reader, at)
  if (capacity === 0) return
  const end = enterTable(reader, at, capacity, INDEX_SIZE, INDEX_SIZE)
  const controls = at + data.getInt32(at, true)
  // Made only once the table has shown that the input is as long as the count says.
  const seen = new Uint8Array(data.getUint32(at + 4, true))
  for (let i = 0, bucket = controls - INDEX_SIZE; i < capacity; i++, bucket -= INDEX_SIZE) {
    if (bytes[controls + i] === EMPTY) continue
    const index = data.getUint32(bucket, true)
    if (seen[index] !== 0)
      invalidValue(bucket, `an index below ${seen.length} that no other bucket has`, index)
    seen[index] = 1
  }
  leaveTable(reader, controls, capacity, end)
}
