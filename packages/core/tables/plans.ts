// Small records often have the same keys, and then the same table. So the notes that the keys left are kept for the
// length of one archive, whose key text they refer to.
import { out } from '../state/output.js'

const MAX_KEYS = 32
const SLOTS = 64

export interface Plan {
  readonly keys: readonly unknown[]
  /** Of one entry. */
  readonly size: number
  /** Pairs of an offset from the control bytes and the word there. Made when the keys come a second time. */
  words?: Int32Array
}

/** The plan for these keys, if the last table in their slot had them too. */
export function planFor(keys: readonly unknown[], size: number): Plan | undefined {
  const { length } = keys
  const first = keys[0]
  if (length > MAX_KEYS || typeof first !== 'string') return undefined
  const plans = (out.plans ??= new Array(SLOTS)) as (Plan | undefined)[]
  const slot = (length * 7 + first.length + size) & (SLOTS - 1)
  const plan = plans[slot]
  let same = 0
  if (plan?.size === size && plan.keys.length === length)
    while (same < length && plan.keys[same] === keys[same]) same++
  if (same === length) return plan
  plans[slot] = { keys, size, words: undefined }
  return undefined
}

/** Keeps the two words of each key's note, and the `count` bytes from `controls` on. */
export function record(plan: Plan, notes: DataView, controls: number, capacity: number, count: number): void {
  const words: number[] = []
  const keep = (offset: number): number => words.push(offset, notes.getInt32(controls + offset, true))
  for (let offset = -capacity * plan.size; offset < 0; offset += plan.size) {
    keep(offset)
    keep(offset + 4)
  }
  for (let offset = 0; offset < count; offset += 4) keep(offset)
  plan.words = new Int32Array(words)
}

export function replay(words: Int32Array, notes: DataView, controls: number): void {
  for (let i = 0; i < words.length; i += 2) notes.setInt32(controls + words[i]!, words[i + 1]!, true)
}
