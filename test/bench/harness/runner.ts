import type { ContenderName } from '../contenders/index.js'
import type { DatasetName } from '../datasets/index.js'
import type { OperationName } from '../operations.js'

export const HEAPS = ['enlarged', 'default'] as const

export type Heap = (typeof HEAPS)[number]

export interface Job<Name extends ContenderName = ContenderName> {
  readonly contender: Name
  readonly dataset: DatasetName
  readonly operations: readonly OperationName[]
  /** Multiplies the dataset's length. */
  readonly scale?: number
  /** Enlarged, unless it is given. */
  readonly heap?: Heap
}

export interface Ready {
  /** Absent when the contender lacks the dataset's shape. */
  readonly encodedSize?: number
  /** Those of the job's operations that the contender can do. They are warm, and their results are checked. */
  readonly operations: readonly OperationName[]
}

/** One job, with a heap and type feedback of its own. It is idle between requests. */
export interface Runner {
  readonly ready: Promise<Ready>
  /** Nanoseconds per call. */
  sample(operation?: OperationName): Promise<number>
  /** Waits for the end, so that freeing the heap does not overlap the next timing. */
  stop(): Promise<void>
}

/** The enlarged heap. On the default one, the collector takes most of the time of decoding a mesh, whoever decodes it. */
export const V8_FLAGS = [
  '--expose-gc',
  '--min-semi-space-size=128',
  '--max-semi-space-size=128',
  '--initial-old-space-size=1024',
  '--max-old-space-size=4096',
]
