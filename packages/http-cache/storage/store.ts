import { SetupError } from '../../core/index.js'

/** Where entries are kept. A key is lower-case hex digits and dashes. Any method may fail; the client goes on. */
export interface Store {
  /** The client does not change these bytes, and may keep views on them. */
  get(key: string): Promise<Uint8Array | undefined>
  set(key: string, bytes: Uint8Array): Promise<void>
  /** Removes every entry whose key begins so, which for `''` is all of them. */
  delete(prefix: string): Promise<void>
}

export interface StoreOptions {
  /** Beyond this, the entries that were used least recently are removed. No limit by default. */
  readonly maxBytes?: number
}

export function limitOf(name: string, bytes: number): number {
  if (typeof bytes === 'number' && bytes >= 0) return bytes
  throw new SetupError('BAD_OPTION', `${name} must be 0 or more, not ${String(bytes)}`)
}

export function createMemoryStore({ maxBytes = Infinity }: StoreOptions = {}): Store {
  const limit = limitOf('maxBytes', maxBytes)
  /** In the order of their last use. */
  const entries = new Map<string, Uint8Array>()
  let total = 0

  function remove(key: string): void {
    total -= entries.get(key)?.length ?? 0
    entries.delete(key)
  }

  return {
    async get(key) {
      const bytes = entries.get(key)
      if (entries.delete(key)) entries.set(key, bytes!)
      return bytes
    },
    async set(key, bytes) {
      remove(key)
      if (bytes.length > limit) return
      entries.set(key, bytes)
      total += bytes.length
      for (const oldest of entries.keys()) {
        if (total <= limit) break
        remove(oldest)
      }
    },
    async delete(prefix) {
      for (const key of entries.keys()) if (key.startsWith(prefix)) remove(key)
    },
  }
}
