// Optional fields with the names of what every object inherits.
import { expect, test } from 'vitest'
import { access, compare, derive, deserialize, equals, fromBytes, toBytes } from 'zerive'
import type { Bincoded, Type, u8 } from 'zerive'

interface Named {
  toString?: string
  constructor?: string
  __proto__?: string
  valueOf?: string
  hasOwnProperty?: string
}

const NAMES = ['toString', 'constructor', '__proto__', 'valueOf', 'hasOwnProperty']
const full = Object.fromEntries(NAMES.map((name) => [name, name]))

test.each<[string, Type<unknown>]>([
  ['a struct', derive<Named>()],
  ['a union', derive<Named | { other: u8 } | string>()],
  ['bincode', derive<Bincoded<Named>>()],
])('in %s they may be absent or present', (_, type) => {
  for (const value of [{}, full, ...NAMES.map((name) => ({ [name]: 'one' }))]) {
    const bytes = toBytes(type, value, { exact: true })
    const view = access(type, bytes) as object
    for (const copy of [fromBytes(type, bytes), deserialize(type, view)])
      expect(Object.entries(copy as object)).toEqual(Object.entries(value))
    expect(toBytes(type, view)).toEqual(bytes)
    expect([equals(type, view, value), equals(type, value, value)]).toEqual([true, true])
    expect(equals(type, view, full)).toBe(value === full)
    expect(compare(type, view, value)).toBe(0)
  }
})

test('a view gives the field, and not the method', () => {
  const type: Type<unknown> = derive<Named>()
  const read = (value: object) =>
    NAMES.map((name): unknown => Reflect.get(access(type, toBytes(type, value)) as object, name))
  expect(read({})).toEqual(NAMES.map(() => undefined))
  expect(read(full)).toEqual(NAMES)
})
