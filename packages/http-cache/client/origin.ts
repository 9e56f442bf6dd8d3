// One request to the server, and what it does to the store.
import zlib from 'node:zlib'
import { membersOf } from '../policy/cache-control.js'
import { OF_THE_BYTES } from '../policy/fields.js'
import { CachePolicy } from '../policy/policy.js'
import { CACHEABLE_BY_DEFAULT } from '../policy/storable.js'
import { createEntry, type Entry } from '../storage/entry.js'
import { handlesRedirects, isConditional, isRedirect, type Call } from './call.js'
import { REDIRECT, type CacheStatus, type Context, type Payload } from './context.js'
import type { Flight } from './flights.js'
import { Recording } from './recording.js'
import { label } from './responses.js'
import type { Place } from './shelf.js'

/** `headers` are the network's, cookies included, for the caller who made the request. */
export type Outcome =
  | {
      readonly kind: 'entry'
      readonly entry: Entry
      readonly cacheStatus: CacheStatus
      readonly headers?: Headers
      readonly url?: string
    }
  | {
      readonly kind: 'recording'
      readonly recording: Recording
      readonly policy: CachePolicy
      readonly headers: Headers
      readonly url: string
    }
  /** Not to be stored or shared. */
  | { readonly kind: 'response'; readonly response: Response }

export interface Errand {
  readonly call: Call
  readonly payload: Payload<unknown>
  readonly slot: string
  /** Absent if the store is to be left alone. */
  readonly place?: Place
  readonly stored?: Entry
  readonly validators?: Record<string, string>
}

/** A body that arrives within this time is stored before the caller has it. A slower one is streamed. */
const GRACE_MS = 25

const ENDLESS = /^(text\/event-stream|multipart\/x-mixed-replace)\b/i
const DECODED = ['gzip', 'x-gzip', 'deflate', 'br', ...('createZstdDecompress' in zlib ? ['zstd'] : [])]

const discard = (response: Response): void => void response.body?.cancel().catch(() => undefined)

/** `fetch` decompresses a body, but leaves the headers that describe it compressed. */
function headersOfBody(response: Response): Headers {
  const headers = new Headers(response.headers)
  const codings = membersOf(headers.get('content-encoding')?.toLowerCase() ?? null)
  if (codings.length > 0 && codings.every((coding) => DECODED.includes(coding))) {
    for (const name of OF_THE_BYTES) headers.delete(name)
  }
  return headers
}

async function within(milliseconds: number, work: Promise<void>): Promise<boolean> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, milliseconds, false)))
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}

export class Origin {
  private requestTime = 0

  constructor(
    private readonly cx: Context,
    private readonly errand: Errand,
    private readonly flight: Flight,
  ) {}

  async ask(validators = this.errand.validators ?? {}): Promise<Outcome> {
    const { call, stored } = this.errand
    let response: Response
    try {
      response = await this.send(validators)
    } catch (error) {
      const stale = this.flight.signal.aborted ? undefined : this.staleOutcome()
      if (stale) return stale
      throw error
    }
    // A custom `fetch` may ignore the signal.
    if (this.flight.signal.aborted) discard(response)
    this.flight.signal.throwIfAborted()

    const stale = [500, 502, 503, 504].includes(response.status) ? this.staleOutcome() : undefined
    if (!stale && (response.status !== 304 || !stored)) return this.accept(response)
    discard(response)
    if (stale) return stale
    // A server that answers 304 to no condition at all leaves only the stored body.
    if (Object.keys(validators).length === 0) return { kind: 'entry', entry: stored!, cacheStatus: 'stale' }
    const verdict = stored!.policy.afterResponse(call, response, this.options())
    if (verdict.modified) return this.ask({})
    const entry = createEntry([stored!.payload], verdict.policy, stored!.policy.fingerprint)
    await this.keep(entry)
    return { kind: 'entry', entry, cacheStatus: 'revalidated', headers: response.headers }
  }

  private options(): ReturnType<Context['optionsFor']> {
    return { ...this.cx.optionsFor(this.errand.call), requestTime: this.requestTime }
  }

  private send(validators: Record<string, string>): Promise<Response> {
    const { call } = this.errand
    const headers = new Headers([...call.headers, ...Object.entries(validators)])
    const redirect = handlesRedirects(call) ? 'manual' : call.redirect
    this.requestTime = this.cx.optionsFor(call).now
    return this.cx.fetch(call.url, {
      ...call.rest,
      method: call.method,
      headers,
      // In its default mode, `fetch` adds `Cache-Control: no-cache` to a condition, and Express then never says 304.
      ...(isConditional(headers) && { cache: 'no-cache' }),
      redirect,
      signal: this.flight.signal,
    })
  }

  private staleOutcome(): Outcome | undefined {
    const { call, stored } = this.errand
    const isAllowed = stored?.policy.allowsStale('error', call, this.options())
    return isAllowed ? { kind: 'entry', entry: stored!, cacheStatus: 'stale' } : undefined
  }

  private keep(entry: Entry): Promise<void> | undefined {
    const { slot, place } = this.errand
    if (!entry.policy.isStorable()) return this.forget(entry.policy.status)
    return place && this.write(() => this.cx.shelf.save(slot, place, entry))
  }

  private write(change: () => Promise<void>): Promise<void> | undefined {
    return this.flight.save(() => this.cx.flights.overtake(this.flight).then(change))
  }

  /** The stored response has been replaced, even if its successor cannot be stored. A passing error replaces nothing. */
  private forget(status: number): Promise<void> | undefined {
    const { place } = this.errand
    const isSuccessor = status < 400 || (status < 500 && CACHEABLE_BY_DEFAULT.has(status))
    return place && isSuccessor ? this.write(() => this.cx.shelf.forget(place)) : undefined
  }

  private async accept(response: Response): Promise<Outcome> {
    const { call, payload, place } = this.errand
    const { status, statusText } = response
    const headers = headersOfBody(response)
    const url = response.redirected ? response.url : call.url
    const policy = new CachePolicy(call, { status, statusText, headers }, this.options())
    // A `fetch` that follows redirects against our wish gives the response of another URL.
    policy.storable &&= place !== undefined && (!response.redirected || call.key !== undefined)

    const complete = async (parts: Uint8Array[], fingerprint: string): Promise<Outcome> => {
      const entry = createEntry(parts, policy, fingerprint)
      await this.keep(entry)
      return { kind: 'entry', entry, cacheStatus: 'miss', headers, url }
    }
    if (handlesRedirects(call) && isRedirect(status) && headers.has('location')) {
      discard(response)
      return complete([], REDIRECT)
    }
    if (payload.make) {
      const made = payload.make(label(response, url, call.hops > 0 || response.redirected, 'miss'))
      const bytes = await made.finally(() => response.bodyUsed || discard(response))
      // The transform may have caught the abort, and made do with part of the body.
      this.flight.signal.throwIfAborted()
      return complete([bytes], payload.fingerprint)
    }
    const isTooLong = Number(headers.get('content-length')) > this.cx.maxBodyBytes
    if (!policy.isStorable() || isTooLong || ENDLESS.test(headers.get('content-type') ?? '')) {
      await this.forget(status)
      return { kind: 'response', response }
    }
    return { kind: 'recording', recording: await this.record(response, policy), policy, headers, url }
  }

  private async record(response: Response, policy: CachePolicy): Promise<Recording> {
    const recording = new Recording(
      response.body,
      this.flight.signal,
      this.cx.maxBodyBytes,
      (chunks, size) => {
        const headers = policy.headers.filter(([name]) => name !== 'content-length')
        if (policy.status !== 204) headers.push(['content-length', String(size)])
        return this.keep(
          createEntry(chunks, Object.assign(policy, { headers }), this.errand.payload.fingerprint),
        )
      },
    )
    if (await within(GRACE_MS, recording.received)) await recording.finished
    return recording
  }
}
