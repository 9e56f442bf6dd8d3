import type { ContenderName } from '../contenders/index.js'
import type { DatasetName } from '../datasets/index.js'
import type { Measurement, Plan } from '../harness/measure.js'
import type { OperationName } from '../operations.js'

/** Times are nanoseconds per call. */
export interface Timing {
  readonly operation: OperationName
  readonly contender: ContenderName
  readonly median: number
  /** Half the interquartile range, as a fraction of the median. */
  readonly spread: number
  /** Zerive's median ÷ this one. Absent for Zerive itself, and when it did not run. */
  readonly ratio?: number
  readonly samples: readonly number[]
}

export interface DatasetResult {
  readonly dataset: DatasetName
  readonly sizes: readonly { readonly contender: ContenderName; readonly bytes: number }[]
  readonly timings: readonly Timing[]
}

export function summarize(plan: Plan, measurements: readonly Measurement[]): DatasetResult {
  return {
    dataset: plan.dataset,
    sizes: measurements.map(({ contender, encodedSize }) => ({ contender, bytes: encodedSize })),
    timings: plan.operations.flatMap((operation) => timingsOf(operation, measurements)),
  }
}

function timingsOf(operation: OperationName, measurements: readonly Measurement[]): Timing[] {
  const ours = measurements.find(({ contender }) => contender === 'zerive')?.samples.get(operation)
  return measurements.flatMap(({ contender, samples: byOperation }) => {
    const samples = byOperation.get(operation)
    if (!samples) return []
    const median = quantile(samples, 0.5)
    const spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median
    const ratio = ours && ours !== samples ? quantile(ours, 0.5) / median : undefined
    return { operation, contender, median, spread, ratio, samples }
  })
}

function quantile(samples: readonly number[], fraction: number): number {
  const sorted = samples.toSorted((a, b) => a - b)
  const rank = (sorted.length - 1) * fraction
  const below = sorted[Math.floor(rank)]!
  const above = sorted[Math.ceil(rank)]!
  return below + (above - below) * (rank % 1)
}
