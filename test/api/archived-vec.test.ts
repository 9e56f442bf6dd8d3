import { describe, expect, test, vi } from 'vitest'
import { access, derive, toBytes } from 'zerive'
import type { ArchivedVec, FixedArray, i32 } from 'zerive'

const ITEMS = [5, -3, 8, 5, 0]
const INDICES = [0, 1, 4, 5, 6, -1, -5, -6, 1.9, -0.5, NaN, Infinity, -Infinity, 2 ** 32]

const Vector = derive<i32[]>()
const Fixed = derive<FixedArray<i32, 5>>()

/** Each use must give on a view what it gives on the array. */
const USES: Record<string, (items: ArchivedVec<number>) => unknown> = {
  length: (items) => items.length,
  at: (items) => INDICES.map((index) => items.at(index)),
  iteration: (items) => [...items, ...items],
  values: (items) => [...items.values()],
  keys: (items) => [...items.keys()],
  entries: (items) => [...items.entries()],
  slice: (items) =>
    [undefined, ...INDICES].map((start) => [undefined, ...INDICES].map((end) => items.slice(start, end))),
  find: (items) => [items.find((item) => item > 5), items.find((item) => item > 8)],
  findIndex: (items) => [items.findIndex((item) => item === 5), items.findIndex((item) => item > 8)],
  findLast: (items) => items.findLast((item) => item > 0),
  findLastIndex: (items) => items.findLastIndex((item) => item === 5),
  some: (items) => [items.some((item) => item < 0), items.some((item) => item > 8)],
  every: (items) => [items.every((item) => item < 9), items.every((item) => item > 0)],
  includes: (items) => [items.includes(8), items.includes(8, 3)],
  indexOf: (items) => [items.indexOf(5, 1), items.lastIndexOf(5), items.indexOf(7)],
  map: (items) => items.map((item, index) => item * index),
  filter: (items) => items.filter((item) => item > 0),
  flatMap: (items) => items.flatMap((item) => [item, item]),
  reduce: (items) => [items.reduce((a, b) => a - b, 1), items.reduceRight((text, item) => text + item, '')],
  join: (items) => items.join('|'),
  concat: (items) => items.concat([1], 2),
  toSorted: (items) => items.toSorted((a, b) => a - b),
  toReversed: (items) => items.toReversed(),
  toSpliced: (items) => items.toSpliced(1, 2, 9),
  JSON: (items) => JSON.stringify(items),
}

describe.each([
  { name: 'an array', items: ITEMS, open: () => access(Vector, toBytes(Vector, ITEMS)) },
  { name: 'an empty array', items: [], open: () => access(Vector, toBytes(Vector, [])) },
  { name: 'a fixed array', items: ITEMS, open: () => access(Fixed, toBytes(Fixed, ITEMS)) },
])('the view of $name', ({ items, open }) => {
  test.each(Object.entries(USES))('%s', (_, use) => {
    expect(use(open())).toStrictEqual(use(items))
  })

  test('forEach passes the item, its index, the view and `this`', () => {
    const [view, visit, self] = [open(), vi.fn(), {}]
    view.forEach(visit, self)
    expect(visit.mock.calls).toEqual(items.map((item, index) => [item, index, view]))
    expect(visit.mock.contexts).toEqual(items.map(() => self))
  })

  test('has nothing that changes an array', () => {
    expect(['push', 'pop', 'sort', 'reverse', 'splice', 'fill'].filter((name) => name in open())).toEqual([])
  })
})

test('a search stops at its first match', () => {
  const isNegative = vi.fn((item: number) => item < 0)
  expect(access(Vector, toBytes(Vector, ITEMS)).some(isNegative)).toBe(true)
  expect(isNegative).toHaveBeenCalledTimes(2)
})

test('flat flattens the views of nested arrays', () => {
  const Nested = derive<i32[][]>()
  expect(access(Nested, toBytes(Nested, [[1, 2], [], [3]])).flat()).toEqual([1, 2, 3])
})
