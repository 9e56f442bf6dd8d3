import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createPackument } from '../datasets/registry.js'
import { race } from '../harness/race.js'
import { formatBytes, formatTiming } from '../report/numbers.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

async function measureRanges(rounds: number, folder: string): Promise<Row> {
  const { oneRange, manyRanges } = await race('cache', ['oneRange', 'manyRanges'], rounds, folder)
  return {
    operation: 'HTTP cache, 30 ranges at once of a 50 MB body on disk',
    against: 'one such range, which is one read',
    ratio: manyRanges.median / oneRange.median,
    target: 2,
    detail: `${formatTiming(manyRanges)}, ${formatTiming(oneRange)}`,
  }
}

export async function measureCache({ rounds }: Context): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-cache-'))
  try {
    writeFileSync(join(folder, 'widgets.json'), JSON.stringify(createPackument(5000)))
    const { json, ...ours } = await race('cache', ['lists', 'tables', 'json'], rounds, folder)
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    const sizeOf = (pattern: RegExp): number =>
      statSync(
        join(
          folder,
          names.find((name) => pattern.test(name))!,
        ),
      ).size
    const text = sizeOf(/\.json$/)
    const rowsOf = (shape: keyof typeof ours, size: number): Row[] => [
      {
        operation: `HTTP cache, a hit and one of 5,000 versions, dependencies as ${shape}`,
        against: 'reading and parsing the JSON',
        ratio: ours[shape].median / json.median,
        target: 0.2,
        detail: `${formatTiming(ours[shape])}, ${formatTiming(json)}`,
      },
      {
        operation: "that entry's size on disk",
        against: 'the JSON',
        ratio: size / text,
        detail: `${formatBytes(size)}, ${formatBytes(text)}`,
      },
    ]
    return [
      ...rowsOf('lists', sizeOf(/^Listed.*entry$/)),
      ...rowsOf('tables', sizeOf(/^Packument.*entry$/)),
      await measureRanges(rounds, folder),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
