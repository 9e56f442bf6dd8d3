// Where entries lie in a store. A slot is the hash of the URL, then that of the credentials and the payload's name.
// The first variant of a response has the slot as its key, and the others add the hash of what they vary on.
// Once they differ in `Vary`, or the first is removed, the slot holds a directory that leads to them.
import { directivesOf } from '../policy/cache-control.js'
import { digestOf, requestDigest, resourceDigest, variantDigest } from '../policy/digests.js'
import type { PolicyOptions } from '../policy/messages.js'
import { createDirectory, isDirectory, isSameVary, variesOf, type Vary } from '../storage/directory.js'
import { openEntry, type Entry } from '../storage/entry.js'
import { seal, unseal } from '../storage/sealing.js'
import { SharedReads } from '../storage/shared-reads.js'
import type { Store } from '../storage/store.js'
import type { Call } from './call.js'
import { CacheError } from './errors.js'

/** Where the entry of a call is, or would be. */
export interface Place {
  readonly key: string
  readonly slot: string
  readonly call: Call
  readonly options: PolicyOptions
  /** Whether the slot led to other variants. */
  readonly isVaried: boolean
}

type Report = (code: 'READ_FAILED' | 'WRITE_FAILED', cause: unknown) => void

/** What the keys of all entries of a URL, or of a chosen key, begin with. */
export const groupOf = (url: string, key?: string): string => `${resourceDigest(url, key)}-`

export function slotOf(call: Call, payloadName: string, options: PolicyOptions): string {
  return (
    groupOf(call.url, call.key) + digestOf(requestDigest(call, options), payloadName, options.shared ?? false)
  )
}

function keyUnder({ slot, call, options }: Place, vary: Vary): string {
  return `${slot}-${variantDigest(call, vary, requestDigest(call, options))}`
}

/** RFC 9111, section 4.1: the most recent, but one with a `Vary` before one without. */
function byPreference({ policy: a }: Entry, { policy: b }: Entry): number {
  return Number(b.vary.length > 0) - Number(a.vary.length > 0) || b.timing.receivedAt - a.timing.receivedAt
}

/** A store whose failures are reported, and are thrown only to a call that may not use the network. */
export class Shelf {
  private readonly wholes = new SharedReads((key) => this.load(key), 'at once')
  /** The checksum covers the whole entry, so those who want a part of it wait in order to share a read. */
  private readonly parts = new SharedReads((key) => this.load(key), 'in turn')
  /** The last change to each slot that depends on what the slot holds. */
  private readonly changes = new Map<string, Promise<void>>()

  constructor(
    private readonly store: Store,
    private readonly report: Report,
  ) {}

  async find(slot: string, call: Call, options: PolicyOptions): Promise<{ place: Place; entry?: Entry }> {
    const first = await this.read(slot, call)
    const isVaried = first !== undefined && (first.policy.vary.length > 0 || isDirectory(first))
    const place = { key: slot, slot, call, options, isVaried }
    if (first?.policy.matches(call, options)) return { place, entry: unseal(first, call.url) }
    // A file that was copied here from another key is simply replaced.
    if (!isVaried || first.policy.request !== requestDigest(call, options)) return { place }
    const keys = variesOf(first).map((vary) => keyUnder(place, vary))
    const others = await Promise.all(keys.map((key) => this.read(key, call)))
    const [best] = others
      .filter((each): each is Entry => !!each?.policy.matches(call, options))
      .sort(byPreference)
    const key = keys[best ? others.indexOf(best) : 0]!
    return { place: { ...place, key }, entry: best && unseal(best, call.url) }
  }

  /** Replaces the responses that the call of `place` matches, and no other variant. */
  async save(slot: string, place: Place, entry: Entry): Promise<void> {
    try {
      const bytes = seal(entry, place.call.url)
      if (!place.isVaried && entry.policy.vary.length === 0) await this.store.set(slot, bytes)
      else await this.change(place, (first) => this.saveVariant(place, first, [...entry.policy.vary], bytes))
    } catch (error) {
      this.report('WRITE_FAILED', error)
      // On a full disk, the entry that was to be replaced must not live on. One report is enough.
      await this.drop(place).catch(() => undefined)
    }
  }

  /** Removes the responses that the call of `place` matches, and no other variant. */
  async forget(place: Place): Promise<void> {
    await this.drop(place).catch((error: unknown) => this.report('WRITE_FAILED', error))
  }

  /** Removes every entry whose key begins so. */
  async remove(prefix: string): Promise<void> {
    try {
      await this.store.delete(prefix)
    } catch (error) {
      this.report('WRITE_FAILED', error)
    }
  }

  private async saveVariant(
    place: Place,
    first: Entry | undefined,
    vary: Vary,
    bytes: Uint8Array,
  ): Promise<void> {
    const { slot, call, options } = place
    const varies = first ? variesOf(first) : []
    const others = varies.filter((each) => !isSameVary(each, vary))
    const key = keyUnder(place, vary)
    const isKept = first && !isDirectory(first) && !first.policy.matches(call, options)
    if (!first || others.length === 0) {
      if (isKept) return this.store.set(key, bytes)
      await this.store.set(slot, bytes)
      if (first && isDirectory(first)) await this.store.delete(key)
      return
    }
    if (isKept) await this.store.set(`${slot}-${first.policy.variant}`, first.bytes)
    await this.store.set(key, bytes)
    for (const each of others) await this.store.delete(keyUnder(place, each))
    await this.store.set(slot, createDirectory(first.policy.request, [vary, ...others]))
  }

  private drop(place: Place): Promise<void> {
    const { slot, call, options } = place
    return this.change(place, async (first) => {
      const varies = first ? variesOf(first) : []
      if (!first || varies.length === 0) return this.store.delete(slot)
      for (const vary of varies) await this.store.delete(keyUnder(place, vary))
      if (!first.policy.matches(call, options)) return
      try {
        // A store removes by prefix, which would take the other variants too.
        await this.store.set(slot, createDirectory(first.policy.request, varies))
      } catch {
        await this.store.delete(slot)
      }
    })
  }

  /** Gives `apply` what the slot holds at present, since other variants may have come during the request. */
  private change(place: Place, apply: (first: Entry | undefined) => Promise<void>): Promise<void> {
    const { slot, call, options } = place
    const run = async (): Promise<void> => {
      try {
        const first = await this.open(slot).catch(() => undefined)
        await apply(first?.policy.request === requestDigest(call, options) ? first : undefined)
      } finally {
        if (this.changes.get(slot) === change) this.changes.delete(slot)
      }
    }
    const change: Promise<void> = (this.changes.get(slot) ?? Promise.resolve()).then(run, run)
    this.changes.set(slot, change)
    return change
  }

  private async read(key: string, { method, headers, mode }: Call): Promise<Entry | undefined> {
    try {
      return await (method === 'HEAD' || headers.has('range') ? this.parts : this.wholes).read(key)
    } catch (cause) {
      if (mode !== 'only-if-cached' && !directivesOf(headers).onlyIfCached) return undefined
      // A miss would say that nothing is stored, which is not known.
      const reason = cause instanceof Error ? cause.message : String(cause)
      throw new CacheError('READ_FAILED', `The HTTP cache could not be read: ${reason}`, { cause })
    }
  }

  private load(key: string): Promise<Entry | undefined> {
    return this.open(key).catch((error: unknown) => {
      this.report('READ_FAILED', error)
      throw error
    })
  }

  private async open(key: string): Promise<Entry | undefined> {
    const bytes = await this.store.get(key)
    return bytes ? openEntry(bytes) : undefined
  }
}
