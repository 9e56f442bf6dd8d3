import { writeFileSync } from 'node:fs'
import { measure } from './harness/measure.js'
import { parseOptions, usage, type Options } from './options.js'
import { describeEnvironment } from './report/environment.js'
import { summarize, type DatasetResult } from './report/results.js'
import { formatHeading, formatResult } from './report/text.js'

function readOptions(): Options {
  try {
    return parseOptions(process.argv.slice(2))
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage}`)
    process.exit(2)
  }
}

async function benchmark({ plans, rounds, json }: Options): Promise<void> {
  const environment = describeEnvironment()
  console.log(formatHeading(environment, rounds))
  const results: DatasetResult[] = []
  for (const plan of plans) {
    const result = summarize(plan, await measure(plan))
    console.log(`\n${formatResult(result)}`)
    results.push(result)
  }
  if (json) writeFileSync(json, `${JSON.stringify({ environment, rounds, results }, null, 2)}\n`)
}

const options = readOptions()
if (options.help) console.log(usage)
else await benchmark(options)
