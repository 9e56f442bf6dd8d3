import { readdirSync, statSync } from 'node:fs'

/** What could be imported, or be a folder of such files. An editor's swap files are neither. */
const RELEVANT = /^[^.]+$|^[^.].*\.([cm]?[jt]sx?|json)$/

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''
  } catch {
    return ''
  }
}

function listingOf(folder: string): string {
  try {
    return readdirSync(folder)
      .filter((name) => RELEVANT.test(name))
      .join('/')
  } catch {
    return ''
  }
}

/** Remembers files and folders as they were when read. Few hosts tell a plugin what has changed, so it has to look. */
export class DiskState {
  private readonly files = new Map<string, string>()
  private readonly folders = new Map<string, { stamp: string; readonly listing: string }>()

  /** To be called before the file is read, so that a change between the two shows later. */
  noteFile(path: string): void {
    if (!this.files.has(path)) this.files.set(path, stampOf(path))
  }

  noteFolder(path: string): void {
    if (!this.folders.has(path)) this.folders.set(path, { stamp: stampOf(path), listing: listingOf(path) })
  }

  /** Gives the files that have changed, and forgets them. */
  takeChanged(): string[] {
    const changed: string[] = []
    for (const [path, stamp] of this.files) if (stampOf(path) !== stamp) changed.push(path)
    for (const path of changed) this.files.delete(path)
    return changed
  }

  /** Whether any file has changed, or any folder has gained or lost an entry. Once it says so, it always does. */
  isOutdated(): boolean {
    for (const [path, stamp] of this.files) if (stampOf(path) !== stamp) return true
    for (const [path, folder] of this.folders) {
      const stamp = stampOf(path)
      if (stamp !== folder.stamp && listingOf(path) !== folder.listing) return true
      // Saving by way of a temporary file touches the folder.
      folder.stamp = stamp
    }
    return false
  }
}
