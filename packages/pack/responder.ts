import type { PackResponse } from './answer.js'
import type { Pack } from './load.js'
import { parseTarget, requestHeadersOf, type HeadersLike, type RequestHeaders } from './request.js'
import { Router, type ResponderOptions } from './router.js'

/** The parts of Node's request and response that we use. */
interface NodeRequest {
  readonly method?: string | undefined
  readonly url?: string | undefined
  /** From Connect and Express, which take the path of a mount off `url`. */
  readonly originalUrl?: string
  readonly headers: object
}

interface NodeResponse {
  getHeader(name: string): unknown
  writeHead(status: number, headers: Record<string, string>): unknown
  end(body: Uint8Array): unknown
  end(): unknown
}

/** Each member works when it is passed on alone. */
export interface Responder {
  /** `path` is the request's target as it was sent: percent-encoded, and perhaps with a query. */
  readonly respond: (method: string, path: string, headers?: HeadersLike) => PackResponse
  readonly fetch: (request: Request) => Response
  /** For `node:http`. As middleware, it leaves other methods to `next`, and unknown paths that no 404 page answers. */
  readonly listener: (request: NodeRequest, response: NodeResponse, next?: () => void) => void
}

export function createResponder(pack: Pack, options: ResponderOptions = {}): Responder {
  const router = new Router(pack, options)

  const respond: Responder['respond'] = (method, path, requestHeaders = {}) => {
    const { status, headers, body } = router.answer(method, path, requestHeadersOf(requestHeaders))
    return { status, headers: { ...headers }, body: method === 'HEAD' ? null : body }
  }

  return {
    respond,

    fetch(request) {
      const { status, headers, body } = respond(request.method, request.url, request.headers)
      // Without `encodeBody`, Cloudflare's workers compress a body again. Other runtimes ignore it.
      const init = { status, headers, encodeBody: 'manual' }
      return new Response(body as Uint8Array<ArrayBuffer> | null, init)
    },

    listener({ method = 'GET', url = '/', originalUrl = url, headers: requestHeaders }, response, next) {
      let answer = router.answer(method, url, requestHeaders as RequestHeaders)
      if (next !== undefined && (answer.status === 405 || (answer.status === 404 && !answer.isPage)))
        return next()
      if (originalUrl !== url && router.index !== undefined && answer.status < 400) {
        // The root of a mount is `/` in `url` even if it was asked for without its slash.
        const original = parseTarget(originalUrl)
        if (parseTarget(url)?.path === '/' && original?.path.endsWith('/') === false)
          answer = router.addSlash(original, '/')
      }
      const { status, headers, body } = answer
      const earlier = headers.vary && response.getHeader('vary')
      response.writeHead(status, earlier ? { ...headers, vary: `${earlier}, ${headers.vary}` } : headers)
      if (body === null || method === 'HEAD') response.end()
      else response.end(body)
    },
  }
}
