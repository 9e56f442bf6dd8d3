import {
  access,
  fingerprint,
  SetupError,
  toBytes,
  type Archived,
  type Input,
  type Type,
} from '../../core/index.js'
import { directivesOf } from '../policy/cache-control.js'
import { checkLifetime, type Lifetime } from '../policy/lifetime.js'
import type { PolicyOptions } from '../policy/messages.js'
import { createDiskStore } from '../storage/disk-store.js'
import { limitOf, type Store, type StoreOptions } from '../storage/store.js'
import { callOf, follow, handlesRedirects, type CachedInit, type Call, type FetchInput } from './call.js'
import { BODY, type Context, type Payload } from './context.js'
import { CacheError, NotCachedError } from './errors.js'
import { exchange, leadsOn, type Exchanged } from './exchange.js'
import { Flights } from './flights.js'
import { passOn } from './pass-on.js'
import { headersOf, responseOf } from './results.js'
import type { CachedResponse, CacheStatus } from './responses.js'
import { groupOf, Shelf } from './shelf.js'

export interface ClientOptions
  extends StoreOptions, Pick<PolicyOptions, 'shared' | 'heuristic' | 'credentialHeaders'> {
  /** The cache's folder. Give this or `store`. */
  readonly dir?: string | URL
  readonly store?: Store
  /** The global one by default. It must decompress bodies, as that does. */
  readonly fetch?: (input: string | Request, init?: RequestInit) => Promise<Response>
  /** In milliseconds. */
  readonly now?: () => number
  /** Every request is answered from the cache however old, or fails with a `NotCachedError`. */
  readonly offline?: boolean
  /** Seconds for which a stored response is fresh, whatever the server says. It never overrides `no-store`. */
  readonly lifetime?: Lifetime
  /** `fetch` passes a longer body on without storing it. 64 MiB by default. */
  readonly maxBodyBytes?: number
  /** Told when the store fails, or a refresh in the background. By default, the first time is a process warning. */
  readonly onError?: (error: CacheError) => void
}

export type Transform<T> = (response: Response) => Input<T> | Promise<Input<T>>

export interface Loaded<T> {
  readonly value: Archived<T>
  readonly cacheStatus: CacheStatus
  /** Of the response that the value was made from. */
  readonly status: number
  readonly headers: Headers
}

/** Each member works when it is passed on alone. */
export interface CachedClient {
  readonly fetch: (input: FetchInput, init?: CachedInit) => Promise<CachedResponse>
  /** A view of what `transform` made of the response. It runs only when there is a new body, whatever its status. */
  readonly get: <T>(
    type: Type<T>,
    input: FetchInput,
    transform: Transform<NoInfer<T>>,
    init?: CachedInit,
  ) => Promise<Archived<T>>
  /** As `get`, and says how the value was found. */
  readonly load: <T>(
    type: Type<T>,
    input: FetchInput,
    transform: Transform<NoInfer<T>>,
    init?: CachedInit,
  ) => Promise<Loaded<T>>
  /** Removes all entries of a URL, or of `{ key }`. */
  readonly invalidate: (target: string | URL | { readonly key: string }) => Promise<void>
  readonly clear: () => Promise<void>
}

const FAILURES = {
  READ_FAILED: 'The HTTP cache could not be read',
  WRITE_FAILED: 'The HTTP cache could not be written',
  REFRESH_FAILED: 'A stale response could not be refreshed',
}

function storeOf({ dir, store, maxBytes }: ClientOptions): Store {
  if (store && dir === undefined && maxBytes === undefined) return store
  if (dir && !store) return createDiskStore(dir, { maxBytes })
  throw new SetupError('BAD_OPTION', 'createCachedClient takes either dir, perhaps with maxBytes, or store.')
}

function reporterOf({ onError }: ClientOptions): (code: CacheError['code'], cause: unknown) => void {
  let hasWarned = false
  return (code, cause) => {
    const error = new CacheError(
      code,
      `${FAILURES[code]}: ${cause instanceof Error ? cause.message : String(cause)}`,
      { cause },
    )
    try {
      if (onError) return onError(error)
    } catch {
      // A hook that fails must not cost the caller its response.
    }
    if (!hasWarned) process.emitWarning(error)
    hasWarned = true
  }
}

function payloadOf<T>(type: Type<T>, transform: Transform<T>): Required<Payload<Archived<T>>> {
  return {
    name: `type ${type.name}`,
    fingerprint: fingerprint(type),
    open: (bytes) => access(type, bytes),
    make: async (response) => toBytes(type, await transform(response)),
  }
}

function isCacheable({ method, url, integrity }: Request): boolean {
  return (method === 'GET' || method === 'HEAD') && /^https?:/.test(url) && !integrity
}

export function createCachedClient(options: ClientOptions): CachedClient {
  const {
    shared,
    heuristic,
    credentialHeaders,
    now = Date.now,
    offline = false,
    lifetime = false,
    maxBodyBytes = 64 << 20,
  } = options
  const defaults = { offline, lifetime: checkLifetime(lifetime) }
  const store = storeOf(options)
  const report = reporterOf(options)
  const cx: Context = {
    shelf: new Shelf(store, report),
    flights: new Flights(),
    maxBodyBytes: limitOf('maxBodyBytes', maxBodyBytes),
    fetch: (input, init) => (options.fetch ?? fetch)(input, init),
    optionsFor: ({ key }) => ({ shared, heuristic, credentialHeaders, key, now: Number(now()) }),
    report,
  }

  async function remove(
    prefix: string,
    from: Pick<Shelf, 'remove'> = { remove: (each) => store.delete(each) },
  ): Promise<void> {
    await cx.flights.outdate(prefix)
    await from.remove(prefix)
  }

  /** RFC 9111, section 4.4. Another origin's entries are not this server's to remove. */
  async function bypass(call: Call, request: Request): Promise<CachedResponse> {
    const isRemote = /^https?:/.test(call.url)
    if (isRemote && (call.mode === 'only-if-cached' || directivesOf(call.headers).onlyIfCached))
      throw new NotCachedError(call.url)
    const response = await passOn(cx, call, request)
    if (
      !['GET', 'HEAD', 'OPTIONS', 'TRACE'].includes(call.method) &&
      (response.status < 400 || response.redirected)
    ) {
      const base = response.url
      const named = ['location', 'content-location'].flatMap((name) => response.headers.get(name) ?? [])
      const urls = [call.url, base, ...named]
        .filter((url) => URL.canParse(url, base))
        .map((url) => new URL(url, base))
      const groups = urls.filter(({ origin }) => origin === urls[0]!.origin).map(({ href }) => groupOf(href))
      await Promise.all(
        [...new Set([...groups, groupOf(call.url, call.key)])].map((group) => remove(group, cx.shelf)),
      )
    }
    return response
  }

  /** Follows redirects, and gives the last exchange. */
  async function resolve<T>(first: Call, payload: Payload<T>): Promise<[Call, Exchanged<T>]> {
    for (let call = first; ;) {
      call.signal?.throwIfAborted()
      const exchanged = await exchange(cx, call, payload)
      const { outcome, seat } = exchanged
      if (outcome.kind !== 'entry') return [call, exchanged]
      seat?.leave()
      if (!handlesRedirects(call) || !leadsOn(outcome.entry)) return [call, exchanged]
      call = follow(call, headersOf(cx, call, exchanged).get('location')!, credentialHeaders)
    }
  }

  async function find<T>(
    type: Type<T>,
    input: FetchInput,
    transform: Transform<T>,
    init: CachedInit,
  ): Promise<Omit<Loaded<T>, 'headers'> & { headers(): Headers }> {
    const payload = payloadOf(type, transform)
    const { call: first, request } = callOf(input, init, defaults)
    if (!isCacheable(request)) {
      const response = await bypass(first, request)
      const value = payload.open(await payload.make(response))
      return { value, cacheStatus: 'miss', status: response.status, headers: () => response.headers }
    }
    const [call, exchanged] = await resolve(first, payload)
    // A payload that is made always ends as an entry.
    const { entry, cacheStatus } = exchanged.outcome as Extract<Exchanged<T>['outcome'], { kind: 'entry' }>
    const { value } = exchanged.opened ?? { value: payload.open(entry.payload) }
    return { value, cacheStatus, status: entry.policy.status, headers: () => headersOf(cx, call, exchanged) }
  }

  return {
    async fetch(input, init) {
      const { call, request } = callOf(input, init ?? {}, defaults)
      return isCacheable(request) ? responseOf(cx, ...(await resolve(call, BODY))) : bypass(call, request)
    },
    get: async (type, input, transform, init = {}) => (await find(type, input, transform, init)).value,
    async load(type, input, transform, init = {}) {
      const found = await find(type, input, transform, init)
      return { ...found, headers: found.headers() }
    },
    invalidate: async (target) =>
      remove(
        typeof target === 'object' && 'key' in target ? groupOf('', target.key) : groupOf(String(target)),
      ),
    clear: () => remove(''),
  }
}
