// One request to the server, and what it does to the store.
import zlib from 'node:zlib'
import { Incoming, streamOf } from '../body/incoming.js'
import { Recording } from '../body/recording.js'
import { membersOf } from '../policy/cache-control.js'
import { OF_THE_BYTES } from '../policy/fields.js'
import { isStorableFor, withLifetime } from '../policy/lifetime.js'
import { CachePolicy } from '../policy/policy.js'
import { CACHEABLE_BY_DEFAULT } from '../policy/storable.js'
import { createEntry, type Entry } from '../storage/entry.js'
import { handlesRedirects, isRedirect, type Call } from './call.js'
import { REDIRECT, type Context, type Payload } from './context.js'
import { within, type Flight, type Outcome } from './flights.js'
import { createResponse, discard, hasBody, label } from './responses.js'
import type { Place } from './shelf.js'
import { send, type Answer } from './transport.js'

export interface Errand {
  readonly call: Call
  readonly payload: Payload<unknown>
  readonly slot: string
  /** Absent if the store is to be left alone. */
  readonly place?: Place
  readonly stored?: Entry
  readonly validators?: Record<string, string>
  /** Nobody waits for the answer, so a failure is to be told, and needs no stand-in. */
  readonly isBackground?: boolean
}

/** A body that arrives within this time is stored before the caller has it. A slower one is streamed. */
const GRACE_MS = 25
/** It is held back for longer where a stored response could stand in for it, should it be cut. */
const STAND_IN_GRACE_MS = 1000

const ENDLESS = /^(text\/event-stream|multipart\/x-mixed-replace)\b/i
const DECODED = ['gzip', 'x-gzip', 'deflate', 'br', ...('createZstdDecompress' in zlib ? ['zstd'] : [])]

/** A passing error replaces nothing. */
const isSuccessor = (status: number): boolean =>
  status < 400 || (status < 500 && CACHEABLE_BY_DEFAULT.has(status))

/** `fetch` decompresses a body, but leaves the headers that describe it compressed. */
function headersOfBody(response: Response): Headers {
  const headers = new Headers(response.headers)
  const codings = membersOf(headers.get('content-encoding')?.toLowerCase() ?? null)
  if (codings.length > 0 && codings.every((coding) => DECODED.includes(coding))) {
    for (const name of OF_THE_BYTES) headers.delete(name)
  }
  return headers
}

/** What is known of a new response before its body. */
interface Head {
  readonly policy: CachePolicy
  readonly headers: Headers
  readonly url: string
}

export class Origin {
  private requestTime = 0

  constructor(
    private readonly cx: Context,
    private readonly errand: Errand,
    private readonly flight: Flight,
  ) {}

  async ask(validators = this.errand.validators ?? {}): Promise<Outcome> {
    const { call, stored, isBackground } = this.errand
    let answer: Answer
    try {
      this.requestTime = this.cx.optionsFor(call).now
      answer = await send(this.cx, call, this.flight.signal, validators)
    } catch (error) {
      return this.standIn() ?? Promise.reject(error)
    }
    this.flight.noteProgress()
    const { response } = answer
    const { status } = response
    if (isBackground && !isSuccessor(status)) {
      discard(response)
      throw new Error(`the server answered ${status}`)
    }
    const stale = [500, 502, 503, 504].includes(status) ? this.standIn() : undefined
    if (!stale && (status !== 304 || !stored)) return this.accept(answer)
    discard(response)
    if (stale) return stale
    // A server that answers 304 to no condition at all leaves only the stored body.
    if (Object.keys(validators).length === 0) return { kind: 'entry', entry: stored!, cacheStatus: 'stale' }
    const verdict = stored!.policy.afterResponse(call, response, this.options())
    if (verdict.modified) return this.ask({})
    verdict.policy.storable = isStorableFor(verdict.policy, call, call.lifetime)
    const entry = createEntry([stored!.payload], verdict.policy, stored!.policy.fingerprint)
    await this.keep(entry)
    return { kind: 'entry', entry, cacheStatus: 'revalidated', headers: response.headers }
  }

  private options(): ReturnType<Context['optionsFor']> {
    return { ...this.cx.optionsFor(this.errand.call), requestTime: this.requestTime }
  }

  /** The stored response, if `stale-if-error` lets it replace a failure. */
  private standIn(): Outcome | undefined {
    const { call, stored, isBackground } = this.errand
    if (!stored || isBackground || this.flight.signal.aborted) return undefined
    const isAllowed = withLifetime(stored.policy, call.lifetime).allowsStale('error', call, this.options())
    return isAllowed ? { kind: 'entry', entry: stored, cacheStatus: 'stale' } : undefined
  }

  private keep(entry: Entry): Promise<void> | undefined {
    const { slot, place } = this.errand
    if (!entry.policy.isStorable()) return this.forget(entry.policy.status)
    return place && this.write(() => this.cx.shelf.save(slot, place, entry))
  }

  private write(change: () => Promise<void>): Promise<void> | undefined {
    return this.flight.save(() => this.cx.flights.overtake(this.flight).then(change))
  }

  /** The stored response has been replaced, even if its successor cannot be stored. */
  private forget(status: number): Promise<void> | undefined {
    const { place } = this.errand
    return place && isSuccessor(status) ? this.write(() => this.cx.shelf.forget(place)) : undefined
  }

  private incoming(answer: Answer): Incoming {
    return new Incoming(answer, this.flight.signal, () => this.flight.noteProgress())
  }

  private async accept(answer: Answer): Promise<Outcome> {
    const { call, payload, place } = this.errand
    const { response, redirectedTo } = answer
    const { status, statusText } = response
    const headers = headersOfBody(response)
    const policy = new CachePolicy(call, { status, statusText, headers }, this.options())
    // A `fetch` that follows redirects against our wish gives the response of another URL.
    const isOfCall = redirectedTo === undefined || call.key !== undefined
    policy.storable = place !== undefined && isOfCall && isStorableFor(policy, call, call.lifetime)
    const head = { policy, headers, url: redirectedTo ?? call.url }

    if (handlesRedirects(call) && isRedirect(status) && headers.has('location')) {
      discard(response)
      return this.complete(head, [], REDIRECT)
    }
    if (payload.make) return this.transform(answer, head)
    const isTooLong = Number(headers.get('content-length')) > this.cx.maxBodyBytes
    const mayFallBack = response.body !== null && status < 600 && this.standIn() !== undefined
    if (!(policy.storable || mayFallBack) || isTooLong || ENDLESS.test(headers.get('content-type') ?? '')) {
      await this.forget(status)
      return { kind: 'response', response, url: head.url }
    }
    return this.record(answer, head, mayFallBack ? STAND_IN_GRACE_MS : GRACE_MS)
  }

  private async complete({ policy, ...rest }: Head, parts: Uint8Array[], type: string): Promise<Outcome> {
    const entry = createEntry(parts, policy, type)
    await this.keep(entry)
    return { kind: 'entry', entry, cacheStatus: 'miss', ...rest }
  }

  /** A transform may catch a failure of the body, and make do with a part. So the body itself is asked. */
  private async transform(answer: Answer, head: Head): Promise<Outcome> {
    const { call, payload } = this.errand
    const { response, redirectedTo } = answer
    const canWrap = response.body instanceof ReadableStream && hasBody(response) && response.status < 600
    const body = canWrap ? this.incoming(answer) : undefined
    const given = body ? createResponse(streamOf(body), response, response.headers) : response
    let bytes: Uint8Array
    try {
      bytes = await payload.make!(label(given, head.url, call.hops > 0 || !!redirectedTo, 'miss'))
    } catch (error) {
      return (body?.failure && this.standIn()) ?? Promise.reject(error)
    } finally {
      if (!given.bodyUsed) discard(given)
    }
    this.flight.signal.throwIfAborted()
    this.flight.noteProgress()
    if (body?.failure || body?.isDoubtful) head.policy.storable = false
    if (!body?.failure) return this.complete(head, [bytes], payload.fingerprint)
    const entry = createEntry([bytes], head.policy, payload.fingerprint)
    return (
      this.standIn() ?? { kind: 'entry', entry, cacheStatus: 'miss', headers: head.headers, url: head.url }
    )
  }

  private async record(answer: Answer, head: Head, grace: number): Promise<Outcome> {
    const { policy } = head
    const recording = new Recording(this.incoming(answer), this.cx.maxBodyBytes, (whole) => {
      if (!whole || !policy.storable) return this.forget(policy.status)
      policy.headers = policy.headers.filter(([name]) => name !== 'content-length')
      if (policy.status !== 204) policy.headers.push(['content-length', String(whole.size)])
      return this.keep(createEntry(whole.parts, policy, this.errand.payload.fingerprint))
    })
    if (await within(grace, recording.received)) await recording.finished
    return (recording.failure && this.standIn()) ?? { kind: 'recording', recording, ...head }
  }
}
