import type { Case } from '../case.js'

/** Whether a value is compared by its properties, unlike a `Date` or a `Map`. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]'
}

/** A copy without the undeclared properties. One that is `undefined` counts as absent. */
export function declaredPart(value: unknown, undeclared: Case['undeclared'], path = ''): unknown {
  if (Array.isArray(value))
    return value.map((item, index) => declaredPart(item, undeclared, `${path}[${index}]`))
  if (!isObject(value)) return value
  return Object.fromEntries(
    Object.keys(value)
      .filter(
        (key) => value[key] !== undefined && !undeclared?.({ owner: value, key, path: `${path}.${key}` }),
      )
      .map((key) => [key, declaredPart(value[key], undeclared, `${path}.${key}`)]),
  )
}
