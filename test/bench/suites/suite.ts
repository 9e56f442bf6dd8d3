import type { ContenderName } from '../contenders/index.js'
import type { DatasetName } from '../datasets/index.js'
import type { Heap } from '../harness/runner.js'
import type { OperationName } from '../operations.js'
import type { DatasetResult } from '../report/results.js'
import type { Row } from '../report/row.js'

/** What the command line chose. A suite heeds the parts that apply to it. */
export interface Selection {
  readonly datasets: readonly DatasetName[]
  readonly operations: readonly OperationName[]
  readonly contenders: readonly ContenderName[]
  /** Without them, each dataset runs on the heap of its targets. */
  readonly heaps: readonly Heap[] | undefined
  readonly rounds: number
  /** Leaves out what is slow to time and seldom changes. */
  readonly quick: boolean
  /** Uses what an earlier run compiled. */
  readonly noBuild: boolean
}

export interface Context extends Selection {
  /** Prints the timings behind some rows, and keeps them for `--json` and `--write-docs`. */
  record(result: DatasetResult): void
  /** Says what was left out, and why. */
  notice(text: string): void
}

/** Gives its lines of the target table. */
export type Suite = (context: Context) => Promise<Row[]>
