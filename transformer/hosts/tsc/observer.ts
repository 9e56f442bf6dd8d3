import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import type ts from 'typescript'

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) return ''
    return stats.isDirectory() ? 'folder' : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
  } catch {
    return ''
  }
}

/** Notes all that a build asks of the disk, files that are missing too, to tell when an answer would differ. */
export class Observer {
  readonly system: ts.System
  private readonly stamps = new Map<string, string>()
  private readonly listings: (() => boolean)[] = []

  constructor(base: ts.System) {
    // Before the look, so that no edit slips in between.
    const look = <T>(path: string, action: () => T): T => {
      if (!this.stamps.has(resolve(path))) this.stamps.set(resolve(path), stampOf(path))
      return action()
    }
    // The build's own changes are no reason for another.
    const change = (path: string, action: () => void): void => {
      action()
      this.stamps.set(resolve(path), stampOf(path))
    }
    this.system = {
      ...base,
      readFile: (path, encoding) => look(path, () => base.readFile(path, encoding)),
      fileExists: (path) => look(path, () => base.fileExists(path)),
      directoryExists: (path) => look(path, () => base.directoryExists(path)),
      getModifiedTime: (path) => look(path, () => base.getModifiedTime?.(path)),
      writeFile: (path, text, mark) => change(path, () => base.writeFile(path, text, mark)),
      createDirectory: (path) => change(path, () => base.createDirectory(path)),
      setModifiedTime: (path, time) => change(path, () => base.setModifiedTime?.(path, time)),
      readDirectory: (...args) => {
        const names = base.readDirectory(...args)
        const listed = names.join('\n')
        this.listings.push(() => base.readDirectory(...args).join('\n') !== listed)
        return names
      },
    }
  }

  /** Polls, less often where that takes longer. */
  onChange(listener: () => void, pause = 200): void {
    setTimeout(() => {
      const start = performance.now()
      const changed =
        [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp) ||
        this.listings.some((differs) => differs())
      if (changed) listener()
      else this.onChange(listener, Math.min(2000, Math.max(200, 20 * (performance.now() - start))))
    }, pause)
  }
}
