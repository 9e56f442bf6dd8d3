import { alignUp } from '../../schema/format.js'
import { Fault, show } from '../base/fault.js'
import type { Derives } from '../codec/codec.js'
import type { Place } from '../state/notes.js'
import type { Reader } from '../state/reader.js'
import { follow } from '../view/peek.js'

/** The generated code for the keys and values of a map. A set has values of no size. */
export interface Entries {
  readonly key: Required<Derives>
  readonly value: Derives
  /** Feeds a key to the hasher. Only tables have one. */
  readonly hash?: (key: unknown) => void
}

/** The first pass over the entry that has `index` in the caller's order. */
export type NoteEntry = (index: number, notes: DataView, keyAt: number, valueAt: number) => void
export type EntryAt = readonly [keyAt: number, valueAt: number]

/** It is given the reader, so that validation has to make no closure. That shows with many small maps. */
export type Visit<T> = (reader: Reader, keyAt: number, valueAt: number) => T

/** How a view finds the entries in one of rkyv's layouts. Each is a module, so an unused one is not bundled. */
export interface Lookup {
  /** With `from`, a sorted storage begins at the first key that is not less. */
  places(bytes: Uint8Array, at: number, from?: readonly [key: unknown]): Iterable<EntryAt>
  /** Where the value of a key lies, or -1. */
  find(bytes: Uint8Array, at: number, key: unknown): number
  /** Whether the entries lie in the order of their keys. */
  readonly sorted?: boolean
  /** For a storage that is not sorted, though its type promises the view this method. */
  readonly range?: () => never
}

/** A layout that the runtime also writes and validates. For tables, generated code does that. */
export interface Storage extends Lookup {
  note(notes: DataView, at: number, keys: readonly unknown[], entry: NoteEntry): void
  readonly place: Place
  /** Validates the structure and visits each entry. `results` receives them in the order of iteration. */
  walk<T>(reader: Reader, at: number, visit: Visit<T>, results?: T[]): void
}

/** The layout of a key and its value side by side. */
export function pairLayout({ key, value }: Entries): { size: number; align: number; valueAt: number } {
  const align = Math.max(key.align, value.align)
  const valueAt = alignUp(key.size, value.align)
  return { size: alignUp(valueAt + value.size, align), align, valueAt }
}

export function pairPlacer(entries: Entries): Place {
  const { valueAt } = pairLayout(entries)
  return (notes, from, data, at) => {
    entries.key.place(notes, from, data, at)
    entries.value.place(notes, from + valueAt, data, at + valueAt)
  }
}

export function duplicate(key: unknown): Fault {
  return new Fault('DUPLICATE_KEY', `two keys are equal by value: ${show(key)}`)
}

/** The indices of `keys` in the keys' order. */
export function sortedIndices(
  keys: readonly unknown[],
  compare: (a: unknown, b: unknown) => number,
): number[] {
  return keys.map((_, i) => i).sort((a, b) => compare(keys[a], keys[b]))
}

export function sortedDistinct(keys: readonly unknown[], { key }: Entries): number[] {
  const order = sortedIndices(keys, key.compare)
  for (let i = 1; i < order.length; i++) {
    if (key.compare(keys[order[i - 1]!], keys[order[i]!]) === 0) throw duplicate(keys[order[i]!])
  }
  return order
}

/** Like rkyv, validation lets an archive repeat a key. As in Rust, the last of each then wins. */
export function distinctIndices(
  keys: readonly unknown[],
  compare: (a: unknown, b: unknown) => number,
): number[] {
  const order = sortedIndices(keys, compare)
  const isLast = (index: number, rank: number): boolean =>
    rank + 1 === order.length || compare(keys[index], keys[order[rank + 1]!]) !== 0
  return order.filter(isLast).sort((a, b) => a - b)
}

/** The entries that lie side by side behind the pointer at `at`. */
export function* runPlaces(
  entries: Entries,
  bytes: Uint8Array,
  at: number,
  count: number,
): Generator<EntryAt> {
  const { size, valueAt } = pairLayout(entries)
  const start = follow(bytes, at, count * size)
  for (let i = 0; i < count; i++) yield [start + i * size, start + i * size + valueAt]
}
