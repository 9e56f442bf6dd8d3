import { race } from '../harness/race.js'
import { formatBytes } from '../report/numbers.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

const LIMIT = 8 << 20

export async function measureCacheMemory({ rounds }: Context): Promise<Row[]> {
  const { large, small } = await race('cache-memory', ['large', 'small'], rounds, String(LIMIT))
  return Object.entries({ '64 KiB': large, '16 bytes': small }).map(([chunk, { median }]) => ({
    operation: `HTTP cache, memory kept for an endless body in chunks of ${chunk}, one of two callers not reading`,
    against: '`maxBodyBytes`',
    ratio: median / LIMIT,
    target: 1.25,
    detail: `${formatBytes(median)}, ${formatBytes(LIMIT)}`,
  }))
}
