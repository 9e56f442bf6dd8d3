// An object with an index signature is a struct of its named fields, whose last field is a map of the rest.
import { show } from '../base/fault.js'
import { FIELDS, REST, type StructView } from '../codec/view-keys.js'
import { invalidValue, setOwn } from '../read/scalars.js'
import { readKeys } from '../view/brackets.js'
import type { ViewClass } from '../view/view.js'
import { reject } from '../write/scalars.js'
import { columnsOf, isRecord, type Columns } from './columns.js'
import { namedField, restView } from './record-view.js'

export function namesOf(...names: string[]): ReadonlySet<string> {
  return new Set(names)
}

/** The properties of a value or a view that no field names. */
export function restOf(value: StructView, names: ReadonlySet<string>): ReadonlyMap<string, unknown> {
  const rest = new Map<string, unknown>()
  if (!value[FIELDS] && !isRecord(value)) reject(value, 'an object')
  // Only the rest is read, so that no field's getter runs twice.
  for (const key of value[FIELDS] ?? Object.keys(value)) {
    if (!names.has(key) && !(value[FIELDS] && value[key] === undefined)) rest.set(key, value[key])
  }
  for (const [key, each] of value[REST] ?? []) if (!names.has(key)) rest.set(key, each)
  return rest
}

/** The same as two lists, for writing. */
export function restToWrite(value: StructView, names: ReadonlySet<string>): Columns {
  if (Object.getPrototypeOf(value) !== Object.prototype || Symbol.iterator in value)
    return columnsOf(restOf(value, names), true)
  const keys = Object.keys(value).filter((key) => !names.has(key))
  return [keys, keys.map((key) => value[key])]
}

/** No writer of ours puts a field's name in the map. Reading it would replace the field, with another type. */
export function checkRestKey(key: string, names: ReadonlySet<string>, at: number): string {
  return names.has(key) ? invalidValue(at, 'a key that is no field of the object', show(key)) : key
}

/** Joins the fields and the rest. That is a `Map` where it is decoded for a view. */
export function withRest(fields: object, rest: object, names: ReadonlySet<string>, at: number): object {
  for (const key of rest instanceof Map ? rest.keys() : Object.keys(rest))
    checkRestKey(key as string, names, at)
  if (rest instanceof Map) return restView(fields, rest, names)
  for (const [key, value] of Object.entries(rest)) setOwn(fields, key, value)
  return fields
}

/** Gives a struct's view the methods of its map, except where a field has the name. */
export function defineRestView({ prototype }: ViewClass): void {
  type Self = { readonly [REST]: ReadonlyMap<string, unknown> }
  const define = (key: PropertyKey, descriptor: PropertyDescriptor): unknown =>
    Object.hasOwn(prototype, key) || Object.defineProperty(prototype, key, descriptor)
  define('size', {
    get(this: Self): number {
      return this[REST].size
    },
  })
  define('get', {
    value(this: Self, key: string): unknown {
      const field = namedField(this, key)
      return field === undefined ? this[REST].get(key) : field
    },
  })
  define('has', {
    value(this: Self, key: string): boolean {
      return namedField(this, key) !== undefined || this[REST].has(key)
    },
  })
  for (const key of ['keys', 'values', 'entries', 'forEach', Symbol.iterator] as const) {
    define(key, {
      value(this: Self, ...args: unknown[]): unknown {
        const rest = this[REST]
        return Reflect.apply(rest[key], rest, args)
      },
    })
  }
  readKeys<Self>(prototype, (view, key) => view[REST].get(key))
}
