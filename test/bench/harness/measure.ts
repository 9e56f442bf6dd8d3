import type { ContenderName } from '../contenders/index.js'
import type { DatasetName } from '../datasets/index.js'
import type { OperationName } from '../operations.js'
import { ContenderProcess } from './contender-process.js'

export interface Plan {
  readonly dataset: DatasetName
  readonly operations: readonly OperationName[]
  readonly contenders: readonly ContenderName[]
  readonly rounds: number
}

export interface Measurement {
  readonly contender: ContenderName
  readonly encodedSize: number
  /** Nanoseconds per call in each round, for the operations that the contender can do. */
  readonly samples: ReadonlyMap<OperationName, number[]>
}

/** Only one process works at any moment. They take turns, so that a slow spell of the machine hits them all. */
export async function measure({ dataset, operations, contenders, rounds }: Plan): Promise<Measurement[]> {
  const workers = new Map<ContenderName, ContenderProcess>()
  const measurements: Measurement[] = []
  try {
    for (const contender of contenders) {
      const worker = new ContenderProcess(contender, dataset, operations)
      workers.set(contender, worker)
      const { encodedSize, operations: supported } = await worker.ready
      if (encodedSize === undefined) continue
      measurements.push({ contender, encodedSize, samples: new Map(supported.map((name) => [name, []])) })
    }
    for (let round = 0; round < rounds; round++) {
      for (const operation of operations) {
        for (const { contender, samples } of rotated(measurements, round)) {
          samples.get(operation)?.push(await workers.get(contender)!.sample(operation))
        }
      }
    }
    return measurements
  } finally {
    await Promise.all([...workers.values()].map((worker) => worker.stop()))
  }
}

function rotated<T>(items: readonly T[], steps: number): T[] {
  return items.map((_, index) => items[(index + steps) % items.length]!)
}
