import { parseRange } from '../../http/range.js'
import type { CacheStatus } from './context.js'

export interface CachedResponse extends Response {
  readonly cacheStatus: CacheStatus
}

/** A `Response` that we make has no URL, and no way to be given one. */
export function label(
  response: Response,
  url: string,
  redirected: boolean,
  cacheStatus: CacheStatus,
): CachedResponse {
  const { clone } = Object.getPrototypeOf(response) as Response
  const own = {
    url,
    redirected,
    cacheStatus,
    clone: () => label(clone.call(response), url, redirected, cacheStatus),
  }
  for (const [name, value] of Object.entries(own))
    Object.defineProperty(response, name, { value, configurable: true })
  return response as CachedResponse
}

interface Head {
  readonly status: number
  readonly statusText: string
}

export const hasBody = ({ status }: Head): boolean => status !== 204 && status !== 205

/** The stored response, or the part of it that `range` asks for. */
export function storedResponse(
  head: Head,
  headers: Headers,
  body: Uint8Array | null,
  range: string | null,
): Response {
  const bytes = hasBody(head) ? (body as Uint8Array<ArrayBuffer> | null) : null
  const part = bytes && range !== null && head.status === 200 ? parseRange(range, bytes.length) : undefined
  if (!bytes || !part)
    return new Response(bytes, { status: head.status, statusText: head.statusText, headers })
  if (part === 'unsatisfiable') {
    return new Response(null, { status: 416, headers: { 'content-range': `bytes */${bytes.length}` } })
  }
  const [start, end] = part
  headers.set('content-range', `bytes ${start}-${end - 1}/${bytes.length}`)
  headers.set('content-length', String(end - start))
  return new Response(bytes.subarray(start, end), { status: 206, statusText: 'Partial Content', headers })
}
