// One file for each entry, in a folder named by the key's first two digits. Processes share it without locks:
// a file is only ever replaced whole, and any file may vanish at any moment.
import { fstatSync } from 'node:fs'
import { mkdir, open, readdir, rm, stat, utimes } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { UNFINISHED, writeAtomically } from '../../files/atomic.js'
import { Quota, type StoredFile } from './quota.js'
import { limitOf, type Store, type StoreOptions } from './store.js'
import { Turns } from './turns.js'

/** Nothing else in the folder is ours to remove. */
const SHARD = /^[0-9a-f]{2}$/
const ENTRY = /^[0-9a-f-]+\.entry$/

/** A write that has been unfinished for this long has lost its process. */
const ABANDONED_MS = 10 * 60_000

/** The limit on open files is the process's, so all stores share these. A read never waits for a write. */
const reads = new Turns(32)
const writes = new Turns(16)

async function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!)) return undefined
    throw error
  }
}

/** `readFile` goes to the thread pool and back for every 512 KB. */
async function readWhole(path: string): Promise<Uint8Array> {
  await reads.take()
  const file = await open(path).catch((error: unknown) => {
    reads.pass()
    throw error
  })
  try {
    // Opening has loaded the size, so this does not wait for the disk.
    const bytes = Buffer.allocUnsafeSlow(fstatSync(file.fd).size)
    let filled = 0
    for (let read = -1; read !== 0 && filled < bytes.length; filled += read) {
      read = (await file.read(bytes, filled, Math.min(bytes.length - filled, 2 ** 30), filled)).bytesRead
    }
    return new Uint8Array(bytes.buffer, 0, filled)
  } finally {
    // Nothing was written, so the caller need not wait for this.
    const pass = (): void => reads.pass()
    file.close().then(pass, pass)
  }
}

async function measure(path: string): Promise<StoredFile | undefined> {
  const stats = await unlessMissing(stat(path))
  return stats && { path, size: stats.size, usedAt: stats.mtimeMs }
}

class DiskStore implements Store {
  private readonly swept = new Set<string>()
  private readonly quota: Quota

  constructor(
    private readonly root: string,
    private readonly limit: number,
  ) {
    this.quota = new Quota(limit, { paths: () => this.paths(), measure })
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    const bytes = await unlessMissing(readWhole(this.pathOf(key)))
    // The time of a file is that of its last use. A folder that cannot be written still answers.
    if (bytes && this.limit < Infinity) await this.touch(key).catch(() => undefined)
    return bytes
  }

  async set(key: string, bytes: Uint8Array): Promise<void> {
    if (bytes.length > this.limit) return rm(this.pathOf(key), { force: true })
    const shard = key.slice(0, 2)
    await mkdir(join(this.root, shard), { recursive: true, mode: 0o700 })
    await writes.run(() => writeAtomically(this.pathOf(key), [bytes], { mode: 0o600 }))
    if (!this.swept.has(shard)) await this.list(shard)
    if (this.limit === Infinity) return
    // The kernel's own clock for files is too coarse to order them.
    await unlessMissing(this.touch(key))
    await this.quota.add(bytes.length)
  }

  async delete(prefix: string): Promise<void> {
    for (const shard of prefix.length < 2 ? await this.shards() : [prefix.slice(0, 2)]) {
      const keys = (await this.list(shard)).filter((key) => key.startsWith(prefix))
      await Promise.all(keys.map((key) => rm(this.pathOf(key), { force: true })))
    }
  }

  private pathOf(key: string): string {
    if (!ENTRY.test(`${key}.entry`)) throw new TypeError(`${JSON.stringify(key)} is not the key of an entry`)
    return join(this.root, key.slice(0, 2), `${key}.entry`)
  }

  private touch(key: string): Promise<void> {
    const seconds = (performance.timeOrigin + performance.now()) / 1000
    return utimes(this.pathOf(key), seconds, seconds)
  }

  private async shards(): Promise<string[]> {
    return ((await unlessMissing(readdir(this.root))) ?? []).filter((name) => SHARD.test(name))
  }

  /** The keys in a shard. On the way, it removes what killed writers have left. */
  private async list(shard: string): Promise<string[]> {
    this.swept.add(shard)
    const names = (await unlessMissing(readdir(join(this.root, shard)))) ?? []
    for (const path of names
      .filter((name) => UNFINISHED.test(name))
      .map((name) => join(this.root, shard, name))) {
      const stats = await unlessMissing(stat(path))
      if (stats && Date.now() - stats.mtimeMs > ABANDONED_MS) await rm(path, { force: true })
    }
    return names.filter((name) => ENTRY.test(name)).map((name) => name.slice(0, -'.entry'.length))
  }

  private async *paths(): AsyncIterable<string[]> {
    for (const shard of await this.shards()) yield (await this.list(shard)).map((key) => this.pathOf(key))
  }
}

/** The folder is made on the first write, and only its owner can read it. */
export function createDiskStore(dir: string | URL, { maxBytes = Infinity }: StoreOptions = {}): Store {
  return new DiskStore(
    typeof dir === 'string' ? resolve(dir) : fileURLToPath(dir),
    limitOf('maxBytes', maxBytes),
  )
}
