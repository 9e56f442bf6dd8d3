import type { Contender } from '../contenders/contender.js'
import { queries, type Dataset, type Shape } from '../datasets/index.js'
import { Random } from '../datasets/random.js'
import type { Fixture } from '../operations.js'
import { assertSameData } from './same-data.js'

const SEED = 0x5eed_1234

/** Gives `undefined` when the contender lacks the dataset's shape. */
export function createFixture<S extends Shape>(
  contender: Contender,
  dataset: Dataset<S>,
): Fixture | undefined {
  const createCodec: Contender[S] = contender[dataset.shape]
  if (!createCodec) return undefined
  const data = dataset.create(new Random(SEED))
  const codec = createCodec(data)
  const bytes = codec.encode()
  // Encoding operations are checked against these bytes, so they must be right whichever operations run.
  assertSameData(codec.decode(bytes), data, 'round trip')
  const { field, scan } = queries[dataset.shape]
  return { codec, bytes, data, answers: { field: field(data), scan: scan(data) } }
}
