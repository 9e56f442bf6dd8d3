// Times whole scenarios, such as a socket or a server at work, where the speed suite times single calls.
import { fileURLToPath } from 'node:url'
import { summaryOf, type Summary } from '../report/results.js'
import { startProcess } from './process-runner.js'
import type { Runner } from './runner.js'

/** A module of scenarios/ exports these by name. It prepares itself, and gives a function that takes one sample. */
export type Scenario = (argument: string) => Promise<() => Promise<number>>

const WORKER = fileURLToPath(new URL('./scenario-worker.js', import.meta.url))

/** Each scenario has a process of its own, on the default heap. They take turns, and the first turn only warms. */
export async function race<Name extends string>(
  module: string,
  names: readonly Name[],
  rounds: number,
  argument = '',
): Promise<Record<Name, Summary>> {
  const entrants: { name: Name; runner: Runner; samples: number[] }[] = []
  try {
    for (const name of names) {
      const args = ['--expose-gc', WORKER, module, name, argument]
      const runner = startProcess({ contender: name, dataset: module }, process.execPath, args)
      entrants.push({ name, runner, samples: [] })
      await runner.ready
    }
    for (let round = 0; round <= rounds; round++) {
      for (const { runner, samples } of entrants) samples.push(await runner.sample())
    }
  } finally {
    await Promise.all(entrants.map(({ runner }) => runner.stop()))
  }
  const summaries = entrants.map(({ name, samples }) => [name, summaryOf(samples.slice(1))])
  return Object.fromEntries(summaries) as Record<Name, Summary>
}
