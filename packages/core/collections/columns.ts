// Between JavaScript's collections and plain lists of their entries.
import { show } from '../base/fault.js'
import { FIELDS, type StructView } from '../codec/view-keys.js'
import { setOwn } from '../read/scalars.js'
import { entriesOfView } from '../view/view.js'
import { reject } from '../write/scalars.js'

type Columns = [keys: unknown[], values: unknown[]]

/** The tag leaves out a Date or a Promise, which would pass for an empty object. */
export const isRecord = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === '[object Object]' && !(Symbol.iterator in (value as object))

export function columnsOf(collection: unknown, hasValues: boolean): Columns {
  // A struct's view has no properties of its own.
  if (FIELDS in (collection as object))
    collection = entriesOfView(collection as StructView).filter(([, value]) => value !== undefined)
  if (!(Symbol.iterator in (collection as object)))
    return [Object.keys(collection as object), Object.values(collection as object)]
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

export function collect(
  entries: readonly (readonly [unknown, unknown])[],
  hasValues: boolean,
  record = false,
): unknown {
  if (!hasValues) return new Set(entries.map(([key]) => key))
  if (!record) return new Map(entries)
  const object: Record<string, unknown> = {}
  for (const [key, each] of entries as [string, unknown][]) {
    if (key in object) setOwn(object, key, each)
    else object[key] = each
  }
  return object
}

/** How an entry appears in an error's path. */
export const stepOf = (key: unknown): string => (Object(key) === key ? '[entry]' : `[${show(key)}]`)
