import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromBytes, toBytes } from 'zerive'
import { SEED } from '../conformance/arbitraries.js'
import { allCases } from '../conformance/cases/index.js'
import { fromHex, toHex } from '../conformance/fixtures.js'
import { equalMark, MIXES, operandOf, orderMark, UNORDERED } from '../conformance/relations.js'
import { ask } from './oracle.js'

function keyCount(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + keyCount(item), 0)
  return value instanceof Map || value instanceof Set ? value.size : Object.keys(value as object).length
}

for (const { id, type, samples, arbitrary, keyed, hashed } of allCases) {
  const hexOf = (value: unknown): string => toHex(toBytes(type, value))

  describe(id, () => {
    test('rkyv validates our samples and deserializes them to its own', () => {
      const answers = ask(
        id,
        samples.map((sample, index) => `holds ${index} ${hexOf(sample)}`),
      )
      expect(answers).toEqual(samples.map(() => 'true'))
    })

    if (keyed) {
      test('rkyv finds each key that we wrote', () => {
        const values = [...samples, ...(arbitrary ? fc.sample(arbitrary, { seed: SEED, numRuns: 300 }) : [])]
        const answers = ask(
          id,
          values.map((value) => `finds ${hexOf(value)}`),
        )
        expect(answers.map(Number)).toEqual(values.map(keyCount))
      })
    }

    if (!arbitrary) return

    test('rkyv deserializes random values and writes the same bytes again', () => {
      const archives = fc.sample(arbitrary, { seed: SEED, numRuns: 300 }).map(hexOf)
      expect(
        ask(
          id,
          archives.map((archive) => `rewrite ${archive}`),
        ),
      ).toEqual(hashed ? archives.map((archive) => hexOf(fromBytes(type, fromHex(archive)))) : archives)
    })

    test('random values compare as they do in Rust', () => {
      const values = fc.sample(arbitrary, { seed: SEED, numRuns: 20 })
      const operands = values.map((value) => ({ ...operandOf(type, value), hex: hexOf(value) }))
      const pairs = operands.flatMap((a) => operands.map((b) => [a, b] as const))
      const answers = ask(
        id,
        pairs.map(([a, b]) => `relate ${a.hex} ${b.hex}`),
      )
      pairs.forEach(([a, b], index) => {
        const answer = answers[index]!
        const ours = MIXES.map(([left, right]) => {
          const order = answer.endsWith(UNORDERED) ? UNORDERED : orderMark(type, a[left], b[right])
          return equalMark(type, a[left], b[right]) + order
        })
        expect(ours, `${a.hex} against ${b.hex}`).toEqual(MIXES.map(() => answer))
      })
    })
  })
}
