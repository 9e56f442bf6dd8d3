import { describe, expect, test } from 'vitest'
import {
  access,
  Archive,
  compare,
  derive,
  equals,
  SerializeError,
  type Bincoded,
  type f32,
  type u8,
  type u16,
} from 'zerive'
import { failure } from '../api/failure.js'
import { bytesOf, loose, roundTrip } from './exercise.js'
import type { Hook } from './fixtures/package.js'
import type { Code } from './rows.js'

type Deep = { next: Deep; left: u8 } | { next: Deep; left: u8; right?: u8 } | { end: boolean }
const Deep = derive<Deep>()

// This comes first, since a function that has never run needs more stack than one that has.
test('a choice that ran out of stack leaves nothing behind', () => {
  let long: unknown = { end: true }
  for (let i = 0; i < 50_000; i++) long = { next: long, left: 1 }
  expect(failure(SerializeError, () => bytesOf(Deep, long)).code).toBe('TOO_DEEP')

  const value: Record<string, unknown> = { next: { end: true }, left: 1 }
  bytesOf(Deep, value)
  value.right = 2
  expect(roundTrip(Deep, value)).toStrictEqual(value)
})

describe('the member that is chosen', () => {
  test('is the first that drops nothing', () => {
    const Type = derive<{ a: u8 } | { a: u8; b?: u8 } | { a: u8; b: u8 }>()
    expect([{ a: 1 }, { a: 1, b: undefined }, { a: 1, b: 2 }].map((each) => bytesOf(Type, each)[0])).toEqual([
      0, 0, 1,
    ])
  })

  test('is otherwise the one that drops fewest, and the first of those', () => {
    const Type = derive<{ a: u8 } | { a: u8; b: u8 } | { a: u8; c: u8 } | { c: u8; d: u8; e: u8 }>()
    expect(roundTrip(Type, { a: 1, b: 2, c: 3 })).toStrictEqual({ a: 1, b: 2 })
    expect(roundTrip(Type, { a: 1, c: 3, d: 4, e: 5 })).toStrictEqual({ c: 3, d: 4, e: 5 })
    expect(roundTrip(Type, { a: 1, b: 300, x: 0 })).toStrictEqual({ a: 1 })
  })

  test('drops nothing at any depth', () => {
    type Of<T> = { list: T[] } | { map: Map<string, T> } | { record: Record<string, T> } | { pair: [u8, T?] }
    const Type = derive<{ in: Of<{ a: u8 }> } | { in: Of<{ a: u8; b?: u8 }> }>()
    const full = { a: 1, b: 2 }
    for (const each of [
      { list: [{ a: 1 }, full] },
      { map: new Map([['k', full]]) },
      { record: { k: full } },
      { pair: [1, full] },
    ]) {
      expect(roundTrip(Type, { in: each })).toStrictEqual({ in: each })
      expect(roundTrip(Type, access(loose(Type), bytesOf(Type, { in: each })))).toStrictEqual({ in: each })
    }
  })

  test('goes past a discriminant that fits, to a member that drops less', () => {
    const Type = derive<{ kind: 'a'; x: u8 } | { kind: string; x: u8; y: u8 } | Record<string, string>>()
    for (const value of [{ kind: 'a', x: 1 }, { kind: 'a', x: 1, y: 2 }, { kind: 'a' }])
      expect(roundTrip(Type, value)).toStrictEqual(value)
  })

  test('holds the number as it is', () => {
    const Type = derive<0 | u8 | f32 | number>()
    for (const value of [0, -0, 7, 0.5, 0.1, NaN]) expect(roundTrip(Type, value)).toBe(value)
    expect(roundTrip(derive<0 | f32>(), -0)).toBe(-0)
    expect(roundTrip(derive<[0 | 1] | [number]>(), [-0])).toStrictEqual([-0])
    const Fields = derive<{ at: 0 } | { at: number }>()
    expect(roundTrip(Fields, { at: -0 })).toStrictEqual({ at: -0 })
    expect(roundTrip(derive<u8[] | u16[] | f32[]>(), [1, 256, 0.5])).toEqual([1, 256, 0.5])
  })

  test('keeps an instance of a class apart from plain data', () => {
    @Archive
    class Point {
      x: u8 = 1
    }
    const values = [new Point(), { x: 1 }]
    expect(roundTrip(derive<(Point | { x: u8 })[]>(), values)).toStrictEqual(values)
    expect(roundTrip(derive<({ x: u8 } | Point)[]>(), values)).toStrictEqual(values)
    expect(roundTrip(derive<(Record<string, u8> | Point)[]>(), values)).toStrictEqual(values)
    expect(roundTrip(derive<(object | Point)[]>(), values)).toStrictEqual(values)
  })

  test('is not one that would drop a function to get round refusing it', () => {
    const error = failure(SerializeError, () => bytesOf(derive<Hook>(), { event: 'a', run() {} }))
    expect(error.path).toBe('run')
  })

  test('can take an iterator, which choosing does not use up', () => {
    expect(roundTrip(derive<string | u8[]>(), [1, 2].values())).toEqual([1, 2])
    const Type = derive<{ all: u8[] } | { all: u8[]; more?: u8 }>()
    expect(roundTrip(Type, { all: [1].values(), more: 2 })).toEqual({ all: [1], more: 2 })
  })

  test('is not guessed where the items of an iterator would decide', () => {
    const Type = derive<{ all: { a: u8 }[] | { a: u8; b: u8 }[] }>()
    const error = failure(SerializeError, () => bytesOf(Type, { all: [{ a: 1, b: 2 }].values() }))
    expect(error.message).toContain('all: expected an array')
  })

  test('follows a value that changes between calls, or between the yields of a generator', () => {
    const value: Record<string, unknown> = { next: { end: true }, left: 1 }
    function* twice() {
      yield value
      yield Object.assign(value, { right: 2 })
    }
    const Type = derive<{ all: Deep[] } | { all: Deep[]; more?: u8 }>()
    expect(roundTrip(Type, { all: twice() })).toStrictEqual({
      all: [{ next: { end: true }, left: 1 }, value],
    })
  })

  test('is found among more than 256 objects', () => {
    type Many = { [K in Code]: { code: K; value: K extends `2${string}` ? string : u8 } }[Code]
    const values = [
      { code: '000', value: 1 },
      { code: '255', value: 'a' },
      { code: '299', value: 'b' },
    ]
    const Type = derive<Many>()
    expect(values.map((each) => roundTrip(Type, each))).toStrictEqual(values)
    expect(failure(SerializeError, () => bytesOf(Type, { code: '299', value: 1 })).path).toBe('value')
  })
})

describe('choosing is linear', () => {
  type Far =
    | { next: Far; end?: u8 }
    | { next: Far; end?: string }
    | { next: Far[] }
    | { next: Record<string, Far> }
    | null
  const Far = loose(derive<Far>())

  /** How often the getters of a chain are read. Each link fits the first member in all but its last field. */
  function reads(length: number, use: (value: unknown) => unknown, last: unknown = null): number {
    let count = 0
    let value = last
    for (let i = 0; i < length; i++) {
      const next = i % 4 === 3 ? [value] : value
      const get = () => (count++, next)
      value = Object.defineProperty(i % 4 === 3 ? {} : { end: 'x' }, 'next', { get, enumerable: true })
    }
    use(value)
    return count
  }

  const uses: Record<string, (value: unknown) => unknown> = {
    writing: (value) => bytesOf(Far, value),
    equals: (value) => equals(Far, value, value),
    'equals with a view': (value) => equals(Far, access(Far, bytesOf(Far, value)), value),
  }

  test.each(Object.entries(uses))('in %s', (_, use) => {
    expect(reads(80, use)).toBeLessThan(2.2 * reads(40, use))
  })

  test('where the far end fits no member', () => {
    const use = (value: unknown) => failure(SerializeError, () => bytesOf(Far, value))
    expect(reads(80, use, 7)).toBeLessThan(2.2 * reads(40, use, 7))
  })

  test('in comparing, hashing and bincoding', () => {
    type Key = { next: Key; end?: u8 } | { next: Key; end?: string } | { next: Key[] } | null
    const [Key, Keys, Packed] = [derive<Key>(), derive<Set<Key>>(), derive<Bincoded<Key>>()]
    for (const use of [
      (value: unknown) => compare(loose(Key), value, value),
      (value: unknown) => bytesOf(Keys, [value]),
      (value: unknown) => bytesOf(Packed, value),
    ])
      expect(reads(80, use)).toBeLessThan(2.2 * reads(40, use))
  })

  test('and looks no deeper where a key tells the members apart', () => {
    const Told = derive<{ next: { leaf: u8 }; end: string } | { other: u8 }>()
    let count = 0
    bytesOf(Told, {
      end: 'x',
      next: {
        get leaf() {
          return ++count
        },
      },
    })
    expect(count).toBe(1)
  })
})
