// Keeps a folder to its size. Other processes write to it too, so only a count of its files tells that size.
import { rm } from 'node:fs/promises'

export interface StoredFile {
  readonly path: string
  readonly size: number
  readonly usedAt: number
}

export interface Folder {
  /** Those of all entries, some at a time. */
  paths(): AsyncIterable<string[]>
  /** Gives nothing for a file that has gone. */
  measure(path: string): Promise<StoredFile | undefined>
}

/** The share of the limit that is freed at once, so that the folder is not listed on every write. */
const SLACK = 0.1

/** A writer waits for the count of this many files. That of a larger folder goes on in the background. */
const FEW_FILES = 256

/** Reads queue in the thread pool behind the files that are being measured. */
const BATCH = 32

export class Quota {
  /** The size at the last count, and what this process has written since. Other processes add to neither. */
  private counted = Infinity
  private written = 0
  private state: 'idle' | 'counting' | 'counting many' = 'idle'
  /** The writers who wait for a count that has not begun. */
  private readonly waiting: (() => void)[] = []
  private failure: { readonly error: unknown } | undefined

  constructor(
    private readonly limit: number,
    private readonly folder: Folder,
  ) {}

  /** After a write. The failure of a count that nobody waited for is thrown to the next writer. */
  async add(bytes: number): Promise<void> {
    this.written += bytes
    if (this.state !== 'counting many' && this.isDue()) {
      await new Promise<void>((release) => {
        this.waiting.push(release)
        if (this.state === 'idle') void this.enforce()
      })
    }
    const { failure } = this
    this.failure = undefined
    if (failure) throw failure.error
  }

  private isDue(): boolean {
    return this.counted + this.written > this.limit || this.written > this.limit * SLACK
  }

  private async enforce(): Promise<void> {
    do {
      const writers = this.waiting.splice(0)
      this.state = 'counting'
      this.written = 0
      try {
        const files = await this.count(() => {
          this.state = 'counting many'
          for (const release of [...writers.splice(0), ...this.waiting.splice(0)]) release()
        })
        this.counted = await this.evict(files)
      } catch (error) {
        this.counted = Infinity
        this.failure = { error }
      }
      for (const release of writers) release()
    } while (this.written > 0 && this.isDue())
    this.state = 'idle'
    for (const release of this.waiting.splice(0)) release()
  }

  private async count(onLarge: () => void): Promise<StoredFile[]> {
    const files: StoredFile[] = []
    for await (const paths of this.folder.paths()) {
      if (files.length + paths.length > FEW_FILES) onLarge()
      for (let at = 0; at < paths.length; at += BATCH) {
        const batch = await Promise.all(paths.slice(at, at + BATCH).map((path) => this.folder.measure(path)))
        for (const file of batch) if (file) files.push(file)
      }
    }
    return files
  }

  /** Gives the size that is left. */
  private async evict(files: StoredFile[]): Promise<number> {
    let total = files.reduce((sum, { size }) => sum + size, 0)
    if (total <= this.limit) return total
    // The newest fits the limit, and stays even if it does not leave the slack.
    for (const { path, size, usedAt } of files.sort((a, b) => a.usedAt - b.usedAt).slice(0, -1)) {
      if (total <= this.limit * (1 - SLACK)) break
      // It may have been used or replaced during the count.
      if (((await this.folder.measure(path))?.usedAt ?? usedAt) !== usedAt) continue
      await rm(path, { force: true })
      total -= size
    }
    return total
  }
}
