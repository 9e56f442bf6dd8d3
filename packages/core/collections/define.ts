import { Fault, within } from '../base/fault.js'
import type { Derives } from '../codec/codec.js'
import { FINGERPRINT } from '../codec/view-keys.js'
import type { Reader } from '../state/reader.js'
import type { Writer } from '../state/writer.js'
import { iterableOf } from '../write/sequence.js'
import { collect, columnsOf, isRecord, stepOf } from './columns.js'
import { distinctIndices, sortedIndices, type Entries, type Storage } from './storage.js'
import { createViewClass } from './views.js'

export interface CollectionSpec extends Omit<Entries, 'value'> {
  readonly value?: Derives
  readonly storage: (entries: Entries) => Storage
  /** Its values are plain objects. */
  readonly record?: boolean
  /** The keys of a record that its view has getters for. */
  readonly named?: readonly string[]
  /** Keys are equal exactly when a `Map` takes them to be. */
  readonly primitive?: boolean
  readonly fingerprint: string
}

const nothing = (): undefined => undefined
const NO_VALUE: Derives = {
  size: 0,
  align: 1,
  write: nothing,
  check: nothing,
  read: nothing,
  view: nothing,
  equals: () => true,
  compare: () => 0,
}

function writeCollection(spec: CollectionSpec, { key, value }: Entries, storage: Storage): Derives['write'] {
  return function write(writer: Writer, data, at, collection): void {
    const repeatable =
      (spec.record && isRecord(collection)) || collection instanceof Map || collection instanceof Set
    if (!repeatable)
      iterableOf(writer, collection, spec.record ? 'an object' : spec.value ? 'a Map' : 'a Set')
    const [keys, values] = columnsOf(collection, spec.value !== undefined)
    let placed = false
    const entry = (index: number, out: DataView, keyAt: number, valueAt: number): void => {
      placed = true
      try {
        key.write(writer, out, keyAt, keys[index])
        value.write(writer, out, valueAt, values[index])
      } catch (error) {
        throw within(error, stepOf(keys[index]), collection)
      }
    }
    try {
      storage.write(writer, data, at, keys, entry)
    } catch (error) {
      if (
        !placed &&
        error instanceof Fault &&
        error.code === 'DUPLICATE_KEY' &&
        FINGERPRINT in (collection as object)
      ) {
        const kept = distinctIndices(keys, key.compare).map((i) =>
          spec.value ? [keys[i], values[i]] : keys[i],
        )
        return write(writer, data, at, kept)
      }
      // Hashing and sorting take keys on trust. If one of them is at fault, writing it says how.
      if (!placed && (error instanceof Error || error instanceof Fault)) {
        const out = writer.open(key.size)
        keys.forEach((each) => {
          try {
            key.write(writer, out, 0, each)
          } catch (fault) {
            throw within(fault, stepOf(each))
          }
        })
      }
      throw error
    }
  }
}

function equality(spec: CollectionSpec, { key, value }: Entries): Derives['equals'] {
  return (a, b) => {
    const [keysA, valuesA] = columnsOf(a, spec.value !== undefined)
    const [keysB, valuesB] = columnsOf(b, spec.value !== undefined)
    if (keysA.length !== keysB.length) return false
    if (spec.primitive) {
      const unmatched = new Map(keysB.map((each, i) => [each, i]))
      return keysA.every((each, i) => {
        const j = unmatched.get(each)
        return unmatched.delete(each) && value.equals!(valuesA[i], valuesB[j!])
      })
    }
    const orderB = sortedIndices(keysB, key.compare)
    return sortedIndices(keysA, key.compare).every(
      (i, rank) =>
        key.equals(keysA[i], keysB[orderB[rank]!]) && value.equals!(valuesA[i], valuesB[orderB[rank]!]),
    )
  }
}

function ordering(spec: CollectionSpec, { key, value }: Entries): Derives['compare'] {
  return (a, b) => {
    const [keysA, valuesA] = columnsOf(a, spec.value !== undefined)
    const [keysB, valuesB] = columnsOf(b, spec.value !== undefined)
    const orderA = sortedIndices(keysA, key.compare)
    const orderB = sortedIndices(keysB, key.compare)
    for (let rank = 0; rank < orderA.length && rank < orderB.length; rank++) {
      const [i, j] = [orderA[rank]!, orderB[rank]!]
      const order = key.compare(keysA[i], keysB[j]) || value.compare!(valuesA[i], valuesB[j])
      if (order !== 0) return order
    }
    return orderA.length - orderB.length
  }
}

/** Joins a storage with the generated code for its keys and values. */
export function defineCollection(spec: CollectionSpec): Omit<Derives, 'size' | 'align'> {
  const entries = { key: spec.key, value: spec.value ?? NO_VALUE, hash: spec.hash }
  const { key, value } = entries
  const storage = spec.storage(entries)
  const View = createViewClass(entries, storage, spec.record ? 'record' : spec.value ? 'Map' : 'Set', spec)
  const equals = equality(spec, entries)!

  const inEntry = (error: unknown, reader: Reader, soundKeyAt: number): unknown =>
    within(error, soundKeyAt >= 0 && spec.primitive ? stepOf(key.view(reader.bytes, soundKeyAt)) : '[entry]')

  function checkEntry(reader: Reader, keyAt: number, valueAt: number): void {
    let soundKeyAt = -1
    try {
      key.check(reader, keyAt)
      soundKeyAt = keyAt
      value.check(reader, valueAt)
    } catch (error) {
      throw inEntry(error, reader, soundKeyAt)
    }
  }

  function readEntry(reader: Reader, keyAt: number, valueAt: number): [unknown, unknown] {
    let soundKeyAt = -1
    try {
      const first = key.read(reader, keyAt)
      soundKeyAt = keyAt
      return [first, value.read(reader, valueAt)]
    } catch (error) {
      throw inEntry(error, reader, soundKeyAt)
    }
  }

  /** Keeps no list of entries. That needs them visited in their order, which a B-tree's are not. */
  function readStraight(reader: Reader, at: number): unknown {
    const map = new Map<unknown, unknown>()
    storage.walk(reader, at, (_, keyAt, valueAt) => {
      const entry = readEntry(reader, keyAt, valueAt)
      map.set(entry[0], entry[1])
    })
    return map
  }

  function readListed(reader: Reader, at: number): unknown {
    const results: [unknown, unknown][] = []
    storage.walk(reader, at, readEntry, results)
    // A Map merges equal primitives by itself, but not equal objects.
    const keys = spec.primitive ? [] : results.map(([each]) => each)
    const merged = keys.some((each) => Object(each) === each)
      ? distinctIndices(keys, key.compare).map((i) => results[i]!)
      : results
    return collect(merged, spec.value !== undefined, spec.record)
  }

  return {
    write: writeCollection(spec, entries, storage),
    check: (reader, at) => storage.walk(reader, at, checkEntry),
    read: spec.primitive && spec.value && !spec.record && !storage.sorted ? readStraight : readListed,
    view: (bytes, at) => new View(bytes, at),
    equals,
    matches: (bytes, at, other) => equals(new View(bytes, at), other),
    compare: ordering(spec, entries),
  }
}
