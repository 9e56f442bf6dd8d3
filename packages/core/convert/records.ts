// Keeps the promise of `Archived<T>` that a Record is a ReadonlyMap, for values that a wrapper makes.
import type { RecordMap } from '../../schema/model.js'
import { checkIntact } from '../codec/intact.js'
import { hideMembers, RecordView } from '../collections/record-view.js'
import { setOwn } from '../read/scalars.js'
import type { Converter } from './define.js'
import { isPlainObject } from './json.js'

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && isPlainObject(value)
}

/** A copy with each Record as a map, or as an object. What leads to no Record is not copied. */
function reshape(steps: RecordMap, index: number, value: unknown, asMap: boolean): unknown {
  const step = steps[index]
  if (!step) return value
  checkIntact(value)
  const { element = -1, value: inner, fields } = step
  if (Array.isArray(value))
    return steps[element] ? value.map((item) => reshape(steps, element, item, asMap)) : value
  if (inner !== undefined) {
    const isView = value instanceof RecordView
    if (!isView && !(isPlain(value) && (asMap || steps[inner]))) return value
    const named = new Map(fields)
    const entries = (isView ? [...value] : Object.entries(value)).map(
      ([key, item]) => [key, reshape(steps, named.get(key) ?? inner, item, asMap)] as const,
    )
    if (!asMap) return Object.fromEntries(entries)
    const view = new RecordView(entries)
    hideMembers(view, named.keys())
    // The map has every property, and the named ones can also be read as fields.
    for (const [key, item] of entries) if (named.has(key)) setOwn(view, key, item)
    return view
  }
  if (!isPlain(value)) return value
  const copy = { ...value }
  for (const [name, next] of fields)
    if (Object.hasOwn(copy, name)) copy[name] = reshape(steps, next, copy[name], asMap)
  return copy
}

export function recordsConverter(converter: Converter, json: string): Converter {
  const steps = JSON.parse(json) as RecordMap
  return {
    into: (value) => converter.into(reshape(steps, 0, value, false)),
    from: (stored) => converter.from(stored),
    show: (value) => reshape(steps, 0, value, true),
  }
}
