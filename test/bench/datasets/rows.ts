import type { Random } from './random.js'

export interface Rows {
  rows: Record<string, number>[]
}

export function createRows(random: Random, length: number): Rows {
  const count = () => random.integer(0, 1_000_000)
  return { rows: random.list(length, () => ({ views: count(), clicks: count(), purchases: count() })) }
}
