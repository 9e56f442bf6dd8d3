import { parseArgs } from 'node:util'
import { contenders } from './contenders/index.js'
import { datasets } from './datasets/index.js'
import type { Plan } from './harness/measure.js'
import { operations } from './operations.js'

const DEFAULT_ROUNDS = 5

export const usage = `Usage: npm run bench -- [options]

  --dataset NAMES     ${Object.keys(datasets).join(', ')}
  --operation NAMES   ${Object.keys(operations).join(', ')}
  --contender NAMES   ${Object.keys(contenders).join(', ')}
  --rounds N          samples of each timing (default ${DEFAULT_ROUNDS})
  --json FILE         also write the results, with every sample, to FILE
  --help

NAMES are separated by commas. The default is all of them.`

export interface Options {
  readonly plans: readonly Plan[]
  readonly rounds: number
  readonly json: string | undefined
  readonly help: boolean
}

export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      dataset: { type: 'string', multiple: true },
      operation: { type: 'string', multiple: true },
      contender: { type: 'string', multiple: true },
      rounds: { type: 'string' },
      json: { type: 'string' },
      help: { type: 'boolean' },
    },
  })
  const rounds = Number(values.rounds ?? DEFAULT_ROUNDS)
  if (!Number.isInteger(rounds) || rounds < 1) {
    throw new Error(`--rounds takes a positive integer, not '${values.rounds}'`)
  }
  const plans = select('dataset', datasets, values.dataset)
    .map((dataset) => ({
      dataset,
      operations: select('operation', operations, values.operation).filter(
        (name) => operations[name].datasets?.includes(dataset) ?? true,
      ),
      contenders: select('contender', contenders, values.contender),
      rounds,
    }))
    .filter((plan) => plan.operations.length > 0)
  if (plans.length === 0) throw new Error('None of these operations runs on these datasets')
  return { plans, rounds, json: values.json, help: values.help ?? false }
}

function select<Name extends string>(kind: string, known: Record<Name, unknown>, lists?: string[]): Name[] {
  const all = Object.keys(known) as Name[]
  if (!lists) return all
  const wanted = lists.flatMap((list) => list.split(','))
  const unknown = wanted.find((name) => !Object.hasOwn(known, name))
  if (unknown !== undefined) throw new Error(`Unknown ${kind} '${unknown}'`)
  return all.filter((name) => wanted.includes(name))
}
