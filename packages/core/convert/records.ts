// Keeps the promise of `Archived<T>` that a Record is a ReadonlyMap, for values that a wrapper makes.
import type { RecordMap } from '../../schema/model.js'
import type { Converter } from './define.js'

class RecordView extends Map<string, unknown> {
  toJSON(): object {
    return Object.fromEntries(this)
  }
}

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** A copy with each Record as a map, or as an object. What leads to no Record is not copied. */
function reshape(steps: RecordMap, index: number, value: unknown, asMap: boolean): unknown {
  const step = steps[index]
  if (!step) return value
  const { element = -1, value: inner, fields } = step
  if (Array.isArray(value))
    return steps[element] ? value.map((item) => reshape(steps, element, item, asMap)) : value
  if (inner !== undefined) {
    const isView = value instanceof RecordView
    if (!isView && !(isPlain(value) && (asMap || steps[inner]))) return value
    const entries = (isView ? [...value] : Object.entries(value)).map(
      ([key, item]) => [key, reshape(steps, inner, item, asMap)] as const,
    )
    return asMap ? new RecordView(entries) : Object.fromEntries(entries)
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
