import { strictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import sirv from 'sirv'
import { loadPack } from 'zerive/pack'

export const SIRV_OPTIONS = { etag: true, gzip: true, brotli: true, maxAge: 31_536_000, immutable: true }

export type Way = 'load' | 'read' | 'sirv'

/** The nanoseconds to make a site of 10,000 files ready. Only `read` includes reading the pack. */
export function timeStart(way: Way, site: string): number {
  const bytes = way === 'load' ? readFileSync(`${site}.pack`) : undefined
  const start = performance.now()
  if (way === 'sirv') sirv(site, SIRV_OPTIONS)
  else strictEqual(loadPack(bytes ?? readFileSync(`${site}.pack`)).files.size, 10_000)
  return (performance.now() - start) * 1e6
}
