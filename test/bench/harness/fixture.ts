import type { Contender } from '../contenders/contender.js'
import { createData, queries, type Dataset, type Shape } from '../datasets/index.js'
import type { Fixture } from '../operations.js'

/** Gives `undefined` when the contender lacks the dataset's shape. */
export function createFixture<S extends Shape>(
  contender: Contender,
  dataset: Dataset<S>,
  scale = 1,
): Fixture | undefined {
  const createCodec: Contender[S] = contender[dataset.shape]
  if (!createCodec) return undefined
  const data = createData(dataset, scale)
  const codec = createCodec(data, dataset)
  const { field, scan, lookup } = queries[dataset.shape]
  const answers = { field: field?.(data), scan: scan?.(data), lookup: lookup?.(data) }
  return { codec, bytes: codec.encode(), data, answers }
}
