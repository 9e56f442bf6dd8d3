import { deepStrictEqual, ok, strictEqual } from 'node:assert'
import {
  access,
  accessUnchecked,
  deserialize,
  fromBytes,
  serializedSize,
  toBytes,
  toBytesInto,
  type Type,
} from 'zerive'

// Node's assertions compare prototypes and signed zeros too, and are much faster than Vitest's on large values.

export function isMap(view: unknown): view is ReadonlyMap<unknown, unknown> {
  return typeof (view as Partial<ReadonlyMap<unknown, unknown>> | null)?.get === 'function'
}

function assertShowsEntries(view: ReadonlyMap<unknown, unknown>, entries: [unknown, unknown][]): void {
  strictEqual(view.size, entries.length)
  for (const [key, value] of entries) {
    ok(view.has(key), 'a key is not found')
    assertShows(view.get(key), value)
  }
  // The keys that a view hands out are views themselves, and must serve as keys too.
  strictEqual([...view.keys()].filter((key) => view.has(key)).length, entries.length)
}

/** Reads a view through its getters alone, so that no other generated code can hide a wrong one. */
function assertShows(view: unknown, value: unknown): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    deepStrictEqual(view, value)
  } else if (value instanceof RegExp || value instanceof ArrayBuffer) {
    deepStrictEqual(view, value)
  } else if (value instanceof Date || value instanceof URL) {
    strictEqual(JSON.stringify(view), JSON.stringify(value))
    strictEqual(Object.getPrototypeOf(view), Object.getPrototypeOf(value))
  } else if (value instanceof Set) {
    const set = view as ReadonlySet<unknown>
    strictEqual(set.size, value.size)
    for (const key of value) ok(set.has(key), 'a key is not found')
    strictEqual([...set].filter((key) => set.has(key)).length, value.size)
  } else if (isMap(view)) {
    if (value instanceof Map) return assertShowsEntries(view, [...value])
    // Beside an index signature, the named fields are getters and the rest are entries.
    const entries = Object.entries(value)
    const listed = new Set(view.keys())
    const isField = ([key]: [string, unknown]): boolean => !listed.has(key) && key in view
    for (const [key, field] of entries.filter(isField)) assertShows(Reflect.get(view, key), field)
    assertShowsEntries(
      view,
      entries.filter((entry) => !isField(entry)),
    )
  } else if (Symbol.iterator in value) {
    const shown = [...(view as Iterable<unknown>)]
    const items = [...(value as Iterable<unknown>)]
    strictEqual(shown.length, items.length)
    items.forEach((item, index) => assertShows(shown[index], item))
  } else {
    ok(Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(value), view as object), 'wrong class')
    for (const [key, field] of Object.entries(value)) assertShows(Reflect.get(view as object, key), field)
  }
}

/** Every way of reading `bytes` gives `value`. */
export function assertReadsAs(type: Type<unknown>, bytes: Uint8Array, value: unknown): void {
  deepStrictEqual(fromBytes(type, bytes), value)
  const view = access(type, bytes)
  assertShows(view, value)
  assertShows(accessUnchecked(type, bytes), value)
  deepStrictEqual(deserialize(type, view), value)
}

/** Every way of writing `value`, or a view of it, gives `bytes`. */
export function assertWritesAs(type: Type<unknown>, value: unknown, bytes: Uint8Array, hashed = false): void {
  const readBack = fromBytes(type, bytes)
  const again = hashed ? toBytes(type, readBack) : bytes
  // Equal bytes show that what was shared is shared again, which no comparison of values does.
  deepStrictEqual(toBytes(type, readBack), again)
  for (const [input, expected] of [
    [value, bytes],
    [access(type, bytes), again],
  ] as const) {
    deepStrictEqual(toBytes(type, input), expected)
    deepStrictEqual(toBytes(type, input, { pooled: true }), expected)
    strictEqual(serializedSize(type, input), expected.length)
    const dirty = new Uint8Array(expected.length).fill(0xaa)
    strictEqual(toBytesInto(type, input, dirty), expected.length)
    deepStrictEqual(dirty, expected)
  }
}
