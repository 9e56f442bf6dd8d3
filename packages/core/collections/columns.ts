// Between JavaScript's collections and plain lists of their entries.
import { Fault, show, within } from '../base/fault.js'
import { checkIntact } from '../codec/intact.js'
import { entriesOfView, FIELDS, FINGERPRINT, type StructView } from '../codec/view-keys.js'
import { setEntry } from '../read/record.js'
import { reserve, type Note } from '../state/notes.js'
import { out } from '../state/output.js'
import { reject } from '../write/scalars.js'
import { iterableOf } from '../write/sequence.js'
import { distinctIndices } from './storage.js'

export type Form = 'record' | 'Map' | 'Set'
type Compare = (a: unknown, b: unknown) => number

export type Columns = [keys: unknown[], values: unknown[]]

/** The tag leaves out a Date or a Promise, which would pass for an empty object. */
export const isRecord = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object Object]' && !(Symbol.iterator in (value as object))

/** On a large object, `Object.values` takes longer than a lookup for each key. */
function propertiesOf(record: object): Columns {
  checkIntact(record)
  const keys = Object.keys(record)
  const values = new Array<unknown>(keys.length)
  for (let i = 0; i < keys.length; i++) values[i] = (record as Record<string, unknown>)[keys[i]!]
  return [keys, values]
}

export function columnsOf(collection: unknown, hasValues: boolean): Columns {
  checkIntact(collection)
  // A struct's view has no properties of its own.
  if (FIELDS in (collection as object))
    collection = entriesOfView(collection as StructView).filter(([, value]) => value !== undefined)
  if (!(Symbol.iterator in (collection as object))) return propertiesOf(collection as object)
  if (!hasValues) return [[...(collection as Iterable<unknown>)], []]
  // The engine copies these two in one step each, and makes no entry.
  if (Object.getPrototypeOf(collection) === Map.prototype) {
    const map = collection as Map<unknown, unknown>
    return [[...map.keys()], [...map.values()]]
  }
  const columns: Columns = [[], []]
  for (const entry of collection as Iterable<unknown>) {
    if (!Array.isArray(entry) || entry.length !== 2) reject(entry, 'an entry, [key, value]')
    columns[0].push(entry[0])
    columns[1].push(entry[1])
  }
  return columns
}

const EXPECTED = { record: 'an object', Map: 'a Map', Set: 'a Set' }

/** The entries of a collection that is to be written. Keys that have no `compare` are equal as in a `Map`. */
export function entriesToWrite(collection: unknown, form: Form, compare?: Compare): Columns {
  if (form === 'record' && typeof collection === 'object' && collection !== null) {
    const isPlain = Object.getPrototypeOf(collection) === Object.prototype
    if (isPlain && !(Symbol.iterator in collection)) return propertiesOf(collection)
  }
  const repeatable =
    (form === 'record' && isRecord(collection)) || collection instanceof Map || collection instanceof Set
  if (!repeatable) iterableOf(collection, EXPECTED[form])
  const [keys, values] = columnsOf(collection, form !== 'Set')
  if (!(FINGERPRINT in (collection as object))) return [keys, values]
  // An archive may repeat a key, and its view is then written as it is read.
  const kept = compare
    ? distinctIndices(keys, compare)
    : [...new Map(keys.map((key, i) => [key, i])).values()].sort((a, b) => a - b)
  return [kept.map((i) => keys[i]), kept.map((i) => values[i])]
}

/** Hashing and sorting take keys on trust. If one of them is at fault, writing it says how. */
export function blameKey(
  error: unknown,
  keys: readonly unknown[],
  code: { size: number; note: Note },
): unknown {
  if (!(error instanceof Error || error instanceof Fault)) return error
  const at = reserve(code.size)
  const notes = out.data
  for (const key of keys) {
    try {
      code.note(notes, at, key)
    } catch (fault) {
      return within(fault, stepOf(key))
    }
  }
  return error
}

export const MapClass = Map
export const SetClass = Set

export function collect(
  entries: readonly (readonly [unknown, unknown])[],
  hasValues: boolean,
  record = false,
): unknown {
  if (!hasValues) return new Set(entries.map(([key]) => key))
  if (!record) return new Map(entries)
  const object: Record<string, unknown> = {}
  for (const [key, each] of entries as [string, unknown][]) setEntry(object, key, each)
  return object
}

/** A `Map` merges equal primitives by itself, but not equal objects. */
export function collectDistinct(
  entries: readonly (readonly [unknown, unknown])[],
  form: Form,
  compare?: Compare,
): unknown {
  const keys = compare ? entries.map(([key]) => key) : []
  const merged = keys.some((key) => Object(key) === key)
    ? distinctIndices(keys, compare!).map((i) => entries[i]!)
    : entries
  return collect(merged, form !== 'Set', form === 'record')
}

/** Stands for a key that has not been read. */
export const NO_KEY = {}

/** How an entry appears in an error's path. */
export const stepOf = (key: unknown): string => (Object(key) === key ? '[entry]' : `[${show(key)}]`)

export const withinEntry = (error: unknown, key: unknown, collection?: unknown): unknown =>
  within(error, stepOf(key), collection)
