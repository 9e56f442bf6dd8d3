import { targetHeapOf, type DatasetName } from '../datasets/index.js'
import { operations } from '../operations.js'
import { summarize, type DatasetResult } from '../report/results.js'
import type { Context } from '../suites/suite.js'
import { measure } from './measure.js'
import { startNode } from './process-runner.js'
import { RKYV_DATASETS, startRkyv } from './rkyv-runner.js'

/** Times the chosen contenders on each dataset and heap, in Node. */
export async function contest(context: Context, names: readonly DatasetName[]): Promise<DatasetResult[]> {
  const results: DatasetResult[] = []
  for (const dataset of names) {
    const wanted = context.operations.filter((name) => operations[name].datasets.includes(dataset))
    if (wanted.length === 0) continue
    for (const heap of context.heaps ?? [targetHeapOf(dataset)]) {
      const jobs = context.contenders
        .filter((name) => name !== 'rkyv' || (heap === 'enlarged' && RKYV_DATASETS.includes(dataset)))
        .map((contender) => ({ contender, dataset, heap, operations: wanted }))
      const measurements = await measure(jobs, context.rounds, (job) =>
        job.contender === 'rkyv' ? startRkyv(job) : startNode(job),
      )
      if (measurements.length === 0) continue
      const result = summarize(dataset, 'Node', measurements)
      context.record(result)
      results.push(result)
    }
  }
  return results
}
