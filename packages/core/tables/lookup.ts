// What the views of tables need.
import { pairLayout, runPlaces, type Entries, type Lookup } from '../collections/storage.js'
import { corrupt, follow, i32, u32 } from '../view/peek.js'
import {
  controlByte,
  controlCount,
  EMPTY,
  ENTRIES_AT,
  firstProbe,
  GROUP,
  hashKey,
  INDEX_SIZE,
  probeLimit,
  probeMask,
} from './format.js'

function controlsOf(bytes: Uint8Array, at: number, capacity: number, size: number): number {
  const controls = at + i32(bytes, at)
  return capacity > 0 && controls >= capacity * size && controls + controlCount(capacity) <= at
    ? controls
    : corrupt(at)
}

function* bucketsOf(bytes: Uint8Array, at: number, size: number): Generator<number> {
  if (u32(bytes, at + 4) === 0) return
  const capacity = u32(bytes, at + 8)
  const controls = controlsOf(bytes, at, capacity, size)
  for (let i = 0; i < capacity; i++) if (bytes[controls + i] !== EMPTY) yield controls - (i + 1) * size
}

/** Where the entry of a key lies, or -1. `entryOf` leads from a bucket to its entry. */
function find(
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
  hashKey(entries.hash!, key)
  const control = controlByte()
  const mask = probeMask(capacity)
  let position = firstProbe(capacity)
  for (let stride = GROUP; stride <= mask + 1; position = (position + stride) & mask, stride += GROUP) {
    if (position >= probeLimit(capacity)) continue
    for (let i = position; i < position + GROUP; i++) {
      const byte = bytes[controls + i]
      // Nothing is ever removed, so a key lies before the first empty bucket on its way.
      if (byte === EMPTY) return -1
      if (byte !== control) continue
      const entry = entryOf(controls - ((i % capacity) + 1) * size)
      if (entries.key.matches(bytes, entry, key)) return entry
    }
  }
  // Only a table with no empty bucket gets here.
  return corrupt(controls)
}

const itself = (at: number): number => at

/** `HashMap` and `HashSet`. */
export function hashLookup(entries: Entries): Lookup {
  const { size, valueAt } = pairLayout(entries)
  return {
    *places(bytes, at) {
      for (const bucket of bucketsOf(bytes, at, size)) yield [bucket, bucket + valueAt]
    },
    find(bytes, at, key) {
      const found = find(bytes, at, entries, key, size, itself)
      return found < 0 ? -1 : found + valueAt
    },
  }
}

/** `IndexMap` and `IndexSet`. */
export function indexLookup(entries: Entries): Lookup {
  const run = pairLayout(entries)
  return {
    places: (bytes, at) => runPlaces(entries, bytes, at + ENTRIES_AT, u32(bytes, at + 4)),
    find(bytes, at, key) {
      const count = u32(bytes, at + 4)
      const start = follow(bytes, at + ENTRIES_AT, count * run.size)
      const entryOf = (bucket: number): number =>
        u32(bytes, bucket) < count ? start + u32(bytes, bucket) * run.size : corrupt(bucket)
      const found = find(bytes, at, entries, key, INDEX_SIZE, entryOf)
      return found < 0 ? -1 : found + run.valueAt
    },
  }
}
