import { expect, test } from 'vitest'
import { access, fromBytes, toBytes, ValidationError } from 'zerive'
import { SEED } from '../conformance/arbitraries.js'
import { allCases } from '../conformance/cases/index.js'
import { fromHex, toHex } from '../conformance/fixtures.js'
import { assertReadsAs } from '../conformance/read-back.js'
import { mutantsOf } from './mutations.js'
import { ask, REFUSED } from './oracle.js'

const LARGEST_MUTATED = 1024
const RUNS_PER_SAMPLE = 300

function verdictOf(read: () => unknown): string {
  try {
    read()
    return 'accepted'
  } catch (error) {
    return error instanceof ValidationError ? REFUSED : `crashed with ${String(error)}`
  }
}

for (const { id, type, samples } of allCases) {
  const archives = samples
    .map((sample) => toBytes(type, sample))
    .filter(({ length }) => length <= LARGEST_MUTATED)
  if (archives.length === 0) continue

  test(`${id}: damaged archives get rkyv's verdict, and rkyv's value where it accepts them`, () => {
    const mutants = archives.flatMap((archive, index) => mutantsOf(archive, SEED + index, RUNS_PER_SAMPLE))
    const distinct = [...new Set(mutants.map(toHex))]
    const answers = ask(
      id,
      distinct.map((hex) => `rewrite ${hex}`),
    )

    const disagreements = distinct.flatMap((hex, index) => {
      const rkyv = answers[index] === REFUSED ? REFUSED : 'accepted'
      const viewed = verdictOf(() => access(type, fromHex(hex)))
      const read = verdictOf(() => fromBytes(type, fromHex(hex)))
      return viewed === rkyv && read === rkyv ? [] : [{ hex, rkyv, access: viewed, fromBytes: read }]
    })
    expect(disagreements.slice(0, 5)).toEqual([])

    distinct.forEach((hex, index) => {
      const rewritten = answers[index]!
      if (rewritten === REFUSED) return
      // Values are compared rather than bytes, because JavaScript need not keep the payload of a NaN.
      expect(() => assertReadsAs(type, fromHex(hex), fromBytes(type, fromHex(rewritten))), hex).not.toThrow()
    })
  })
}
