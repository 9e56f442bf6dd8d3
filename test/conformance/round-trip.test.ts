import fc from 'fast-check'
import { test } from 'vitest'
import { toBytes } from 'zerive'
import { SEED } from './arbitraries.js'
import { allCases } from './cases/index.js'
import { assertReadsAs, assertWritesAs } from './read-back.js'

for (const { id, type, arbitrary, hashed } of allCases) {
  if (!arbitrary) continue
  test(`${id} round-trips random values`, () => {
    const roundTrips = fc.property(arbitrary, (value) => {
      const bytes = toBytes(type, value)
      assertReadsAs(type, bytes, value)
      assertWritesAs(type, value, bytes, hashed)
    })
    fc.assert(roundTrips, { seed: SEED, numRuns: 60 })
  })
}
