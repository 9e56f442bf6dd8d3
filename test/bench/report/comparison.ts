import type { ContenderName } from '../contenders/index.js'
import { targetHeapOf, type DatasetName } from '../datasets/index.js'
import type { Heap } from '../harness/runner.js'
import type { OperationName } from '../operations.js'
import { formatTiming } from './numbers.js'
import type { DatasetResult, Timing } from './results.js'
import type { Row } from './row.js'

/** Says which two timings make a row, for each of some datasets. */
export interface Comparison {
  readonly title: string
  readonly datasets: readonly DatasetName[]
  readonly ours: OperationName
  /** The default is `ours`. */
  readonly theirs?: OperationName
  /** The default is whichever JavaScript peer was fastest. */
  readonly peer?: ContenderName
  /** Describes the other side, where the peer's name is not enough. */
  readonly against?: string
  /** It holds on the dataset's `targetHeap`. On the other heap, the row is only reported. */
  readonly target?: number
}

/** A row is left out unless both of its timings were selected. */
export function compare(comparisons: readonly Comparison[], results: readonly DatasetResult[]): Row[] {
  return comparisons.flatMap((comparison) =>
    results
      .filter(({ dataset }) => comparison.datasets.includes(dataset))
      .flatMap((result) => rowOf(comparison, result) ?? []),
  )
}

function rowOf(comparison: Comparison, { dataset, heap, timings }: DatasetResult): Row | undefined {
  const { title, peer, against, target } = comparison
  const ours = fastest(timings, comparison.ours, 'zerive')
  const theirs = fastest(timings, comparison.theirs ?? comparison.ours, peer)
  if (!ours || !theirs) return undefined
  return {
    operation: `${title}, ${dataset}${heapSuffix(heap)}`,
    against: peer ? (against ?? peer) : `fastest ${against ?? 'peer'}: ${theirs.contender}`,
    ratio: ours.median / theirs.median,
    target: heap === targetHeapOf(dataset) ? target : undefined,
    detail: `${formatTiming(ours)}, ${formatTiming(theirs)}`,
  }
}

export function heapSuffix(heap: Heap): string {
  return heap === 'default' ? ', default heap' : ''
}

export function geometricMean(ratios: readonly number[]): number {
  return ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)
}

export const isPeer = (name: ContenderName): boolean => name !== 'zerive' && name !== 'rkyv'

/** Without a name, among the peers. */
export function fastest(
  timings: readonly Timing[],
  operation: OperationName,
  name?: ContenderName,
): Timing | undefined {
  return timings
    .filter((timing) => timing.operation === operation)
    .filter(({ contender }) => (name ? contender === name : isPeer(contender)))
    .sort((a, b) => a.median - b.median)[0]
}
