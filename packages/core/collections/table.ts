// rkyv's Swiss table. The header is a pointer to the control bytes, a length and a capacity. Buckets lie
// before the control bytes, last first. A control byte is EMPTY, or the top seven bits of a hash.
import { alignUp, NULL_POINTER } from '../../schema/format.js'
import { invalidValue } from '../read/scalars.js'
import type { Reader } from '../state/reader.js'
import type { Writer } from '../state/writer.js'
import { corrupt, i32, u32 } from '../view/peek.js'
import { hashState } from './hash.js'
import { duplicate, type Entries, type Visit } from './storage.js'

export interface Bucket {
  readonly size: number
  readonly align: number
  /** Where in the bucket its value lies, if it has one. */
  readonly valueAt?: number
}

const EMPTY = 0xff
const GROUP = 16

/** Enough for a whole group to be read from any place where probing can begin. */
const controlCount = (capacity: number): number => alignUp(capacity, GROUP) + GROUP - 1

/** Hashes a key, and gives where probing begins: the hash modulo the capacity, 16 bits at a time. */
function firstProbe({ hash }: Entries, key: unknown, capacity: number): number {
  hashState[0] = hashState[1] = 0
  hash!(key)
  const low = hashState[0]
  const upper = remainder(((hashState[1] >>> 0) % capacity) * 0x10000 + (low >>> 16), capacity)
  return remainder(upper * 0x10000 + (low & 0xffff), capacity) | 0
}

/** `%` on doubles is a slow library call. Below 2 ** 48, the quotient's rounding cannot reach the next integer. */
const remainder = (value: number, divisor: number): number => value - Math.floor(value / divisor) * divisor

/**
 * Probes for a key. Gives the bucket that `holds` accepts, or else the complement of the first empty one.
 * The strides reach every group within `mask` steps, so only a table with no empty bucket runs out.
 */
function probe(
  entries: Entries,
  key: unknown,
  bytes: Uint8Array,
  controls: number,
  capacity: number,
  holds: (bucket: number) => boolean,
): number {
  let position = firstProbe(entries, key, capacity)
  const control = hashState[1]! >>> 25
  const limit = alignUp(capacity, GROUP)
  const mask = -1 >>> Math.clz32(controlCount(capacity) - 1)
  for (let stride = GROUP; stride <= mask + 1; position = (position + stride) & mask, stride += GROUP) {
    if (position >= limit) continue
    for (let i = position; i < position + GROUP; i++) {
      const byte = bytes[controls + i]
      // Nothing is ever removed, so a key lies before the first empty bucket on its way.
      if (byte === EMPTY) return ~(i % capacity)
      if (byte === control && holds(i % capacity)) return i % capacity
    }
  }
  return corrupt(controls)
}

/** `fill` writes the bucket of the key that has `index`. */
export function writeTable(
  writer: Writer,
  data: DataView,
  at: number,
  entries: Entries,
  keys: readonly unknown[],
  { size, align }: Bucket,
  fill: (index: number, data: DataView, at: number) => void,
): void {
  if (keys.length === 0) return data.setInt32(at, NULL_POINTER, true)
  const capacity = Math.max(Math.floor((keys.length * 8) / 7), keys.length + 1)
  const controls = new Uint8Array(controlCount(capacity)).fill(EMPTY)
  const indices = new Uint32Array(capacity)
  let key: unknown
  const holds = (bucket: number): boolean => entries.key.equals(keys[indices[bucket]!], key)
  for (let index = 0; index < keys.length; index++) {
    key = keys[index]
    const bucket = ~probe(entries, key, controls, 0, capacity, holds)
    if (bucket < 0) throw duplicate(key)
    // The mirror image is dropped where it does not fit.
    controls[bucket] = controls[capacity + bucket] = hashState[1]! >>> 25
    indices[bucket] = index
  }

  const controlsAt = capacity * size
  const out = writer.open(controlsAt + controls.length)
  for (let bucket = 0; bucket < capacity; bucket++) {
    if (controls[bucket] !== EMPTY) fill(indices[bucket]!, out, controlsAt - (bucket + 1) * size)
  }
  for (let i = 0; i < controls.length; i++) out.setUint8(controlsAt + i, controls[i]!)
  writer.slice(data, at, writer.close(controlsAt + controls.length, align) + controlsAt, keys.length)
  data.setUint32(at + 8, capacity, true)
}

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

/** Checks every control byte, so that probing ends and leads only to buckets that `visit` has seen. */
export function walkTable<T>(
  reader: Reader,
  at: number,
  { size, align, valueAt = 0 }: Bucket,
  visit: Visit<T>,
  results?: T[],
): void {
  const { data, bytes } = reader
  const length = data.getUint32(at + 4, true)
  const capacity = data.getUint32(at + 8, true)
  if (length === 0 && capacity === 0) return
  if (length >= capacity) invalidValue(at + 4, `a length below the table's capacity of ${capacity}`, length)
  const controls = at + data.getInt32(at, true)
  const count = controlCount(capacity)
  const end = reader.enter(at, controls - capacity * size, capacity * size + count, align)
  const occupied = countOccupied(reader, controls, capacity, count)
  if (occupied !== length) invalidValue(at + 4, `the number of occupied buckets, ${occupied}`, length)
  for (let i = 0, bucket = controls - size; i < capacity; i++, bucket -= size) {
    if (bytes[controls + i] === EMPTY) continue
    const result = visit(reader, bucket, bucket + valueAt)
    results?.push(result)
  }
  reader.leave(controls + count, end)
}

function controlsOf(bytes: Uint8Array, at: number, capacity: number, size: number): number {
  const controls = at + i32(bytes, at)
  return capacity > 0 && controls >= capacity * size && controls + controlCount(capacity) <= at
    ? controls
    : corrupt(at)
}

export function* bucketsOf(bytes: Uint8Array, at: number, size: number): Generator<number> {
  if (u32(bytes, at + 4) === 0) return
  const capacity = u32(bytes, at + 8)
  const controls = controlsOf(bytes, at, capacity, size)
  for (let i = 0; i < capacity; i++) if (bytes[controls + i] !== EMPTY) yield controls - (i + 1) * size
}

/** Where the entry of a key lies, or -1. `entryOf` leads from a bucket to its entry. */
export function findInTable(
  bytes: Uint8Array,
  at: number,
  entries: Entries,
  key: unknown,
  size: number,
  entryOf: (at: number) => number,
): number {
  if (u32(bytes, at + 4) === 0) return -1
  const capacity = u32(bytes, at + 8)
  const controls = controlsOf(bytes, at, capacity, size)
  let entry = -1
  const holds = (bucket: number): boolean =>
    entries.key.matches(bytes, (entry = entryOf(controls - (bucket + 1) * size)), key)
  return probe(entries, key, bytes, controls, capacity, holds) < 0 ? -1 : entry
}
