// Usage: transparent-worker.js MODULE ROUNDS. Prints the samples of each of the module's tasks.
import { pathToFileURL } from 'node:url'
import { sample, warmUp } from './timing.js'

const [path, rounds] = process.argv.slice(2)
const { tasks } = (await import(pathToFileURL(path!).href)) as { tasks: Record<string, () => unknown> }

const timed = Object.entries(tasks).map(([name, run]) => ({ name, run, calls: warmUp(run) }))
const samples: Record<string, number[]> = {}
for (let round = 0; round < Number(rounds); round++)
  for (const { name, run, calls } of timed) (samples[name] ??= []).push(sample(run, calls))
console.log(JSON.stringify(samples))
