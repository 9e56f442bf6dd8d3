import { toHex } from '../conformance/fixtures.js'
import { ask, REFUSED } from '../rust/oracle.js'
import { campaign, targetsOf, type Target } from './campaign.js'
import { createRandom } from './random.js'

export interface Settings {
  readonly count: number
  readonly seed: number
  /** Only the cases whose names contain this. */
  readonly only: string
  /** Whether real rkyv judges each input that we accept. */
  readonly rkyv: boolean
}

const RANDOM_VALUES = 20

function refusedByRkyv({ id }: Target, accepted: Uint8Array[]): Error[] {
  const inputs = accepted.map(toHex)
  const answers = ask(
    id,
    inputs.map((hex) => `check ${hex}`),
  )
  return inputs
    .filter((_, index) => answers[index] === REFUSED)
    .map((hex) => new Error(`${id} accepts ${hex}, which rkyv refuses`))
}

/** Longer archives have more ways to be wrong, so they get more of the mutants. */
function sharesOf(targets: Target[], count: number): number[] {
  const weights = targets.map(({ archives }) =>
    Math.sqrt(1 + Math.max(...archives.map(({ length }) => length))),
  )
  let weightLeft = weights.reduce((sum, weight) => sum + weight)
  return weights.map((weight, index) => {
    const share = index === weights.length - 1 ? count : Math.round((count * weight) / weightLeft)
    count -= share
    weightLeft -= weight
    return share
  })
}

/** Whether no fault was found. Prints the first fault of each kind in each case. */
export function fuzz({ count, seed, only, rkyv }: Settings): boolean {
  // Most of a refusal's cost is its stack trace, and the input is enough to repeat a fault.
  Error.stackTraceLimit = 0
  const started = performance.now()
  const targets = targetsOf(seed, RANDOM_VALUES).filter(({ id }) => id.includes(only))
  if (targets.length === 0) throw new Error(`No case has "${only}" in its name.`)
  const shares = sharesOf(targets, count)
  const total = { accepted: 0, faults: 0, disputed: 0 }
  console.log(`${count} mutations of ${targets.length} cases, with seed ${seed}`)

  targets.forEach((target, index) => {
    const firstOfKind = new Map<string, Error>()
    for (const { accepted, faults } of campaign(target, shares[index]!, createRandom(seed, target.id))) {
      const disputed = rkyv && target.hasTwin ? refusedByRkyv(target, accepted) : []
      total.accepted += accepted.length
      total.faults += faults.length
      total.disputed += disputed.length
      for (const fault of [...faults, ...disputed]) {
        const kind = String((fault.cause as Error | undefined)?.name)
        if (!firstOfKind.has(kind)) firstOfKind.set(kind, fault)
      }
    }
    for (const { message, cause } of firstOfKind.values())
      console.error(cause ? `${message}\n  ${cause}` : message)
  })

  const seconds = ((performance.now() - started) / 1000).toFixed(0)
  console.log(
    `${total.accepted} accepted, ${count - total.accepted} refused, ${total.faults} faults, in ${seconds} s`,
  )
  if (rkyv) console.log(`rkyv refuses ${total.disputed} of the accepted`)
  return total.faults + total.disputed === 0
}
