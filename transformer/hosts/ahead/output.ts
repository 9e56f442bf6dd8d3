import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import ts from 'typescript'
import { normalizePath } from '../compile/tsconfig.js'
import { COPIES, isCopy, MARK, sourceOf } from './copy.js'
import type { Plan } from './plan.js'

/** How a file on disk differs from a plan. A `foreign` one has a copy's name, and is the user's. */
export interface Difference {
  readonly path: string
  readonly kind: 'missing' | 'out of date' | 'left over' | 'foreign'
}

/** Git may have changed the line endings of a copy that was committed. */
const read = (path: string): string | undefined => ts.sys.readFile(path)?.replaceAll('\r\n', '\n')

/** An empty file is what a write leaves that was cut short. */
const isOurs = (text: string): boolean => text === '' || text.replace(/^#!.*\n/, '').startsWith(MARK)

export function differencesFrom({ copies, sources }: Plan, root: string): Difference[] {
  const differences: Difference[] = []
  for (const [path, wanted] of copies) {
    const text = read(path)
    if (text === wanted.replaceAll('\r\n', '\n')) continue
    differences.push({
      path,
      kind: text === undefined ? 'missing' : isOurs(text) ? 'out of date' : 'foreign',
    })
  }
  for (const path of ts.sys.readDirectory(normalizePath(root), undefined, undefined, [`**/${COPIES}`])) {
    if (!isCopy(path) || copies.has(path) || !isOurs(read(path) ?? '')) continue
    // One whose source this plan does not reach belongs to another entry.
    if (sources.includes(sourceOf(path)) || !existsSync(sourceOf(path)))
      differences.push({ path, kind: 'left over' })
  }
  return differences
}

/** Leaves the other files alone, so that a tool which watches them comes to rest. */
export function repair({ copies }: Plan, differences: readonly Difference[]): void {
  for (const { path, kind } of differences) {
    if (kind === 'left over') rmSync(path, { force: true })
    else if (kind !== 'foreign') writeFileSync(path, copies.get(path)!)
  }
}

export function removeCopies(paths: Iterable<string>): void {
  for (const path of paths) if (isOurs(read(path) ?? '')) rmSync(path, { force: true })
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

/** Says that this process needs the copies under `root`. The result takes that back, and tells if no other does. */
export function lease(root: string): () => boolean {
  const id = createHash('sha256').update(normalizePath(root)).digest('hex').slice(0, 16)
  const folder = join(tmpdir(), `zerive-generate-${id}`)
  try {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, `${process.pid}`), '')
  } catch {
    // A watcher writes its copies again if another removes them, so it can do without.
    return () => true
  }
  return () => {
    try {
      for (const pid of readdirSync(folder)) {
        if (Number(pid) === process.pid || !isRunning(Number(pid))) rmSync(join(folder, pid), { force: true })
      }
      rmdirSync(folder)
      return true
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'ENOTEMPTY'
    }
  }
}
