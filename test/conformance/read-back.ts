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

/** Reads a view through its getters alone, so that no other generated code can hide a wrong one. */
function assertShows(view: unknown, value: unknown): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) {
    deepStrictEqual(view, value)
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
export function assertWritesAs(type: Type<unknown>, value: unknown, bytes: Uint8Array): void {
  for (const input of [value, access(type, bytes)]) {
    deepStrictEqual(toBytes(type, input), bytes)
    deepStrictEqual(toBytes(type, input, { pooled: true }), bytes)
    strictEqual(serializedSize(type, input), bytes.length)
    const dirty = new Uint8Array(bytes.length).fill(0xaa)
    strictEqual(toBytesInto(type, input, dirty), bytes.length)
    deepStrictEqual(dirty, bytes)
  }
}
