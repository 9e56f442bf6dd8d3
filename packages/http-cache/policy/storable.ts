import type { CacheControl } from './cache-control.js'
import { directivesOf } from './cache-control.js'
import { headersOf, methodOf, type RequestLike } from './messages.js'

/** These may be stored, and be given a lifetime, without a word from the server. */
export const CACHEABLE_BY_DEFAULT = new Set([200, 203, 204, 300, 301, 308, 404, 405, 410, 414, 501])

const UNDERSTOOD = new Set([...CACHEABLE_BY_DEFAULT, 302, 303, 307, 400, 401, 403, 500, 502, 503, 504])

/** RFC 9111, section 3. Parts of a response, and answers to conditions, are no responses to store. */
export function isStorable(
  request: RequestLike,
  status: number,
  directives: CacheControl,
  hasExpires: boolean,
  shared: boolean,
): boolean {
  const headers = headersOf(request)
  if (methodOf(request) !== 'GET' || directivesOf(headers).noStore) return false
  if (status < 200 || status > 599 || [206, 304, 412, 416].includes(status)) return false
  // `must-understand` comes with a `no-store` that is meant for the caches that do not.
  if (directives.mustUnderstand ? !UNDERSTOOD.has(status) : directives.noStore) return false
  const isForAll = directives.public || (shared && directives.sMaxAge !== null)
  if (shared && directives.private) return false
  if (shared && headers.has('authorization') && !isForAll && !directives.mustRevalidate) return false
  return (
    isForAll ||
    directives.private ||
    directives.maxAge !== null ||
    hasExpires ||
    CACHEABLE_BY_DEFAULT.has(status)
  )
}
