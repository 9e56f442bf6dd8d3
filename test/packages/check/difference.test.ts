// The cases are worth only as much as this comparison notices.
import { access, derive, toBytes } from 'zerive'
import { describe, expect, test } from 'vitest'
import { difference } from './difference.js'
import { declaredPart } from './expected.js'
import { asValue, byIteration, byLookup } from './readers.js'

const Ferry = derive<{ name?: string; stops: string[]; fares: Record<string, number> }>()
const ferry = { name: 'Vestfjord', stops: ['Bodø', 'Røst'], fares: { adult: 0, size: 2 } }
const view = access(Ferry, toBytes(Ferry, ferry))

describe.for([
  { way: 'a value', actual: ferry, reader: asValue },
  { way: 'a view, by iteration', actual: view, reader: byIteration },
  { way: 'a view, by lookup', actual: view, reader: byLookup },
])('$way', ({ actual, reader }) => {
  const against = (change: object) =>
    difference(actual, declaredPart({ ...ferry, ...change }, undefined), reader)

  test('equals its source', () => expect(against({})).toBeUndefined())

  test.for<[string, object]>([
    ['.crew is undefined, not 9', { crew: 9 }],
    [".name is 'Vestfjord', not undefined", { name: undefined }],
    ['.stops.length is 2, not 1', { stops: ['Bodø'] }],
    [".stops[1] is 'Røst', not 'Værøy'", { stops: ['Bodø', 'Værøy'] }],
    ['.fares.adult is 0, not -0', { fares: { adult: -0, size: 2 } }],
    ['.fares.size is 2, not undefined', { fares: { adult: 0 } }],
  ])('shows that %s', ([fault, change]) => expect(against(change)).toBe(fault))
})

test('an empty array, an empty object and an empty Map all differ', () => {
  expect(difference([], {}, asValue)).toBeDefined()
  expect(difference({}, [], asValue)).toBeDefined()
  expect(difference(new Map(), {}, asValue)).toBeDefined()
})

test('the order of keys counts only where a case says so', () => {
  const [actual, expected] = [{ exports: { b: 1, a: 1 } }, { exports: { a: 1, b: 1 } }]
  expect(difference(actual, expected, asValue)).toBeUndefined()
  expect(difference(actual, expected, asValue, /exports/)).toMatch(/^the order of \.exports/)
})
