import type { ContenderName } from '../contenders/index.js'
import type { DatasetName } from '../datasets/index.js'
import type { Measurement } from '../harness/measure.js'
import type { Heap } from '../harness/runner.js'
import type { OperationName } from '../operations.js'

/** Times are nanoseconds per call. */
export interface Summary {
  readonly median: number
  /** Half the interquartile range, as a fraction of the median. */
  readonly spread: number
  readonly samples: readonly number[]
}

export interface Timing extends Summary {
  readonly operation: OperationName
  readonly contender: ContenderName
}

export interface DatasetResult {
  readonly dataset: DatasetName
  readonly runtime: string
  readonly heap: Heap
  readonly sizes: readonly { readonly contender: ContenderName; readonly bytes: number }[]
  readonly timings: readonly Timing[]
}

export function summarize(
  dataset: DatasetName,
  runtime: string,
  measurements: readonly Measurement[],
): DatasetResult {
  return {
    dataset,
    runtime,
    heap: measurements[0]?.job.heap ?? 'enlarged',
    sizes: measurements.map(({ job, encodedSize }) => ({ contender: job.contender, bytes: encodedSize })),
    timings: measurements.flatMap(({ job: { contender }, samples }) =>
      Array.from(samples, ([operation, times]) => ({ operation, contender, ...summaryOf(times) })),
    ),
  }
}

export function summaryOf(samples: readonly number[]): Summary {
  const median = quantile(samples, 0.5)
  return { median, spread: (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median, samples }
}

function quantile(samples: readonly number[], fraction: number): number {
  const sorted = samples.toSorted((a, b) => a - b)
  const rank = (sorted.length - 1) * fraction
  const below = sorted[Math.floor(rank)]!
  const above = sorted[Math.ceil(rank)]!
  return below + (above - below) * (rank % 1)
}
