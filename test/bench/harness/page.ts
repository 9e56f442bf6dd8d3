// The entry point of the browser's bundle. It does for a page what worker.ts does for a process.
import type { LibraryName } from '../contenders/index.js'
import type { OperationName } from '../operations.js'
import type { Job, Ready } from './runner.js'
import { prepareTasks, type Tasks } from './tasks.js'

let tasks: Tasks

const bench = {
  async prepare(job: Job): Promise<Ready> {
    tasks = await prepareTasks(job as Job<LibraryName>)
    return tasks.ready
  },
  sample: (operation: OperationName): number => tasks.sample(operation),
}

export type PageGlobals = typeof globalThis & { bench: typeof bench }

Object.assign(globalThis, { bench })
