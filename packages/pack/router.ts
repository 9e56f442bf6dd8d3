// From a request to the file that answers it.
import { SetupError, type Archived } from '../core/index.js'
import { isFieldValue, plain, type Answer } from './answer.js'
import type { PackFile } from './format.js'
import { parseHeadersFile } from './headers-file.js'
import {
  applied,
  lowerCased,
  provisional,
  rulesOf,
  withoutFile,
  type PathHeaders,
  type Rule,
} from './headers.js'
import type { Pack } from './load.js'
import { parseTarget, type RequestHeaders, type Target } from './request.js'
import { answerFor, notFoundWith, resourceOf, type Resource } from './resource.js'

export interface ResponderOptions {
  /** Answers `/docs/` with `/docs/index.html`, and redirects `/docs` there. A string names another file. */
  readonly index?: boolean | string
  /** For a single-page app: answers pages that the pack lacks with `/index.html`, or with the path given. */
  readonly fallback?: boolean | string
  /** Answers an unknown path with status 404 and the nearest `404.html` above it, or with the path given. */
  readonly notFound?: boolean | string
  /** Added to the answer for every file, such as a `Content-Security-Policy`. */
  readonly headers?: Readonly<Record<string, string>>
  /** Headers by path pattern, such as `/assets/*`. They come after `headers`, and the last match wins. */
  readonly pathHeaders?: PathHeaders
  /** Reads such rules from the pack's `/_headers`, or from the path given, and does not serve that file. */
  readonly headersFile?: boolean | string
}

/** Gives the page that is sent in place of a path that the pack lacks. */
type StandIn = (path: string) => Resource

const NOT_FOUND_PAGE = '/404.html'

const pathOf = (option: true | string, usual: string): string =>
  option === true ? usual : option.replace(/^\/?/, '/')

export class Router {
  readonly index: string | undefined
  private readonly files: Pack['files']
  private readonly headers: Answer['headers']
  private readonly rules: Rule[]
  private readonly headersFile: string | undefined
  private readonly fallback: StandIn | undefined
  /** With the start of the paths that each answers, longest first. */
  private readonly notFoundPages: (readonly [string, StandIn])[] = []
  /** By the request's path. Only those that lead to a file, so requests cannot make it grow without end. */
  private readonly resources = new Map<string, Resource>()

  constructor(
    pack: Pack,
    { index, fallback, notFound, headers, pathHeaders, headersFile }: ResponderOptions,
  ) {
    this.files = pack?.files
    if (!this.files) throw new SetupError('BAD_OPTION', 'createResponder takes the result of loadPack.')
    this.headers = lowerCased(headers)
    this.index = index === true ? 'index.html' : index || undefined
    this.rules = rulesOf(pathHeaders)
    if (headersFile) {
      const path = (this.headersFile = pathOf(headersFile, '/_headers'))
      const text = new TextDecoder().decode(this.required(path, 'to read headers from').content)
      this.rules.unshift(...parseHeadersFile(text, path))
    }
    if (fallback) this.fallback = this.standIn(pathOf(fallback, '/index.html'), 'to fall back to', true)
    if (!notFound) return
    const page = (path: string): StandIn => this.standIn(path, 'to answer unknown paths with', !!fallback)
    const found =
      notFound === true ? [...this.files.keys()].filter((path) => path.endsWith(NOT_FOUND_PAGE)) : []
    for (const path of found.sort((a, b) => b.length - a.length))
      this.notFoundPages.push([path.slice(0, path.lastIndexOf('/') + 1), page(path)])
    if (found.length === 0) this.notFoundPages.push(['', page(pathOf(notFound, NOT_FOUND_PAGE))])
  }

  answer(method: string, url: string, headers: RequestHeaders): Answer {
    if (method !== 'GET' && method !== 'HEAD') return plain(405, 'Method Not Allowed', { allow: 'GET, HEAD' })
    const target = parseTarget(url)
    if (target === undefined) return plain(400, 'Bad Request')
    const { path } = target
    const { index, fallback } = this
    const resource = this.resources.get(path) ?? this.find(path)
    if (resource !== undefined) return answerFor(resource, method, headers)
    if (index !== undefined && this.files.has(`${path}/${index}`)) return this.addSlash(target, path)
    // A script or an image that is missing must not be answered with a page.
    const isPage = !path.includes('.', path.lastIndexOf('/')) || /text\/html/i.test(headers.accept ?? '')
    if (fallback && isPage) return answerFor(fallback(path), method, headers)
    for (const [start, page] of this.notFoundPages)
      if (path.startsWith(start)) return notFoundWith(page(path), headers)
    return plain(404, 'Not Found', this.plainHeaders(path))
  }

  /** Relative, so that it holds wherever the pack is mounted, and can never lead to another host. */
  addSlash({ path, query }: Target, pathInPack: string): Answer {
    const name = encodeURIComponent(path.slice(path.lastIndexOf('/') + 1))
    const location = `./${name}/${isFieldValue(query) ? query : ''}`
    return plain(301, 'Moved Permanently', { ...this.plainHeaders(pathInPack), location })
  }

  private find(path: string): Resource | undefined {
    const own = this.index !== undefined && path.endsWith('/') ? path + this.index : path
    const file = own === this.headersFile ? undefined : this.files.get(own)
    if (file === undefined) return undefined
    const rules = this.rules.filter(({ matches }) => matches(path) || matches(own))
    const resource = resourceOf(file, applied(this.headers, rules), this.plainHeaders(path, own))
    this.resources.set(path, resource)
    return resource
  }

  /** For an answer that is no file. */
  private plainHeaders(path: string, own = path): Answer['headers'] {
    if (this.rules.length === 0) return {}
    const rules = this.rules.filter(({ matches }) => matches(path) || (own !== path && matches(own)))
    return provisional(applied({}, rules.map(withoutFile)))
  }

  private required(path: string, purpose: string): Archived<PackFile> {
    const file = this.files.get(path)
    if (!file) throw new SetupError('BAD_OPTION', `The pack has no ${path} ${purpose}.`)
    return file
  }

  private standIn(own: string, purpose: string, dependsOnAccept: boolean): StandIn {
    const file = this.required(own, purpose)
    const others = this.rules.filter(({ matches }) => !matches(own))
    const resourceAt = (path: string): Resource => {
      const rules = this.rules.flatMap((rule) =>
        !others.includes(rule) ? rule : rule.matches(path) ? withoutFile(rule) : [],
      )
      const headers = provisional(applied(this.headers, rules))
      const vary = ['Accept', headers.vary ?? []].flat().join(', ')
      return resourceOf(file, dependsOnAccept ? { ...headers, vary } : headers, this.plainHeaders(path, own))
    }
    const usual = resourceAt(own)
    return (path) => (others.some(({ matches }) => matches(path)) ? resourceAt(path) : usual)
  }
}
