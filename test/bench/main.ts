import { writeFileSync } from 'node:fs'
import { parseOptions, usage, type Options } from './options.js'
import { writeDocs } from './report/docs.js'
import { describeEnvironment } from './report/environment.js'
import type { Report } from './report/report.js'
import { formatHeading, formatResult, formatTargets } from './report/text.js'
import { suites } from './suites/index.js'
import type { Context, Suite } from './suites/suite.js'

const args = process.argv.slice(2)

function refuse(message: string): never {
  console.error(`${message}\n\n${usage}`)
  process.exit(2)
}

function readOptions(): Options {
  try {
    return parseOptions(args)
  } catch (error) {
    refuse((error as Error).message)
  }
}

async function benchmark({ suites: names, selection }: Options): Promise<Report> {
  const report: Report = {
    command: ['npm run bench', ...(args.length > 0 ? ['--', ...args] : [])].join(' '),
    environment: describeEnvironment(),
    rounds: selection.rounds,
    results: [],
    notices: [],
    rows: [],
  }
  const context: Context = {
    ...selection,
    record(result) {
      console.log(`\n${formatResult(result)}`)
      report.results.push(result)
    },
    notice(text) {
      console.log(`\n${text}`)
      report.notices.push(text)
    },
  }
  console.log(formatHeading(report.environment, report.rounds))
  for (const name of names) {
    console.error(`\nRunning the ${name} suite`)
    const suite: Suite = await suites[name]()
    report.rows.push(...(await suite(context)))
  }
  return report
}

const options = readOptions()
if (options.help) {
  console.log(usage)
} else {
  const report = await benchmark(options)
  const { rows, results, notices } = report
  if (rows.length + results.length + notices.length === 0) refuse('Nothing runs with this selection')
  if (rows.length > 0) console.log(`\n${formatTargets(rows)}`)
  if (options.json) writeFileSync(options.json, `${JSON.stringify(report, null, 2)}\n`)
  if (options.writeDocs) await writeDocs(report)
}
