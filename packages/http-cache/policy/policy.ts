import { Archive } from 'zerive'
import type { Archived, u16, u53 } from '../../core/index.js'
import { directivesOf, membersOf, parseCacheControl, type CacheControl } from './cache-control.js'
import { parseHttpDate } from './dates.js'
import { requestDigest, variantDigest } from './digests.js'
import { storedFields, updatedFields } from './fields.js'
import { ageOf, lifetimeOf, timingOf, type Timing } from './freshness.js'
import { headersOf, methodOf, type PolicyOptions, type RequestLike, type ResponseLike } from './messages.js'
import { isStorable } from './storable.js'

/** Raise this with any change to the stored fields, and keep reading the earlier format. */
export const FORMAT = 1

export type BeforeRequest =
  /** The stored response may be used. It is stale only if the request's `max-stale` allows that. */
  | { readonly state: 'fresh' }
  /** Ask the server, with `headers` added. There are none if the response has no validator. */
  | { readonly state: 'stale'; readonly headers: Record<string, string> }
  /** It is the response to another request, or may not be stored. */
  | { readonly state: 'no-match' }

export type AfterResponse =
  /** The stored body still holds, under this policy. */
  | { readonly modified: false; readonly policy: CachePolicy }
  /** If the status was 304, it was for another body: ask again, without the validators. */
  | { readonly modified: true }

/** RFC 8246 trusts `immutable` only where nobody on the way can have added it. */
const SECURE_URL = /^(https:|http:\/\/(localhost|127(\.\d+){3}|\[::1\])(:\d+)?(\/|$))/i

/** What RFC 9111 lets a cache do with one response. Every decision also works on a view. */
@Archive({ compare: [] })
export class CachePolicy {
  timing: Timing
  directives: CacheControl
  status: u16
  statusText: string
  /** Names are in lower case. Cookies, credentials and the headers of one connection are left out. */
  headers: [string, string][]
  etag: string | null
  lastModified: string | null
  /** The names in `Vary`, sorted. */
  vary: string[]
  /** Hashes of the request's URL and credentials, and of its values for `vary`. */
  request: string
  variant: string
  storable: boolean
  shared: boolean
  /** The last three are set when an entry is written. This is the fingerprint of its payload's type. */
  fingerprint: string = ''
  /** As `u64`s these two end every format unpadded, so a reader finds them before it knows the layout. */
  format: u53 = FORMAT
  checksum: u53 = 0

  constructor(request: RequestLike, response: ResponseLike, options: PolicyOptions = {}) {
    const { now = Date.now(), shared = false } = options
    const headers = new Headers(response.headers)
    if (!headers.has('date')) headers.set('date', new Date(now).toUTCString())
    const directives = parseCacheControl(headers.get('cache-control'))
    // A `Pragma` in a response has no defined meaning, but its sender surely wants no lifetime guessed.
    directives.noCache ||= !headers.has('expires') && directivesOf(headers).noCache
    directives.immutable &&= SECURE_URL.test(request.url)
    this.timing = timingOf(response.status, headers, directives, { ...options, now })
    this.directives = directives
    this.status = response.status
    this.statusText = response.statusText ?? ''
    this.headers = storedFields(headers, directives, options)
    const stored = new Map(this.headers)
    this.etag = stored.get('etag') || null
    this.lastModified = stored.get('last-modified') || null
    this.vary = [...new Set(membersOf(headers.get('vary')?.toLowerCase() ?? null))].sort()
    this.request = requestDigest(request, options)
    this.variant = variantDigest(request, this.vary, this.request)
    this.storable =
      !this.vary.includes('*') && isStorable(request, this.status, directives, headers.has('expires'), shared)
    this.shared = shared
  }

  isStorable(this: Archived<CachePolicy>): boolean {
    return this.storable
  }

  /** Whether this is a stored answer to the request, fresh or not. */
  matches(this: Archived<CachePolicy>, request: RequestLike, options: PolicyOptions = {}): boolean {
    return (
      this.storable &&
      ['GET', 'HEAD'].includes(methodOf(request)) &&
      this.request === requestDigest(request, options) &&
      this.variant === variantDigest(request, this.vary, this.request)
    )
  }

  beforeRequest(
    this: Archived<CachePolicy>,
    request: RequestLike,
    options: PolicyOptions = {},
  ): BeforeRequest {
    if (!this.matches(request, options)) return { state: 'no-match' }
    if (satisfies(this, directivesOf(headersOf(request)), options)) return { state: 'fresh' }
    const { etag, lastModified } = this
    return {
      state: 'stale',
      headers: {
        ...(etag && { 'if-none-match': etag }),
        ...(lastModified && { 'if-modified-since': lastModified }),
      },
    }
  }

  /** Judges the answer to a request that had the validators of `beforeRequest`. */
  afterResponse(
    this: Archived<CachePolicy>,
    request: RequestLike,
    response: ResponseLike,
    options: PolicyOptions = {},
  ): AfterResponse {
    const update = headersOf(response)
    if (response.status !== 304 || !isSelectedBy(this, update)) return { modified: true }
    const headers = updatedFields(this.headers, update)
    // A strong tag would vouch for exact bytes, and the stored ones may be those of another encoding.
    if (this.etag?.startsWith('W/')) headers.set('etag', this.etag)
    const updated = { status: this.status, statusText: this.statusText, headers }
    const asked = { url: request.url, headers: request.headers }
    return { modified: false, policy: new CachePolicy(asked, updated, { ...options, shared: this.shared }) }
  }

  /** Whether RFC 5861 lets the stored response stand in for an error, or for an answer that is on its way. */
  allowsStale(
    this: Archived<CachePolicy>,
    occasion: 'error' | 'revalidating',
    request: RequestLike,
    options: PolicyOptions = {},
  ): boolean {
    if (!this.matches(request, options) || bansStale(this)) return false
    const asked = directivesOf(headersOf(request))
    const isParticular =
      asked.noCache || asked.invalid || (asked.maxAge ?? asked.minFresh ?? asked.maxStale) !== null
    const offered = occasion === 'error' ? this.directives.staleIfError : this.directives.staleWhileRevalidate
    const limit = (occasion === 'error' ? asked.staleIfError : null) ?? (isParticular ? null : offered)
    return limit !== null && ageOf(this.timing, options) - lifetimeOf(this.timing, options) <= limit
  }

  /** The headers to answer with, which have the present `Age`. */
  responseHeaders(this: Archived<CachePolicy>, options: PolicyOptions = {}): Headers {
    const headers = new Headers()
    for (const [name, value] of this.headers) headers.append(name, value)
    headers.set('age', String(Math.floor(ageOf(this.timing, options))))
    return headers
  }
}

function bansStale({ directives, shared }: Archived<CachePolicy>): boolean {
  const { noCache, invalid, mustRevalidate, proxyRevalidate, sMaxAge } = directives
  return noCache || invalid || mustRevalidate || (shared && (proxyRevalidate || sMaxAge !== null))
}

function satisfies(policy: Archived<CachePolicy>, asked: CacheControl, options: PolicyOptions): boolean {
  const { directives, timing } = policy
  if (directives.noCache || directives.invalid || asked.noCache || asked.invalid) return false
  const age = ageOf(timing, options)
  const left = lifetimeOf(timing, options) - age
  if (asked.minFresh !== null && left < asked.minFresh) return false
  // A reload sends `max-age=0`, and that is the request which `immutable` is there to save.
  const isTooOld = asked.maxAge !== null && (age > asked.maxAge || asked.maxAge === 0)
  if (left > 0) return !isTooOld || directives.immutable
  return !isTooOld && asked.maxStale !== null && -left <= asked.maxStale && !bansStale(policy)
}

const opaqueTag = (etag: string): string => etag.replace(/^W\//, '')

/**
 * RFC 9111, section 4.3.4. One response was asked about, so a 304 with no validator can only mean that one, and
 * tags are compared weakly, as the server compared them (RFC 9110, section 13.1.2).
 */
function isSelectedBy({ etag, lastModified, timing }: Archived<CachePolicy>, update: Headers): boolean {
  const newTag = update.get('etag')
  if (newTag && etag !== null) return opaqueTag(newTag) === opaqueTag(etag)
  const newDate = update.get('last-modified')
  if (!newDate || lastModified === null) return !newTag
  const instantOf = (text: string): number | string => parseHttpDate(text, timing.receivedAt) ?? text
  return instantOf(newDate) === instantOf(lastModified)
}
