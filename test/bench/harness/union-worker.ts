// Usage: union-worker.js MODULE ROUNDS DEPTH... Prints the samples of writing the module's value at each depth.
import { pathToFileURL } from 'node:url'
import { toBytes, type Type } from 'zerive'
import { sample, warmUp } from './timing.js'

const [path, rounds, ...depths] = process.argv.slice(2)
const { Root, nest } = (await import(pathToFileURL(path!).href)) as {
  Root: Type<unknown>
  nest(depth: number): unknown
}

const tasks = depths.map((depth) => {
  const value = nest(Number(depth))
  const run = () => toBytes(Root, value)
  return { run, calls: warmUp(run), samples: [] as number[] }
})
for (let round = 0; round < Number(rounds); round++) {
  for (const { run, calls, samples } of tasks) samples.push(sample(run, calls))
}
console.log(JSON.stringify(tasks.map(({ samples }) => samples)))
