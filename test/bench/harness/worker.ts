import { contenders, type ContenderName } from '../contenders/index.js'
import { datasets, type Dataset, type DatasetName } from '../datasets/index.js'
import { operations, type OperationName } from '../operations.js'
import { createFixture } from './fixture.js'
import { assertSameData } from './same-data.js'
import { sample, warmUp } from './timing.js'

/** The worker's first message. After it, the worker answers each operation's name with one sample. */
export interface Ready {
  /** Absent when the contender lacks the dataset's shape. */
  readonly encodedSize?: number
  readonly operations: readonly OperationName[]
}

const [name, dataset, ...wanted] = process.argv.slice(2) as [ContenderName, DatasetName, ...OperationName[]]
const { contender } = await contenders[name]()
const fixture = createFixture(contender, datasets[dataset] as Dataset)
const samplers = new Map<OperationName, () => number>()

for (const operation of wanted) {
  const task = fixture && operations[operation].task(fixture)
  if (!task) continue
  const calls = warmUp(task.run)
  // Checked after warming up, because some libraries switch to other code once they are hot.
  assertSameData(task.run(), task.expected, operation)
  samplers.set(operation, () => sample(task.run, calls))
}

process.on('message', (operation: OperationName) => process.send!(samplers.get(operation)!()))
process.send!({ encodedSize: fixture?.bytes.length, operations: [...samplers.keys()] } satisfies Ready)
