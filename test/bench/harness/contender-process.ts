import { fork, type ChildProcess } from 'node:child_process'
import type { ContenderName } from '../contenders/index.js'
import type { DatasetName } from '../datasets/index.js'
import type { OperationName } from '../operations.js'
import type { Ready } from './worker.js'

// On the default heap, the collector takes most of the time of decoding a mesh, whoever decodes it.
const NODE_FLAGS = [
  '--expose-gc',
  '--min-semi-space-size=128',
  '--max-semi-space-size=128',
  '--initial-old-space-size=1024',
  '--max-old-space-size=4096',
]

/** One contender on one dataset, with a heap and type feedback of its own. It is idle between requests. */
export class ContenderProcess {
  readonly ready: Promise<Ready>
  private readonly child: ChildProcess
  private readonly exited: Promise<never>

  constructor(contender: ContenderName, dataset: DatasetName, operations: readonly OperationName[]) {
    this.child = fork(new URL('./worker.js', import.meta.url), [contender, dataset, ...operations], {
      execArgv: NODE_FLAGS,
    })
    this.exited = new Promise((_, reject) => {
      this.child.on('error', reject)
      this.child.on('exit', (code, signal) => {
        reject(new Error(`${contender} stopped on ${dataset} with ${signal ?? `exit code ${code}`}`))
      })
    })
    this.ready = this.reply()
  }

  /** Nanoseconds per call. */
  sample(operation: OperationName): Promise<number> {
    this.child.send(operation)
    return this.reply()
  }

  /** Waits for the exit, so that freeing the heap does not overlap the next timing. */
  async stop(): Promise<void> {
    this.child.kill()
    await Promise.allSettled([this.exited])
  }

  private reply<T>(): Promise<T> {
    return Promise.race([new Promise<T>((resolve) => this.child.once('message', resolve)), this.exited])
  }
}
