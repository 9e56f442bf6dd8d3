// Published documents, against the libraries that need no schema.
import { AVERAGED, isDocument } from '../datasets/documents.js'
import { contest } from '../harness/contest.js'
import { prepareDocuments } from '../harness/documents.js'
import { HEAPS, type Heap } from '../harness/runner.js'
import { compare, geometricMean, heapSuffix } from '../report/comparison.js'
import type { DatasetResult } from '../report/results.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const TIMED = [
  { title: '`toBytes`', ours: 'encode', meanTarget: 0.6 },
  { title: '`fromBytes`', ours: 'decode', meanTarget: 0.7 },
] as const
const WORST_TARGET = 1.3

function rowsOf({ meanTarget, ...timed }: (typeof TIMED)[number], heap: Heap, all: DatasetResult[]): Row[] {
  const results = all.filter((result) => result.heap === heap)
  const averaged = compare([{ ...timed, datasets: AVERAGED }], results)
  const whole = compare([{ ...timed, datasets: ['compat-data'] }], results)
  // A mean of fewer documents would not be the one that has the target.
  if (averaged.length < AVERAGED.length) return [...averaged, ...whole]
  const summary = (name: string, ratio: number, target: number): Row => ({
    operation: `${timed.title}, ${name} of ${AVERAGED.length} documents${heapSuffix(heap)}`,
    against: 'fastest peer of each',
    ratio,
    target: heap === 'enlarged' ? target : undefined,
  })
  const ratios = averaged.map(({ ratio }) => ratio)
  return [
    ...averaged,
    summary('geometric mean', geometricMean(ratios), meanTarget),
    summary('worst', Math.max(...ratios), WORST_TARGET),
    ...whole,
  ]
}

export async function measureDocuments(context: Context): Promise<Row[]> {
  const names = context.datasets.filter(isDocument)
  prepareDocuments(names, context.noBuild)
  const contenders = context.contenders.filter((name) => /^(zerive|json|msgpackr|cbor-x)/.test(name))
  const results = await contest({ ...context, contenders }, names)
  return HEAPS.flatMap((heap) => TIMED.flatMap((timed) => rowsOf(timed, heap, results)))
}
