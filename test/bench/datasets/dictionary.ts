import type { Random } from './random.js'

export interface Dictionary {
  counts: Record<string, number>
}

/** The same data, for the libraries that are faster with a `Map`. */
export interface MapDictionary {
  counts: Map<string, number>
}

const KINDS = ['u', 'order', 'session', 'warehouse/shelf']

/** An odd multiplier scatters the indexes without making two of them equal. */
function keyOf(index: number): string {
  return [KINDS[index % KINDS.length], (Math.imul(index, 0x9e37_79b1) >>> 0).toString(36)].join(':')
}

/** The keys that `lookup` asks for, spread over the first 100,000. */
export const PROBES: readonly string[] = Array.from({ length: 100 }, (_, index) => keyOf(index * 997))

export function createDictionary(random: Random, size: number): Dictionary {
  const counts: Record<string, number> = {}
  for (let index = 0; index < size; index++) counts[keyOf(index)] = random.integer(0, 1_000_000)
  return { counts }
}

export function withMap({ counts }: Dictionary): MapDictionary {
  return { counts: new Map(Object.entries(counts)) }
}

export function lookUpInObject({ counts }: Dictionary): number {
  let sum = 0
  for (const key of PROBES) sum += counts[key]!
  return sum
}

export function lookUpInMap({ counts }: { readonly counts: ReadonlyMap<string, number> }): number {
  let sum = 0
  for (const key of PROBES) sum += counts.get(key)!
  return sum
}
