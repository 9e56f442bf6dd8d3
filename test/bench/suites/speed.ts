// Every contender on every synthetic dataset, in Node.
import { isDocument } from '../datasets/documents.js'
import { contest } from '../harness/contest.js'
import { buildRkyv, RKYV_DATASETS } from '../harness/rkyv-runner.js'
import { compare, type Comparison } from '../report/comparison.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const RECORDS = ['log', 'save', 'mesh', 'small'] as const
const LARGE = ['log', 'save', 'mesh'] as const

const ENCODE = { title: '`toBytes`', ours: 'encode' } as const
const DECODE = { title: '`fromBytes`', ours: 'decode' } as const
const SCAN = { peer: 'flatbuffers', target: 0.35, theirs: 'scan' } as const

const COMPARISONS: readonly Comparison[] = [
  { ...ENCODE, datasets: [...LARGE, 'unicode'], target: 0.6 },
  {
    title: '`toBytes` with `pooled`',
    ours: 'encode-pooled',
    theirs: 'encode',
    datasets: ['small'],
    target: 0.6,
  },
  { ...ENCODE, datasets: ['small'], target: 1.1 },
  { ...ENCODE, datasets: ['interfaces'], target: 0.7 },
  { ...ENCODE, datasets: ['records'], target: 1.5 },
  { ...ENCODE, datasets: ['record'], target: 1.4 },
  { ...ENCODE, datasets: ['map'], target: 2 },
  { ...DECODE, datasets: [...LARGE, 'unicode'], target: 0.6 },
  { ...DECODE, datasets: ['small', 'interfaces'], target: 0.7 },
  { ...DECODE, datasets: ['records', 'record'], target: 1.5 },
  { ...DECODE, datasets: ['map'], target: 1.2 },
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
  const names = context.datasets.filter((name) => !isDocument(name))
  if (contenders.includes('rkyv') && names.some((name) => RKYV_DATASETS.includes(name)) && !buildRkyv()) {
    context.notice('rkyv is left out, because cargo is not on the PATH.')
    contenders = contenders.filter((name) => name !== 'rkyv')
  }
  return compare(COMPARISONS, await contest({ ...context, contenders }, names))
}
