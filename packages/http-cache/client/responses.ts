import { parseRange } from '../../http/range.js'

/** `stale` is a stored response that stood in for an error, or whose refresh runs in the background. */
export type CacheStatus = 'hit' | 'revalidated' | 'stale' | 'miss'

export interface CachedResponse extends Response {
  readonly cacheStatus: CacheStatus
}

export const discard = ({ body }: Request | Response): void => void body?.cancel().catch(() => undefined)

const withText = (response: Response, value: string): Response =>
  Object.defineProperty(response, 'statusText', { value, configurable: true })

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
    clone: () => label(withText(clone.call(response), response.statusText), url, redirected, cacheStatus),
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

/** `fetch` gives whatever reason phrase the server sent, but the constructor refuses most that are not English. */
export function createResponse(
  body: ReadableStream<Uint8Array> | Uint8Array<ArrayBuffer> | null,
  { status, statusText }: Head,
  headers: Headers,
): Response {
  return /^[\t\x20-\x7e\x80-\xff]*$/.test(statusText)
    ? new Response(body, { status, statusText, headers })
    : withText(new Response(body, { status, headers }), statusText)
}

/** The stored response, or the part of it that `range` asks for. */
export function storedResponse(
  head: Head,
  headers: Headers,
  body: Uint8Array | null,
  range: string | null,
): Response {
  const bytes = hasBody(head) ? (body as Uint8Array<ArrayBuffer> | null) : null
  const part = bytes && range !== null && head.status === 200 ? parseRange(range, bytes.length) : undefined
  if (!bytes || !part) return createResponse(bytes, head, headers)
  if (part === 'unsatisfiable') {
    return new Response(null, { status: 416, headers: { 'content-range': `bytes */${bytes.length}` } })
  }
  const [start, end] = part
  headers.set('content-range', `bytes ${start}-${end - 1}/${bytes.length}`)
  headers.set('content-length', String(end - start))
  return new Response(bytes.subarray(start, end), { status: 206, statusText: 'Partial Content', headers })
}
