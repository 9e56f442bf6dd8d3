// The option `exact`. Generated code calls these only while it is on.
import { Fault, show, stepTo, within } from '../base/fault.js'
import { entriesOfView, FIELDS, type StructView } from '../codec/view-keys.js'

/**
 * Refuses the properties of an object or a view that are not among `names`, or those of an array that are no index.
 * One that holds `undefined` loses nothing.
 */
export function checkKeys(object: object, names?: readonly string[]): void {
  const view = object as StructView
  const value = view[FIELDS] ? Object.fromEntries(entriesOfView(view)) : view
  for (const key of Object.keys(value)) {
    if (!(names?.includes(key) ?? /^\d+$/.test(key)) && value[key] !== undefined)
      throw within(new Fault('UNKNOWN_FIELD', 'the type has no such field'), stepTo(key))
  }
}

/** `{}` admits any object, and a Map, a Date or the view of a collection has its contents in no property. */
export function checkEmpty(value: object): void {
  checkKeys(value, [])
  if (Symbol.iterator in value || Object.prototype.toString.call(value) !== '[object Object]')
    throw new Fault('UNKNOWN_FIELD', `the type declares nothing of ${show(value)}`)
}
