import type { OperationName } from '../operations.js'
import type { Job, Runner } from './runner.js'

export interface Measurement {
  readonly job: Job
  readonly encodedSize: number
  /** Nanoseconds per call in each round, for the operations that the contender can do. */
  readonly samples: ReadonlyMap<OperationName, number[]>
}

/** Only one runner works at any moment. They take turns, so that a slow spell of the machine hits them all. */
export async function measure(
  jobs: readonly Job[],
  rounds: number,
  start: (job: Job) => Runner | Promise<Runner>,
): Promise<Measurement[]> {
  const runners = new Map<Job, Runner>()
  const measurements: Measurement[] = []
  try {
    for (const job of jobs) {
      const runner = await start(job)
      runners.set(job, runner)
      const { encodedSize, operations } = await runner.ready
      if (encodedSize === undefined) continue
      measurements.push({ job, encodedSize, samples: new Map(operations.map((name) => [name, []])) })
    }
    for (let round = 0; round < rounds; round++) {
      for (const operation of new Set(jobs.flatMap((job) => job.operations))) {
        for (const { job, samples } of rotated(measurements, round)) {
          samples.get(operation)?.push(await runners.get(job)!.sample(operation))
        }
      }
    }
    return measurements
  } finally {
    await Promise.all([...runners.values()].map((runner) => runner.stop()))
  }
}

function rotated<T>(items: readonly T[], steps: number): T[] {
  return items.map((_, index) => items[(index + steps) % items.length]!)
}
