import fc from 'fast-check'
import { toBytes, type Type } from 'zerive'
import { allCases } from '../conformance/cases/index.js'
import { toHex } from '../conformance/fixtures.js'
import { within } from './deadline.js'
import { mutate } from './mutations.js'
import { ordinary } from './ordinary.js'
import { pick, type Random } from './random.js'
import { trial } from './trial.js'

export interface Target {
  readonly id: string
  readonly type: Type<unknown>
  readonly archives: readonly Uint8Array[]
  /** Whether test/rust has a twin of it, for real rkyv to judge by. */
  readonly hasTwin: boolean
}

export interface Batch {
  readonly accepted: Uint8Array[]
  /** Each names its input. */
  readonly faults: Error[]
}

const LARGEST_ARCHIVE = 1024
const BATCH = 5000
/** Many times what a batch needs. */
const DEADLINE = 60_000

/** Each case, with the small archives of its samples and of `extra` random values. */
export function targetsOf(seed: number, extra: number): Target[] {
  const own = Object.entries(ordinary).map(([name, entry]) => ({ id: `untwinned/${name}`, ...entry }))
  return [...allCases, ...own]
    .filter(({ id, fallible }) => !fallible && !id.startsWith('large/'))
    .map(({ id, type, samples, arbitrary }) => {
      const values = [
        ...samples,
        ...(arbitrary && extra ? fc.sample(arbitrary, { seed, numRuns: extra }) : []),
      ]
      const archives = values.map((value) => toBytes(type, value))
      return {
        id,
        type,
        hasTwin: !id.startsWith('untwinned/'),
        archives: archives.filter(({ length }) => length <= LARGEST_ARCHIVE),
      }
    })
    .filter(({ archives }) => archives.length > 0)
}

/** Tries `count` mutants, in batches. A fault is recorded and the run goes on, unless it is a hang. */
export function* campaign({ id, type, archives }: Target, count: number, random: Random): Generator<Batch> {
  let last = archives[0]!
  let mutant = last
  const fault = (cause: unknown): Error => new Error(`${id} fails on ${toHex(mutant)}`, { cause })

  function run(size: number): Batch {
    const batch: Batch = { accepted: [], faults: [] }
    for (let done = 0; done < size; done++) {
      // Building on a survivor reaches faults that take several edits, each harmless alone.
      mutant = mutate(random(4) === 0 ? last : pick(random, archives), random)
      try {
        trial(type, mutant, () => batch.accepted.push((last = mutant)))
      } catch (error) {
        batch.faults.push(fault(error))
      }
    }
    return batch
  }

  for (let left = count; left > 0; left -= BATCH) {
    try {
      yield within(DEADLINE, () => run(Math.min(left, BATCH)))
    } catch (timeout) {
      throw fault(timeout)
    }
  }
}
