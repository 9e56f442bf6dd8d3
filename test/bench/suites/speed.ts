// Every contender on every dataset, in Node.
import { measure } from '../harness/measure.js'
import { startNode } from '../harness/process-runner.js'
import { buildRkyv, startRkyv } from '../harness/rkyv-runner.js'
import { operations } from '../operations.js'
import { compare, type Comparison } from '../report/comparison.js'
import { summarize, type DatasetResult } from '../report/results.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const RECORDS = ['log', 'save', 'mesh', 'small'] as const
const LARGE = ['log', 'save', 'mesh'] as const

const ENCODE = { title: '`toBytes`', ours: 'encode' } as const
const DECODE = { title: '`fromBytes`', ours: 'decode' } as const
const SCAN = { peer: 'flatbuffers', target: 0.35, theirs: 'scan' } as const

const COMPARISONS: readonly Comparison[] = [
  { ...ENCODE, datasets: LARGE, target: 0.5 },
  {
    title: '`toBytes` with `pooled`',
    ours: 'encode-pooled',
    theirs: 'encode',
    datasets: ['small'],
    target: 0.5,
  },
  { ...ENCODE, datasets: ['unicode'], target: 0.9 },
  { ...ENCODE, datasets: ['small', 'map'] },
  { ...DECODE, datasets: RECORDS, target: 0.7 },
  { ...DECODE, datasets: ['unicode'], target: 0.9 },
  { ...DECODE, datasets: ['map'] },
  {
    title: '`accessUnchecked` and one field',
    ours: 'field',
    peer: 'flatbuffers',
    datasets: RECORDS,
    target: 0.7,
  },
  { title: 'scan', ours: 'scan', datasets: RECORDS, ...SCAN },
  { title: 'scan with `cursor`', ours: 'scan-cursor', datasets: LARGE, ...SCAN },
  {
    title: '`access` and one field',
    ours: 'checked-field',
    theirs: 'decode',
    against: 'full decode',
    datasets: ['log'],
    target: 0.2,
  },
  {
    title: '`equals` of a view and a value',
    ours: 'equals',
    theirs: 'decode-equals',
    peer: 'zerive',
    against: '`fromBytes`, then `isDeepStrictEqual`',
    datasets: ['log'],
    target: 0.2,
  },
  {
    title: 'open and look up 100 keys',
    ours: 'lookup',
    peer: 'json',
    against: '`JSON.parse`, then the same',
    datasets: ['map'],
    target: 0.01,
  },
  {
    title: '`toBytesInto`',
    ours: 'encode-into',
    theirs: 'copy',
    peer: 'zerive',
    against: '`Uint8Array.set`',
    datasets: ['floats'],
    target: 1.3,
  },
  { ...ENCODE, peer: 'rkyv', against: 'rkyv in Rust', datasets: LARGE },
  { ...DECODE, peer: 'rkyv', against: 'rkyv in Rust', datasets: LARGE },
]

export async function measureSpeed(context: Context): Promise<Row[]> {
  let { contenders } = context
  if (contenders.includes('rkyv') && !buildRkyv()) {
    context.notice('rkyv is left out, because cargo is not on the PATH.')
    contenders = contenders.filter((name) => name !== 'rkyv')
  }
  const results: DatasetResult[] = []
  for (const dataset of context.datasets) {
    const wanted = context.operations.filter((name) => operations[name].datasets.includes(dataset))
    if (wanted.length === 0) continue
    const jobs = contenders.map((contender) => ({ contender, dataset, operations: wanted }))
    const measurements = await measure(jobs, context.rounds, (job) =>
      job.contender === 'rkyv' ? startRkyv(job) : startNode(job),
    )
    if (measurements.length === 0) continue
    const result = summarize(dataset, 'Node', measurements)
    context.record(result)
    results.push(result)
  }
  return compare(COMPARISONS, results)
}
