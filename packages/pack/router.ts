// From a request to the file that answers it.
import { SetupError } from '../core/index.js'
import { isFieldValue, plain, type Answer } from './answer.js'
import type { Pack } from './load.js'
import { parseTarget, type RequestHeaders, type Target } from './request.js'
import { answerFor, resourceOf, type Resource } from './resource.js'

export interface ResponderOptions {
  /** Answers `/docs/` with `/docs/index.html`, and redirects `/docs` there. A string names another file. */
  readonly index?: boolean | string
  /** For a single-page app: answers pages that the pack lacks with `/index.html`, or with the path given. */
  readonly fallback?: boolean | string
  /** Added to the answer for every file, such as a `Content-Security-Policy`. */
  readonly headers?: Readonly<Record<string, string>>
}

function lowerCased(headers: Answer['headers'] = {}): Answer['headers'] {
  return Object.fromEntries(
    Object.entries(headers).map(([name, value]) => {
      if (/^[\w!#$%&'*+.^`|~-]+$/.test(name) && isFieldValue(value)) return [name.toLowerCase(), value]
      throw new SetupError('BAD_OPTION', `${JSON.stringify(`${name}: ${value}`)} is not a valid header.`)
    }),
  )
}

/** Relative, so that it holds wherever the pack is mounted, and can never lead to another host. */
export function addSlash({ path, query }: Target): Answer {
  const name = encodeURIComponent(path.slice(path.lastIndexOf('/') + 1))
  return plain(301, 'Moved Permanently', { location: `./${name}/${isFieldValue(query) ? query : ''}` })
}

export class Router {
  readonly index: string | undefined
  private readonly files: Pack['files']
  private readonly headers: Answer['headers']
  private readonly fallback: Resource | undefined
  /** Only paths of the pack, so requests cannot make it grow without end. */
  private readonly resources = new Map<string, Resource>()

  constructor(pack: Pack, { index, fallback, headers }: ResponderOptions) {
    this.files = pack?.files
    if (!this.files) throw new SetupError('BAD_OPTION', 'createResponder takes the result of loadPack.')
    this.headers = lowerCased(headers)
    this.index = index === true ? 'index.html' : index || undefined
    if (!fallback) return
    const path = fallback === true ? '/index.html' : fallback.replace(/^\/?/, '/')
    const file = this.files.get(path)
    if (!file) throw new SetupError('BAD_OPTION', `The pack has no ${path} to fall back to.`)
    const vary = ['Accept', this.headers.vary ?? []].flat().join(', ')
    this.fallback = resourceOf(file, { ...this.headers, 'cache-control': 'no-cache', vary })
  }

  answer(method: string, url: string, headers: RequestHeaders): Answer {
    if (method !== 'GET' && method !== 'HEAD') return plain(405, 'Method Not Allowed', { allow: 'GET, HEAD' })
    const target = parseTarget(url)
    if (target === undefined) return plain(400, 'Bad Request')
    const { path } = target
    const { index, fallback } = this
    const resource = this.find(index !== undefined && path.endsWith('/') ? path + index : path)
    if (resource !== undefined) return answerFor(resource, method, headers)
    if (index !== undefined && this.find(`${path}/${index}`)) return addSlash(target)
    // A script or an image that is missing must not be answered with a page.
    const isPage = !path.includes('.', path.lastIndexOf('/')) || /text\/html/i.test(headers.accept ?? '')
    return fallback && isPage ? answerFor(fallback, method, headers) : plain(404, 'Not Found')
  }

  private find(path: string): Resource | undefined {
    let resource = this.resources.get(path)
    if (resource !== undefined) return resource
    const file = this.files.get(path)
    if (file !== undefined) this.resources.set(path, (resource = resourceOf(file, this.headers)))
    return resource
  }
}
