import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { V8_FLAGS, type Job, type Ready, type Runner } from './runner.js'

/** Talks in lines of JSON to a program that ends when its input does, and so cannot outlive us. */
export function startProcess(
  job: Record<'contender' | 'dataset', string>,
  command: string,
  args: readonly string[],
  input?: Uint8Array,
): Runner {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] })
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message))
    child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`))
  })
  // A broken pipe means that the child has ended, which `reply` reports.
  child.stdin.on('error', () => {})
  if (input) child.stdin.write(input)
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]()
  async function reply<T>(): Promise<T> {
    const { done, value } = await lines.next()
    if (done) throw new Error(`${job.contender} stopped on ${job.dataset} with ${await ended}`)
    return JSON.parse(value)
  }
  return {
    ready: reply<Ready>(),
    sample(operation) {
      child.stdin.write(`${operation}\n`)
      return reply()
    },
    async stop() {
      child.stdin.end()
      await ended
    },
  }
}

export function startNode(job: Job): Runner {
  const worker = fileURLToPath(new URL('./worker.js', import.meta.url))
  const flags = job.heap === 'default' ? ['--expose-gc'] : V8_FLAGS
  return startProcess(job, process.execPath, [...flags, worker, JSON.stringify(job)])
}
