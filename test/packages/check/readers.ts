import { isObject } from './expected.js'

/** One way to take an array or an object apart. It gives `undefined` for anything else. */
export interface Reader {
  items(actual: unknown): unknown[] | undefined
  entries(actual: unknown): [unknown, unknown][] | undefined
}

type Fields = Record<string, unknown>
type Sequence = Pick<readonly unknown[], 'at' | 'length' | typeof Symbol.iterator>

const isReference = (value: unknown): value is object => typeof value === 'object' && value !== null
const isSequence = (value: unknown): value is Sequence =>
  isReference(value) && Symbol.iterator in value && typeof (value as Sequence).at === 'function'
const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> =>
  isReference(value) && Symbol.iterator in value && !isSequence(value)

/** A view's fields are getters of its prototypes, and those of parsed JSON are its own. */
function fieldsOf(view: object): [string, unknown][] {
  if (Object.getPrototypeOf(view) === Object.prototype) return Object.entries(view)
  const names = new Set<string>()
  for (let at = Object.getPrototypeOf(view); at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(at)))
      if (get) names.add(name)
  }
  // A record's `constructor` is a getter too, for the sake of an entry of that name.
  if (isMap(view)) names.delete('constructor')
  const fields = Array.from(names, (name): [string, unknown] => [name, (view as Fields)[name]])
  if (!isMap(view)) return fields
  // A getter may repeat an entry. A `size` that is not the count is taken for a field, and compared as one.
  const entries = new Map(view)
  return fields.filter(
    ([name, value]) =>
      !(name === 'size' ? value === entries.size : entries.has(name) && entries.get(name) === value),
  )
}

export const asValue: Reader = {
  items: (actual) => (Array.isArray(actual) ? actual : undefined),
  entries: (actual) =>
    actual instanceof Map ? [...actual] : isObject(actual) ? Object.entries(actual) : undefined,
}

export const byIteration: Reader = {
  items: (view) => (isSequence(view) ? [...view] : undefined),
  entries: (view) =>
    isReference(view) && !isSequence(view) ? [...fieldsOf(view), ...(isMap(view) ? view : [])] : undefined,
}

export const byLookup: Reader = {
  items: (view) =>
    isSequence(view) ? Array.from({ length: view.length }, (_, index) => view.at(index)) : undefined,
  entries(view) {
    if (!isMap(view)) return byIteration.entries(view)
    const keys = [...view.keys()]
    return [
      ...fieldsOf(view),
      ...keys.map((key): [unknown, unknown] => [key, view.has(key) ? view.get(key) : undefined]),
    ]
  },
}
