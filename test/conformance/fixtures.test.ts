import { describe, expect, test } from 'vitest'
import { toBytes } from 'zerive'
import { families } from './cases/index.js'
import { inFormOf, readFixtures, recordedFamilies, storedBytes } from './fixtures.js'
import { assertReadsAs, assertWritesAs } from './read-back.js'
import { equalMark, MIXES, operandOf, orderMark, UNORDERED } from './relations.js'

test('every Rust family has a twin', () => {
  expect([...Object.keys(families), 'sizes'].sort()).toEqual(recordedFamilies().sort())
})

for (const [family, cases] of Object.entries(families)) {
  const recorded = readFixtures(family)

  test(`${family} has the cases that Rust has`, () => {
    expect(Object.keys(cases).sort()).toEqual([...recorded.keys()].sort())
  })

  for (const [name, { type, samples, hashed }] of Object.entries(cases)) {
    const fixtures = recorded.get(name) ?? []

    describe(`${family}/${name}`, { timeout: 30_000 }, () => {
      test("writes rkyv's bytes", () => {
        expect(samples).toHaveLength(fixtures.length)
        fixtures.forEach((fixture, index) => {
          const bytes = toBytes(type, samples[index])
          expect(inFormOf(fixture, bytes), `sample ${index}`).toBe(fixture.archive)
          assertWritesAs(type, samples[index], bytes, hashed)
        })
      })

      test("reads rkyv's bytes", () => {
        fixtures.forEach((fixture, index) => {
          // The test above shows that our bytes are the ones behind a digest.
          assertReadsAs(type, storedBytes(fixture) ?? toBytes(type, samples[index]), samples[index])
        })
      })

      test('compares as Rust does', () => {
        const operands = samples.map((sample) => operandOf(type, sample))
        for (const [left, right] of MIXES) {
          const table = (mark: typeof equalMark): string[] =>
            operands.map((a) => operands.map((b) => mark(type, a[left], b[right])).join(''))
          expect(table(equalMark), `equals(${left}, ${right})`).toEqual(fixtures.map(({ equal }) => equal))
          if (fixtures[0]?.order.startsWith(UNORDERED)) continue
          expect(table(orderMark), `compare(${left}, ${right})`).toEqual(fixtures.map(({ order }) => order))
        }
      })
    })
  }
}
