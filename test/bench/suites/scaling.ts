// Zerive against itself, on ten times the data.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { isDocument } from '../datasets/documents.js'
import type { DatasetName } from '../datasets/index.js'
import { measure } from '../harness/measure.js'
import type { MemoryUse } from '../harness/memory-worker.js'
import { startNode } from '../harness/process-runner.js'
import type { Job } from '../harness/runner.js'
import { formatBytes, formatTiming } from '../report/numbers.js'
import { summaryOf } from '../report/results.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const SCALE = 10

const TIMED = [
  { operation: 'encode', title: '`toBytes`', target: 12 },
  { operation: 'validate', title: '`access`', target: 12 },
  // Constant time would give 1 and linear time 10. The margin is for noise in a few nanoseconds.
  { operation: 'open', title: '`accessUnchecked`', target: 1.5 },
] as const

async function timeRows(dataset: DatasetName, { operations, rounds }: Context): Promise<Row[]> {
  const timed = TIMED.filter(({ operation }) => operations.includes(operation))
  if (timed.length === 0) return []
  const job: Job = { contender: 'zerive', dataset, operations: timed.map(({ operation }) => operation) }
  const [base, scaled] = await measure([job, { ...job, scale: SCALE }], rounds, startNode)
  return timed.map(({ operation, title, target }) => {
    const small = summaryOf(base!.samples.get(operation)!)
    const large = summaryOf(scaled!.samples.get(operation)!)
    return {
      operation: `${title}, ${dataset} × ${SCALE}`,
      against: dataset,
      ratio: large.median / small.median,
      target,
      detail: `${formatTiming(large)}, ${formatTiming(small)}`,
    }
  })
}

function memoryRows(dataset: DatasetName): Row[] {
  const worker = fileURLToPath(new URL('../harness/memory-worker.js', import.meta.url))
  const printed = execFileSync(process.execPath, ['--expose-gc', worker, dataset, String(SCALE)], {
    encoding: 'utf8',
  })
  const { output, peak, kept } = JSON.parse(printed) as MemoryUse
  const row = (title: string, bytes: number, target: number): Row => ({
    operation: `${title}, ${dataset} × ${SCALE}`,
    against: 'the output',
    ratio: bytes / output,
    target,
    detail: `${formatBytes(bytes)}, ${formatBytes(output)}`,
  })
  // A scratch buffer that stayed would give about 1. Compiled code accounts for a little.
  return [row('peak memory of `toBytes`', peak, 3), row('memory kept after `toBytes`', kept, 0.1)]
}

export async function measureScaling(context: Context): Promise<Row[]> {
  if (!context.contenders.includes('zerive')) return []
  const rows: Row[] = []
  for (const dataset of context.datasets.filter((name) => !isDocument(name))) {
    rows.push(...(await timeRows(dataset, context)))
    // A message of a few hundred bytes is lost in the noise of the heap's figures.
    if (dataset !== 'small' && context.operations.includes('encode')) rows.push(...memoryRows(dataset))
  }
  return rows
}
