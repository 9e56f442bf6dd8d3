import { contenders, type LibraryName } from '../contenders/index.js'
import { datasets, type Dataset } from '../datasets/index.js'
import { operations, type OperationName } from '../operations.js'
import { createFixture } from './fixture.js'
import type { Job, Ready } from './runner.js'
import { sample, warmUp } from './timing.js'

export interface Tasks {
  readonly ready: Ready
  sample(operation: OperationName): number
}

/** The inside of a runner. It uses nothing of Node's, so that a browser runs the same code. */
export async function prepareTasks(job: Job<LibraryName>): Promise<Tasks> {
  const { contender } = await contenders[job.contender]()
  const dataset = datasets[job.dataset] as Dataset
  const fixture = createFixture(contender, dataset, job.scale)
  const samplers = new Map<OperationName, () => number>()
  for (const operation of job.operations) {
    const task = fixture && operations[operation].task(fixture)
    if (!task) continue
    const callsThatFit = warmUp(task.run)
    const calls = dataset.fillsHeap && operation === 'decode' ? 1 : callsThatFit
    try {
      // Checked after warming up, because some libraries switch to other code once they are hot.
      task.check(task.run())
    } catch (cause) {
      throw new Error(`${job.contender} fails ${operation} on ${job.dataset}: ${cause}`, { cause })
    }
    samplers.set(operation, () => sample(task.run, calls))
  }
  return {
    ready: { encodedSize: fixture?.bytes.length, operations: [...samplers.keys()] },
    sample: (operation) => samplers.get(operation)!(),
  }
}
