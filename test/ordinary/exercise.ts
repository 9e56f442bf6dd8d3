// What every kind of type has to do, whatever its layout.
import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { access, compare, deserialize, equals, fromBytes, serializedSize, toBytes, type Type } from 'zerive'

/** Tables hold types of every sort, and tests of bad input pass what the checker would refuse. */
export const loose = (type: unknown) => type as Type<unknown>

export const bytesOf = (type: unknown, value: unknown) => toBytes(loose(type), value)

export const roundTrip = (type: unknown, value: unknown) => fromBytes(loose(type), bytesOf(type, value))

/** Reads a view as a user would who knows what is in it. */
function expectView(view: unknown, value: unknown): void {
  const map = view as ReadonlyMap<unknown, unknown>
  if (Array.isArray(value)) {
    expect((view as unknown[]).length).toBe(value.length)
    value.forEach((item, i) => expectView((view as unknown[]).at(i), item))
  } else if (value instanceof Map || value instanceof Set) {
    expect(map.size).toBe(value.size)
    for (const [key, item] of value.entries()) {
      expect(map.has(key)).toBe(true)
      if (value instanceof Map) expectView(map.get(key), item)
    }
  } else if (value && Object.getPrototypeOf(value) === Object.prototype) {
    for (const [key, item] of Object.entries(value)) {
      const entries = Symbol.iterator in map && typeof map.get !== 'function' ? new Map(map) : map
      const isEntry = typeof entries.get === 'function' && entries.has(key)
      expectView(isEntry ? entries.get(key) : (view as Record<string, unknown>)[key], item)
    }
  } else expect(view).toStrictEqual(value)
}

/** `values` all differ. */
export function expectWhole(given: unknown, values: readonly unknown[]): void {
  const type = loose(given)
  const views = values.map((value) => access(type, toBytes(type, value)))
  values.forEach((value, i) => {
    const bytes = toBytes(type, value)
    expect(fromBytes(type, bytes)).toStrictEqual(value)
    expect(serializedSize(type, value)).toBe(bytes.length)
    expectView(views[i], value)
    expect(roundTrip(type, views[i])).toStrictEqual(value)
    expect(deserialize(type, views[i])).toStrictEqual(value)
    values.forEach((other, j) => {
      const pairs = [value, views[i]].flatMap((a) => [other, views[j]].map((b) => equals(type, a, b)))
      expect(pairs, `values ${i} and ${j}`).toEqual(Array(4).fill(i === j))
    })
  })
}

/** `values` ascend. */
export function expectOrder(given: unknown, values: readonly unknown[]): void {
  const type = loose(given)
  const forms = values.map((value) => [value, access(type, toBytes(type, value))])
  forms.forEach((left, i) =>
    forms.forEach((right, j) => {
      const orders = left.flatMap((a) => right.map((b) => compare(type, a, b)))
      expect(orders, `values ${i} and ${j}`).toEqual(Array(4).fill(Math.sign(i - j)))
    }),
  )
}

/** `type` is a set of the values. */
export function expectKeys(type: unknown, values: readonly unknown[]): void {
  const [absent, ...keys] = values
  const view = access(loose(type), bytesOf(type, new Set(keys))) as ReadonlySet<unknown>
  expect(view.has(absent)).toBe(false)
  expect([...keys, ...view].filter((key) => !view.has(key))).toEqual([])
  const back = [...(roundTrip(type, view) as Set<unknown>)]
  expect(back).toHaveLength(keys.length)
  expect(keys.filter((key) => !back.some((each) => isDeepStrictEqual(each, key)))).toEqual([])
  expect(equals(loose(type), view, new Set(keys.toReversed()))).toBe(true)
}
