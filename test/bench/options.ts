import { parseArgs } from 'node:util'
import { contenderNames } from './contenders/index.js'
import { datasets } from './datasets/index.js'
import { HEAPS } from './harness/runner.js'
import { operations } from './operations.js'
import { suites, type SuiteName } from './suites/index.js'
import type { Selection } from './suites/suite.js'

const DEFAULT_ROUNDS = 7

const LIBRARIES = contenderNames.filter((name) => name !== 'rkyv')

/** Each stands for some options. One that is given beside it takes the place of its own. */
const QUICK = { rounds: '3', contender: LIBRARIES }
const DOCS = {
  rounds: '5',
  contender: LIBRARIES,
  suite: ['speed', 'documents'],
  operation: ['encode', 'encode-pooled', 'decode', 'validate', 'field'],
  heap: ['default'],
}

const namesOf = <Name extends string>(known: Record<Name, unknown>) => Object.keys(known) as Name[]

export const usage = `Usage: npm run bench -- [options]

  --suite NAMES       ${namesOf(suites).join(', ')}
  --dataset NAMES     ${namesOf(datasets).join(', ')}
  --operation NAMES   ${namesOf(operations).join(', ')}
  --contender NAMES   ${contenderNames.join(', ')}
  --heap NAMES        ${HEAPS.join(', ')}
  --rounds N          samples of each timing (default ${DEFAULT_ROUNDS})
  --quick             ${QUICK.rounds} rounds, on the heap of each target, without rkyv or the timing of builds;
                      of the benchmark, only Zerive's types are compiled again
  --no-build          use what the last run compiled
  --json FILE         also write the results, with every sample, to FILE
  --write-docs        run what the docs show, and replace their figures and chart
  --help

NAMES are separated by commas. The default is all of them, but with --dataset, --operation or --contender
the default suites are speed and documents. To time another Node, run test/bench/run.mjs with it.`

export interface Options {
  readonly suites: readonly SuiteName[]
  readonly selection: Selection
  readonly json: string | undefined
  readonly writeDocs: boolean
  readonly help: boolean
}

export function parseOptions(args: string[]): Options {
  const { values: given } = parseArgs({
    args,
    options: {
      suite: { type: 'string', multiple: true },
      dataset: { type: 'string', multiple: true },
      operation: { type: 'string', multiple: true },
      contender: { type: 'string', multiple: true },
      heap: { type: 'string', multiple: true },
      quick: { type: 'boolean' },
      'no-build': { type: 'boolean' },
      rounds: { type: 'string' },
      json: { type: 'string' },
      'write-docs': { type: 'boolean' },
      help: { type: 'boolean' },
    },
  })
  const narrowed = given.dataset ?? given.operation ?? given.contender
  if (given['write-docs'] && (narrowed ?? given.suite)) {
    throw new Error('--write-docs chooses the suites, datasets, operations and contenders itself')
  }
  const values: typeof given = { ...(given.quick && QUICK), ...(given['write-docs'] && DOCS), ...given }
  const heaps = values.quick && !values.heap ? undefined : select('heap', [...HEAPS], values.heap)
  if (values['write-docs'] && heaps?.length !== 1) throw new Error('--write-docs takes one heap')
  const rounds = Number(values.rounds ?? DEFAULT_ROUNDS)
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new Error(`--rounds takes a positive integer, not '${values.rounds}'`)
  }
  return {
    suites: select('suite', namesOf(suites), values.suite ?? (narrowed && ['speed', 'documents'])),
    selection: {
      datasets: select('dataset', namesOf(datasets), values.dataset),
      operations: select('operation', namesOf(operations), values.operation),
      contenders: select('contender', contenderNames, values.contender),
      heaps,
      rounds,
      quick: values.quick ?? false,
      noBuild: values['no-build'] ?? false,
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
