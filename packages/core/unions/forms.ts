import { CLASS } from '../codec/codec.js'
import { FIELDS, FORM } from '../codec/view-keys.js'
import { tagOf } from '../convert/platform.js'

/**
 * The sort of value that a union's members are first told apart by: the result of `typeof`, `null`, `array`,
 * `record` for the view of one, `iterable`, or the name of a class of the platform.
 */
export function formOf(value: unknown): string {
  if (typeof value !== 'object') return typeof value
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'array'
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype === Object.prototype) return Symbol.iterator in value ? 'iterable' : 'object'
  const { [FORM]: form, [CLASS]: owner } = value as { [FORM]?: string; [CLASS]?: unknown }
  if (form ?? owner) return form ?? 'object'
  const tag = tagOf(value)
  return tag !== 'Object' ? tag : Symbol.iterator in value ? 'iterable' : 'object'
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !(FIELDS in value)
}
