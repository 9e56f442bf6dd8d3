import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { loadPack } from 'zerive/pack'
import { packDirectory } from 'zerive/packer'
import { Random } from '../datasets/random.js'
import { race } from '../harness/race.js'
import { formatTiming } from '../report/numbers.js'
import type { Summary } from '../report/results.js'
import type { Row } from '../report/row.js'
import type { Context } from './suite.js'

/** Scripts of `lines` lines. For sirv, the pack's compressed copies are written beside them. */
async function createSite(site: string, count: number, lines: number): Promise<string> {
  const random = new Random(9)
  const line = (): string => `export const name${random.integer(0, 1e6)} = compute(${random.float()})\n`
  for (let i = 0; i < count; i++) {
    const path = join(site, `assets/${i % 100}/chunk-${i}.js`)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, random.list(lines, line).join(''))
  }
  await packDirectory(site, `${site}.pack`)
  for (const [path, { gzip, brotli }] of loadPack(readFileSync(`${site}.pack`)).files) {
    writeFileSync(join(site, `${path}.gz`), gzip!)
    writeFileSync(join(site, `${path}.br`), brotli!)
  }
  return site
}

export async function measurePack({ rounds }: Context): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-sites-'))
  try {
    // 1,450 lines come to 10 KB in Brotli.
    const { zerive, sirv } = await race(
      'pack',
      ['zerive', 'sirv'],
      rounds,
      await createSite(join(folder, 'few'), 100, 1450),
    )
    const many = await createSite(join(folder, 'many'), 10_000, 20)
    const starts = await race('pack', ['load', 'startSirv', 'coldLoad', 'coldSirv'], rounds, many)
    const start = (operation: string, ours: Summary, theirs: Summary, target?: number): Row => ({
      operation: `${operation}, 10,000 files`,
      against: 'starting sirv',
      ratio: ours.median / theirs.median,
      target,
      detail: `${formatTiming(ours)}, ${formatTiming(theirs)}`,
    })
    return [
      {
        operation: 'pack, requests per second for 10 KB of Brotli',
        against: 'sirv',
        ratio: sirv.median / zerive.median,
        target: 2,
        atLeast: true,
        detail: `${formatTiming(zerive)}, ${formatTiming(sirv)} each`,
      },
      start('`loadPack`', starts.load, starts.startSirv, 0.05),
      start('reading a pack and `loadPack` in a new process', starts.coldLoad, starts.coldSirv),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
