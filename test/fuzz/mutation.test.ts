import { expect, test } from 'vitest'
import { SEED } from '../conformance/arbitraries.js'
import { campaign, targetsOf } from './campaign.js'
import { createRandom } from './random.js'

const MUTANTS_PER_CASE = 40

const targets = targetsOf(SEED, 0)
const familyOf = ({ id }: { id: string }): string => id.split('/')[0]!

const families = [...new Set(targets.map(familyOf))]

test.each(families)('%s: a damaged archive is refused or safe to read', (family) => {
  const members = targets.filter((target) => familyOf(target) === family)
  const batches = members.flatMap((target) => [
    ...campaign(target, MUTANTS_PER_CASE, createRandom(SEED, target.id)),
  ])
  const fault = batches.flatMap(({ faults }) => faults)[0]
  if (fault) throw fault

  // Both verdicts must occur, or half of the trial did not run.
  const { length } = batches.flatMap(({ accepted }) => accepted)
  expect(length).toBeGreaterThan(0)
  expect(length).toBeLessThan(members.length * MUTANTS_PER_CASE)
})
