import { expect, test } from 'vitest'
import { accessMut } from 'zerive'
import { Counter } from './cases/archive-options.js'
import { readFixtures, storedBytes } from './fixtures.js'

test("assigning in rkyv's bytes gives the bytes that rkyv writes for the new value", () => {
  const [bytes, expected] = readFixtures('archive-options')
    .get('before-and-after-assigning')!
    .map(storedBytes)
  const counter = accessMut(Counter, bytes!)
  counter.hits = 7
  counter.open = true
  counter.limit = null
  counter.levels.set(1, -2)
  counter.inner.build = 10n
  expect(bytes).toEqual(expected)
})
