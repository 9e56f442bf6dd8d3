import type { Environment } from './environment.js'
import type { DatasetResult } from './results.js'
import type { Row } from './row.js'

/** Everything that one run found. */
export interface Report {
  readonly command: string
  readonly environment: Environment
  readonly rounds: number
  readonly results: DatasetResult[]
  readonly notices: string[]
  readonly rows: Row[]
}
