// The views of collections are none of the platform's, so `Array.isArray` and `instanceof` do not know them.
import { REST } from '../codec/view-keys.js'
import type { ArchivedVec, MixedWithVec, ShadowedMap } from '../types/collections.js'
import type { IsAnyObject } from '../types/kinds.js'
import { formOf } from '../unions/forms.js'

declare global {
  interface ArrayConstructor {
    /**
     * Narrows nothing, so that code which counts on it for a view does not compile.
     * @deprecated This is false for the view of an array. Use `isArchivedVec` from zerive.
     */
    isArray<T>(view: T & NoInfer<MixedWithVec<T>>): boolean
    // Repeated, since `filter(Array.isArray)` takes the last signature.
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    isArray(arg: any): arg is any[]
  }
}

/** The members of `T` that are a `Kind`. Where `T` says too little to have members, it is `Otherwise`. */
type Those<T, Kind, Otherwise = Kind> =
  | Extract<T, Kind>
  | (T extends unknown
      ? unknown extends T
        ? T & Otherwise
        : IsAnyObject<T> extends true
          ? T & Otherwise
          : never
      : never)

type AnyMap = ReadonlyMap<unknown, unknown> | ShadowedMap<unknown>

/** Whether this is the view of an array, or an array, as the view of a tuple is. */
export function isArchivedVec<T>(
  value: T,
): value is Those<T, ArchivedVec<unknown> | readonly unknown[], ArchivedVec<unknown>> {
  return formOf(value) === 'array'
}

/** Whether this is a `Map`, or the view of a map or of an object with an index signature. */
export function isArchivedMap<T>(value: T): value is Those<T, AnyMap, ReadonlyMap<unknown, unknown>> {
  const form = formOf(value)
  return form === 'Map' || form === 'record' || (form === 'object' && REST in (value as object))
}

/** Whether this is a `Set`, or the view of one. */
export function isArchivedSet<T>(value: T): value is Exclude<Those<T, ReadonlySet<unknown>>, AnyMap> {
  // To the checker, a map has all that a set has.
  return formOf(value) === 'Set'
}
