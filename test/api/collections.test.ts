import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { access, compare, derive, deserialize, equals, fromBytes, toBytes } from 'zerive'
import { SerializeError, ValidationError } from 'zerive'
import type { BTreeMap, BTreeSet, char, IndexMap, IndexSet, Type, u8, u32, u64, u128, Uuid } from 'zerive'
import { failure } from './failure.js'
import { viewOf } from './view-of.js'

interface Point {
  x: u8
  y: u8
}

const Hashed = derive<Map<string, u8>>()
const Sorted = derive<BTreeMap<string, u8>>()
const Indexed = derive<IndexMap<string, u8>>()
const Plain = derive<Record<string, u8>>()
const Points = derive<Set<Point>>()
const MAPS = Object.entries<Type<Map<string, u8>>>({ Hashed, Sorted, Indexed })

const stock = new Map(Object.entries({ pear: 1, '': 2, 'a rather long name': 3, äpple: 4 }))

describe.each(MAPS)('%s', (_, type) => {
  test('reads as a ReadonlyMap', () => {
    const view = viewOf(type, stock)
    expect(view.size).toBe(4)
    expect([...stock.keys()].map((key) => view.get(key))).toEqual([1, 2, 3, 4])
    expect([view.has(''), view.has('plum'), view.get('plum')]).toEqual([true, false, undefined])
    expect(new Map(view)).toEqual(stock)
    expect([...view.entries()]).toEqual([...view])
    expect([...view.keys()]).toEqual([...view].map(([key]) => key))
    expect([...view.values()]).toEqual([...view].map(([, value]) => value))
    const visits: unknown[] = []
    view.forEach(function (this: unknown[], ...args) {
      this.push(args)
    }, visits)
    expect(visits).toEqual([...view].map(([key, value]) => [value, key, view]))
  })

  test('can be empty', () => {
    const view = viewOf(type, [])
    expect([view.size, view.has(''), [...view], JSON.stringify(view)]).toEqual([0, false, [], '{}'])
  })

  test('deserializes to a Map in the order of its view', () => {
    const view = viewOf(type, stock)
    expect(deserialize(type, view)).toBeInstanceOf(Map)
    expect([...deserialize(type, view)]).toEqual([...view])
  })

  test('is written from a view, entries or a generator, and equal in any order', () => {
    const view = viewOf(type, stock)
    for (const input of [view, [...stock].reverse(), stock.entries()]) {
      expect(equals(type, viewOf(type, input), stock)).toBe(true)
    }
    expect(equals(type, view, new Map([...stock, ['pear', 9]]))).toBe(false)
    expect(equals(type, view, new Map([...stock, ['plum', 1]]))).toBe(false)
    expect(equals(type, [['a', 1]], [['b', 1]])).toBe(false)
  })

  test.each([
    ['a repeated key', [...stock, ['pear', 2]], 'DUPLICATE_KEY', ''],
    ['a bad value', new Map([['pear', 256]]), 'OUT_OF_RANGE', '["pear"]'],
    ['a bad key', [...stock, [7, 1]], 'WRONG_TYPE', '[7]'],
    ['a null key', [...stock, [null, 1]], 'WRONG_TYPE', '[null]'],
    ['a key without UTF-8', [...stock, ['\ud800', 1]], 'LONE_SURROGATE', '["\\ud800"]'],
    ['a plain object', { pear: 1 }, 'WRONG_TYPE', ''],
    ['what is no entry', ['ab'], 'WRONG_TYPE', ''],
    ['null', null, 'WRONG_TYPE', ''],
  ])('refuses %s', (_, value, code, path) => {
    expect(failure(SerializeError, () => toBytes(type, value as never))).toMatchObject({ code, path })
  })
})

describe('a lookup with what is not a key finds nothing', () => {
  const STRANGERS = [undefined, null, '1', '', 1.5, -1, 2 ** 32 + 1, NaN, 2n ** 128n + 1n, true, [1], {}]
  const sets: [Type<Set<unknown>>, unknown][] = [
    [derive<Set<u32>>(), 1],
    [derive<Set<u64>>(), 1n],
    [derive<IndexSet<u128>>(), 1n],
    [derive<BTreeSet<u32>>(), 1],
    [derive<BTreeSet<u64>>(), 1n],
    [derive<Set<string>>(), 'null'],
    [derive<BTreeSet<string>>(), 'undefined'],
    [derive<Set<char>>(), 'a'],
    [derive<Set<boolean>>(), false],
    [derive<Set<'on' | 'off'>>(), 'on'],
    [derive<Set<[u8, u8]>>(), [1, 1]],
    [derive<Set<u8[]>>(), [1, 1]],
    [derive<BTreeSet<u8[]>>(), []],
    [derive<BTreeSet<Point>>(), { x: 1, y: 1 }],
    [derive<Set<Date>>(), new Date(1)],
    [derive<BTreeSet<Date>>(), new Date(1)],
    [derive<Set<Uuid>>(), '00000000-0000-0000-0000-000000000001'],
  ]
  test.each(sets.map(([type, key]) => [type.name, type, key] as const))('%s', (_, type, key) => {
    const view = viewOf(type, [key])
    expect(view.has(key)).toBe(true)
    expect([...STRANGERS, Symbol(), () => 1].filter((other) => view.has(other))).toEqual([])
  })
})

test('a set reads as a ReadonlySet', () => {
  const view = viewOf(derive<IndexSet<u8>>(), [3, 1])
  expect([view.size, view.has(1), view.has(2)]).toEqual([2, true, false])
  expect([[...view], [...view.keys()], [...view.values()]].flat()).toEqual([3, 1, 3, 1, 3, 1])
  expect([...view.entries()].flat()).toEqual([3, 3, 1, 1])
})

test('object keys are found, and told apart, by value', () => {
  const view = viewOf(Points, [{ x: 1, y: 2 }])
  expect([view.has({ x: 1, y: 2 }), view.has([...view][0]!), view.has({ x: 2, y: 1 })]).toEqual([
    true,
    true,
    false,
  ])
  const twice = new Set([
    { x: 1, y: 2 },
    { y: 2, x: 1 },
  ])
  expect(failure(SerializeError, () => toBytes(Points, twice)).code).toBe('DUPLICATE_KEY')
  expect(failure(SerializeError, () => toBytes(Points, [{ x: 1, y: 256 }])).path).toBe('[entry].y')
})

test('two spellings of one UUID are one key', () => {
  const Ids = derive<Set<Uuid>>()
  const id = 'abcdef00-0000-0000-0000-000000000000'
  expect(viewOf(Ids, [id]).has(id.toUpperCase())).toBe(true)
  expect(failure(SerializeError, () => toBytes(Ids, [id, id.toUpperCase()])).code).toBe('DUPLICATE_KEY')
})

test('a key that can be read only once is refused, not written as empty', () => {
  const types: Type<Set<u8[]>>[] = [derive<Set<u8[]>>(), derive<BTreeSet<u8[]>>()]
  for (const type of types) {
    expect(failure(SerializeError, () => toBytes(type, [[1, 2].values(), [3]])).code).toBe('WRONG_TYPE')
    expect(viewOf(type, [new Set([1, 2]), [3]]).has([1, 2])).toBe(true)
  }
})

describe('a B-tree', () => {
  test('has half-open ranges, whose ends need not be keys', () => {
    const view = viewOf(Sorted, stock)
    expect([...view.range('b', 'äpple')]).toEqual([['pear', 1]])
    expect([...view.range('pear')].map(([key]) => key)).toEqual(['pear', 'äpple'])
    expect([...view.range(undefined, 'a')]).toEqual([['', 2]])
    expect([...view.range('z', 'a')]).toEqual([])
    expect([...viewOf(derive<BTreeSet<u8>>(), [9, 0, 5]).range(0, 9)]).toEqual([0, 5])
  })

  test('orders strings by code point, and compares by its sorted entries', () => {
    expect([...viewOf(derive<BTreeSet<string>>(), ['😀', '\uffff'])]).toEqual(['\uffff', '😀'])
    const view = viewOf(Sorted, stock)
    expect(compare(Sorted, view, [...stock].reverse())).toBe(0)
    expect(compare(Sorted, view, new Map([...stock, ['pear', 2]]))).toBe(-1)
    expect(compare(Sorted, view, [['', 2]])).toBe(1)
  })
})

describe('a Record', () => {
  test('has the bytes and the view of a Map, and deserializes to an object', () => {
    const record = Object.fromEntries(stock)
    expect(toBytes(Plain, record)).toEqual(toBytes(Hashed, stock))
    expect(viewOf(Plain, record).get('pear')).toBe(1)
    expect(deserialize(Plain, viewOf(Plain, viewOf(Plain, record)))).toStrictEqual(record)
    expect(equals(Plain, record, viewOf(Plain, stock))).toBe(true)
  })

  test("takes __proto__ and the names of Object's methods as ordinary keys", () => {
    const Nested = derive<Record<string, Point>>()
    const json = '{"__proto__":{"x":1,"y":2},"constructor":{"x":3,"y":4},"toJSON":{"x":5,"y":6}}'
    const record = JSON.parse(json) as Record<string, Point>
    const view = viewOf(Nested, record)
    expect([view.get('__proto__')?.x, view.has('toString')]).toEqual([1, false])
    for (const copy of [deserialize(Nested, view), JSON.parse(JSON.stringify(view)) as object]) {
      expect(Object.getPrototypeOf(copy)).toBe(Object.prototype)
      expect(Object.entries(copy).sort()).toEqual(Object.entries(record))
    }
  })

  test.each([new Date(), Promise.resolve({ a: 1 }), new WeakMap()])(
    'refuses %o, whose content is not its keys',
    (value) => {
      expect(failure(SerializeError, () => toBytes(Plain, value as never)).code).toBe('WRONG_TYPE')
    },
  )
})

test('views show their entries in JSON and in the console', () => {
  const Shown = derive<{ ids: BTreeMap<u64, u64[]>; grid: Map<Point, u8>; tags: IndexSet<string> }>()
  const view = viewOf(Shown, { ids: [[1n, [2n]]], grid: [[{ x: 1, y: 2 }, 3]], tags: ['b', 'a'] })
  expect(JSON.stringify(view)).toBe('{"ids":{"1":["2"]},"grid":[[{"x":1,"y":2},3]],"tags":["b","a"]}')
  expect([view.ids, view.grid, view.tags].map((each) => inspect(each))).toEqual([
    'Map(1) { 1n => [ 2n ] }',
    'Map(1) { ArchivedPoint { x: 1, y: 2 } => 3 }',
    "Set(2) { 'b', 'a' }",
  ])
})

test('invalid bytes are reported under their key', () => {
  const bytes = toBytes(derive<{ flags: Map<string, u8> }>(), { flags: stock })
  const Flags = derive<{ flags: Map<string, boolean> }>()
  for (const read of [access, fromBytes]) {
    expect(failure(ValidationError, () => read(Flags, bytes)).path).toMatch(
      /^flags\["(|a rather long name|äpple)"\]$/,
    )
  }
})
