import { parseArgs } from 'node:util'
import { contenderNames } from './contenders/index.js'
import { datasets } from './datasets/index.js'
import { operations } from './operations.js'
import { suites, type SuiteName } from './suites/index.js'
import type { Selection } from './suites/suite.js'

const DEFAULT_ROUNDS = 7

const namesOf = <Name extends string>(known: Record<Name, unknown>) => Object.keys(known) as Name[]

export const usage = `Usage: npm run bench -- [options]

  --suite NAMES       ${namesOf(suites).join(', ')}
  --dataset NAMES     ${namesOf(datasets).join(', ')}
  --operation NAMES   ${namesOf(operations).join(', ')}
  --contender NAMES   ${contenderNames.join(', ')}
  --rounds N          samples of each timing (default ${DEFAULT_ROUNDS})
  --json FILE         also write the results, with every sample, to FILE
  --write-docs        replace the figures and the chart of the docs with this run's
  --help

NAMES are separated by commas. The default is all of them, but with --dataset, --operation or --contender
the default suite is speed.`

export interface Options {
  readonly suites: readonly SuiteName[]
  readonly selection: Selection
  readonly json: string | undefined
  readonly writeDocs: boolean
  readonly help: boolean
}

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      suite: { type: 'string', multiple: true },
      dataset: { type: 'string', multiple: true },
      operation: { type: 'string', multiple: true },
      contender: { type: 'string', multiple: true },
      rounds: { type: 'string' },
      json: { type: 'string' },
      'write-docs': { type: 'boolean' },
      help: { type: 'boolean' },
    },
  })
  const rounds = Number(values.rounds ?? DEFAULT_ROUNDS)
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new Error(`--rounds takes a positive integer, not '${values.rounds}'`)
  }
  const narrowed = values.dataset ?? values.operation ?? values.contender
  return {
    suites: select('suite', namesOf(suites), values.suite ?? (narrowed && ['speed'])),
    selection: {
      datasets: select('dataset', namesOf(datasets), values.dataset),
      operations: select('operation', namesOf(operations), values.operation),
      contenders: select('contender', contenderNames, values.contender),
      rounds,
    },
    json: values.json,
    writeDocs: values['write-docs'] ?? false,
    help: values.help ?? false,
  }
}

function select<Name extends string>(kind: string, all: Name[], lists?: string[]): Name[] {
  if (!lists) return all
  const wanted = lists.flatMap((list) => list.split(','))
  const unknown = wanted.find((name) => !all.includes(name as Name))
  if (unknown !== undefined) throw new Error(`Unknown ${kind} '${unknown}'`)
  return all.filter((name) => wanted.includes(name))
}
