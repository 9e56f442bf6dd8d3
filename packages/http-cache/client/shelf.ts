// Where entries lie in a store. A key is the hash of the URL, then that of the credentials and the payload's
// name. The first variant of a response has that key, and tells by its `Vary` how the keys of the others go on.
import { digestOf, requestDigest, resourceDigest, variantDigest } from '../policy/digests.js'
import type { PolicyOptions } from '../policy/messages.js'
import { openEntry, type Entry } from '../storage/entry.js'
import type { Store } from '../storage/store.js'
import type { Call } from './call.js'

/** Where the entry of a call is, or would be. */
export interface Place {
  readonly key: string
  /** If `key` is not the slot itself: the `Vary` of the entry that has the slot. */
  readonly vary?: string
}

type Report = (code: 'READ_FAILED' | 'WRITE_FAILED', cause: unknown) => void

/** What the keys of all entries of a URL, or of a chosen key, begin with. */
export const groupOf = (url: string, key?: string): string => `${resourceDigest(url, key)}-`

export function slotOf(call: Call, payloadName: string, options: PolicyOptions): string {
  return (
    groupOf(call.url, call.key) + digestOf(requestDigest(call, options), payloadName, options.shared ?? false)
  )
}

/** A store whose failures are reported, and never thrown. */
export class Shelf {
  constructor(
    private readonly store: Store,
    private readonly report: Report,
  ) {}

  async find(slot: string, call: Call, options: PolicyOptions): Promise<{ place: Place; entry?: Entry }> {
    const first = await this.read(slot)
    if (!first || first.policy.matches(call, options)) return { place: { key: slot }, entry: first }
    const { vary, request } = first.policy
    // A file that was copied here from another key is simply replaced.
    if (request !== requestDigest(call, options)) return { place: { key: slot } }
    const place = { key: `${slot}-${variantDigest(call, vary, request)}`, vary: vary.join() }
    const other = await this.read(place.key)
    return { place, entry: other?.policy.matches(call, options) ? other : undefined }
  }

  async save(slot: string, place: Place, { policy, bytes }: Entry): Promise<void> {
    // If the server now varies on other headers, the variants that it gave before cannot be told apart.
    const isRegrouped = place.vary !== undefined && place.vary !== policy.vary.join()
    if (isRegrouped) await this.remove(slot)
    try {
      await this.store.set(isRegrouped ? slot : place.key, bytes)
    } catch (error) {
      this.report('WRITE_FAILED', error)
      // On a full disk, the entry that was to be replaced must not live on. One report is enough.
      await Promise.resolve(this.store.delete(place.key)).catch(() => undefined)
    }
  }

  async remove(prefix: string): Promise<void> {
    try {
      await this.store.delete(prefix)
    } catch (error) {
      this.report('WRITE_FAILED', error)
    }
  }

  private async read(key: string): Promise<Entry | undefined> {
    try {
      const bytes = await this.store.get(key)
      return bytes ? openEntry(bytes) : undefined
    } catch (error) {
      this.report('READ_FAILED', error)
      return undefined
    }
  }
}
