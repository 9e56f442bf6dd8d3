import { existsSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import ts from 'typescript'
import { findingsBetween, type Finding } from './findings.js'
import { LockError } from './parse.js'
import { readLock } from './read.js'
import { writeLock, type Entry } from './write.js'

export { collect } from './collect.js'
export type { Entry, Finding }

export type CheckResult = { readonly roots: number; readonly written: boolean } & (
  | { readonly lock: 'read'; readonly findings: readonly Finding[] }
  | { readonly lock: 'missing' }
  | { readonly lock: 'damaged' | 'newer'; readonly reason: string }
)

/** `tsconfig.json` has `zerive.lock` beside it, and `tsconfig.app.json` has `zerive.app.lock`. */
export function lockPathOf(configPath: string): string {
  const { dir, name } = posix.parse(configPath)
  const variant = name.replace(/^tsconfig(\.|$)/, '')
  return posix.join(dir, variant ? `zerive.${variant}.lock` : 'zerive.lock')
}

/** Compares roots with a lock file. `update` then rewrites that, unless a later release wrote it. */
export function checkLock(path: string, entries: readonly Entry[], update: boolean): CheckResult {
  const text = writeLock(entries)
  const current = readLock(text)
  // The compiler's reader knows every byte order mark.
  const stored = ts.sys.readFile(path)
  const save = (): { roots: number; written: boolean } => {
    const written = update && stored?.replaceAll('\r\n', '\n') !== text
    if (written) writeFileSync(path, text)
    return { roots: current.length, written }
  }
  if (!existsSync(path)) return { lock: 'missing', ...save() }
  try {
    if (stored === undefined) throw new LockError('it cannot be read')
    return { lock: 'read', findings: findingsBetween(readLock(stored), current), ...save() }
  } catch (error) {
    if (!(error instanceof LockError)) throw error
    return error.isNewer
      ? { lock: 'newer', reason: error.message, roots: current.length, written: false }
      : { lock: 'damaged', reason: error.message, ...save() }
  }
}
