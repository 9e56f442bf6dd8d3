import { expect, test } from 'vitest'
import {
  access,
  derive,
  fromBytes,
  toBytes,
  type BTreeMap,
  type BTreeSet,
  type IndexMap,
  type u16,
} from 'zerive'
import { range } from './case.js'

const Sorted = derive<BTreeMap<u16, u16>>()
const Members = derive<BTreeSet<u16>>()
const Listed = derive<IndexMap<u16, u16>>()

/** Odd keys, descending, so that a bound can fall on a key or between two. */
const entriesOf = (size: number): [u16, u16][] => range(size).map((index) => [2 * (size - index) - 1, index])

// The sizes at which a B-tree gains a level, and their neighbours.
test.each([0, 1, 5, 6, 7, 35, 36, 37, 215, 216, 250])('%i entries come back in their order', (size) => {
  const entries = entriesOf(size)
  for (const [type, expected] of [
    [Listed, entries],
    [Sorted, entries.toReversed()],
  ] as const) {
    const bytes = toBytes(type, new Map(entries))
    expect([...access(type, bytes)]).toEqual(expected)
    expect([...fromBytes(type, bytes)]).toEqual(expected)
  }
})

test.each([0, 1, 6, 40])('every range of %i entries is half-open', (size) => {
  const entries = entriesOf(size).reverse()
  const map = access(Sorted, toBytes(Sorted, new Map(entries)))
  const set = access(Members, toBytes(Members, new Set(map.keys())))
  const bounds = [undefined, ...range(2 * size + 2)]
  for (const from of bounds) {
    const inside = bounds.map((to) => entries.filter(([key]) => key >= (from ?? 0) && key < (to ?? Infinity)))
    expect(bounds.map((to) => [...map.range(from, to)].join(' '))).toEqual(
      inside.map((some) => some.join(' ')),
    )
    expect(bounds.map((to) => [...set.range(from, to)].join())).toEqual(
      inside.map((some) => some.map(([key]) => key).join()),
    )
  }
})
