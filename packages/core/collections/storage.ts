import { alignUp } from '../../schema/format.js'
import { Fault, show } from '../base/fault.js'
import type { Derives } from '../codec/codec.js'
import type { Reader } from '../state/reader.js'
import type { Writer } from '../state/writer.js'

/** The generated code for the keys and values of a map. A set has values of no size. */
export interface Entries {
  readonly key: Required<Derives>
  readonly value: Derives
  /** Feeds a key to the hasher. Only tables have one. */
  readonly hash?: (key: unknown) => void
}

/** Writes the entry that has `index` in the caller's order. */
export type WriteEntry = (index: number, data: DataView, keyAt: number, valueAt: number) => void
export type Place = readonly [keyAt: number, valueAt: number]

/** It is given the reader, so that validation has to make no closure. That shows with many small maps. */
export type Visit<T> = (reader: Reader, keyAt: number, valueAt: number) => T

/** One of rkyv's ways to lay out a collection. Each is a module, so an unused one is not bundled. */
export interface Storage {
  write(writer: Writer, data: DataView, at: number, keys: readonly unknown[], entry: WriteEntry): void
  /** Validates the structure and visits each entry. `results` receives them in the order of iteration. */
  walk<T>(reader: Reader, at: number, visit: Visit<T>, results?: T[]): void
  /** With `from`, a sorted storage begins at the first key that is not less. */
  places(bytes: Uint8Array, at: number, from?: readonly [key: unknown]): Iterable<Place>
  /** Where the value of a key lies, or -1. */
  find(bytes: Uint8Array, at: number, key: unknown): number
  /** Whether the entries lie in the order of their keys. */
  readonly sorted?: boolean
}

/** The layout of a key and its value side by side. */
export function pairLayout({ key, value }: Entries): { size: number; align: number; valueAt: number } {
  const align = Math.max(key.align, value.align)
  const valueAt = alignUp(key.size, value.align)
  return { size: alignUp(valueAt + value.size, align), align, valueAt }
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
