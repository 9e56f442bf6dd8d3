// One request of a chain of redirects.
import { credentialNames, withoutFragment } from '../policy/digests.js'
import { checkLifetime, type Lifetime } from '../policy/lifetime.js'
import { routeOf } from './dispatcher.js'

export type CacheMode = 'default' | 'no-store' | 'reload' | 'no-cache' | 'force-cache' | 'only-if-cached'

export type FetchInput = string | URL | Request

export interface CachedInit extends RequestInit {
  readonly cache?: CacheMode
  /** Names the entry in place of the URL. Of a chain of redirects, the last response is then stored. */
  readonly key?: string
  /** Seconds for which a stored response is fresh, whatever the server says. `false` sets the client's aside. */
  readonly lifetime?: Lifetime
}

export interface Call {
  readonly url: string
  readonly method: string
  readonly headers: Headers
  readonly mode: CacheMode
  readonly key: string | undefined
  readonly lifetime: Lifetime
  readonly redirect: Request['redirect']
  readonly signal: AbortSignal | undefined
  /** What `fetch` is given besides, such as undici's `dispatcher`. */
  readonly rest: RequestInit
  /** The first request of the chain, if it may hide a dispatcher. `fetch` is given it in place of the first URL. */
  readonly carrier: Request | undefined
  /** How many redirects led here. */
  readonly hops: number
}

const MODES: readonly CacheMode[] = [
  'default',
  'no-store',
  'reload',
  'no-cache',
  'force-cache',
  'only-if-cached',
]
const CONDITIONS = ['if-match', 'if-none-match', 'if-modified-since', 'if-unmodified-since', 'if-range']
const MAX_REDIRECTS = 20
const INIT_MEMBERS = [
  'body',
  'credentials',
  'dispatcher',
  'duplex',
  'headers',
  'integrity',
  'keepalive',
  'method',
  'mode',
  'priority',
  'redirect',
  'referrer',
  'referrerPolicy',
  'signal',
]

export const isConditional = (headers: Headers): boolean => CONDITIONS.some((name) => headers.has(name))

/** `fetch` also reads members that are inherited, which all are when a `Request` is given as `init`. */
function membersOf(init: CachedInit): CachedInit {
  const members = INIT_MEMBERS.map((name) => [name, init[name as keyof CachedInit]] as const)
  return { ...init, ...Object.fromEntries(members.filter(([, value]) => value !== undefined)) }
}

/** The steps of the Fetch standard that depend on the cache mode. */
function applyMode(given: CacheMode, headers: Headers): CacheMode {
  if (!MODES.includes(given)) throw new TypeError(`cache must be one of ${MODES.join(', ')}, not ${given}`)
  const mode = given === 'default' && isConditional(headers) ? 'no-store' : given
  const fill = (name: string, value: string): void => void (headers.has(name) || headers.set(name, value))
  if (mode === 'no-cache') fill('cache-control', 'max-age=0')
  if (mode === 'no-store' || mode === 'reload') {
    fill('pragma', 'no-cache')
    fill('cache-control', 'no-cache')
  }
  // The caller has a cache of its own, and must get the server's answer to its condition.
  return mode !== 'only-if-cached' && isConditional(headers) ? 'no-store' : mode
}

/** `request` holds the body, if there is one. */
export function callOf(
  input: FetchInput,
  init: CachedInit,
  { offline, lifetime: usual }: { readonly offline: boolean; readonly lifetime: Lifetime },
): { call: Call; request: Request } {
  // `Request` refuses `only-if-cached` outside a page's own origin.
  const { cache = init.cache, key = init.key, lifetime = init.lifetime ?? usual, ...rest } = membersOf(init)
  const request = new Request(input, rest)
  const { method, headers, redirect, credentials, referrer, referrerPolicy, keepalive } = request
  const mode = applyMode(offline ? 'only-if-cached' : (cache ?? request.cache ?? 'default'), headers)
  // Not `request.signal`, which stops following the caller's once the request is collected.
  const signal = (init.signal === undefined ? (input as Request).signal : init.signal) ?? undefined
  const { dispatcher, carrier } = input instanceof Request ? routeOf(request) : {}
  const inherited = input instanceof Request && { credentials, referrer, referrerPolicy, keepalive }
  const url = withoutFragment(request.url)
  return {
    call: {
      url,
      method,
      headers,
      mode,
      key,
      lifetime: checkLifetime(lifetime),
      redirect,
      signal,
      rest: { ...inherited, ...rest, ...(dispatcher && { dispatcher }) },
      carrier,
      hops: 0,
    },
    request,
  }
}

/** Whether each redirect is cached by its own headers. */
export const handlesRedirects = ({ redirect, key }: Call): boolean =>
  redirect !== 'manual' && key === undefined

export const isRedirect = (status: number): boolean => [301, 302, 303, 307, 308].includes(status)

/** The method stays, as it does for GET and HEAD. */
export function follow(call: Call, location: string, credentialHeaders: readonly string[] = []): Call {
  const refuse = (reason: string): TypeError => new TypeError('fetch failed', { cause: new Error(reason) })
  if (call.redirect === 'error') throw refuse('unexpected redirect')
  if (call.hops === MAX_REDIRECTS) throw refuse('redirect count exceeded')
  // A header's value has one character for each byte, and servers do send UTF-8 there.
  const escaped = location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  const url = new URL(escaped, call.url)
  if (!/^https?:$/.test(url.protocol)) throw refuse('a redirect must lead to an HTTP(S) URL')
  if (url.username || url.password) throw refuse('a redirect must not hold credentials')
  const headers = new Headers(call.headers)
  if (url.origin !== new URL(call.url).origin) {
    for (const name of [...credentialNames({ credentialHeaders }), 'host']) headers.delete(name)
  }
  return { ...call, url: withoutFragment(url.href), headers, hops: call.hops + 1 }
}
