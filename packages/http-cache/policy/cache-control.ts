import type { u32 } from '../../core/index.js'

/** The directives of a request or a response. Times are seconds, and `null` where the directive is absent. */
export interface CacheControl {
  maxAge: u32 | null
  sMaxAge: u32 | null
  /** `FOREVER` if it has no argument. */
  maxStale: u32 | null
  minFresh: u32 | null
  staleIfError: u32 | null
  staleWhileRevalidate: u32 | null
  /** These two are false if the directive only names fields. */
  noCache: boolean
  private: boolean
  noStore: boolean
  noTransform: boolean
  onlyIfCached: boolean
  mustRevalidate: boolean
  proxyRevalidate: boolean
  mustUnderstand: boolean
  public: boolean
  immutable: boolean
  /** A directive is malformed, or is repeated with another value. Nothing is then reused without revalidation. */
  invalid: boolean
  /** In lower case. */
  noCacheFields: string[]
  privateFields: string[]
}

/** RFC 9111 has any greater number of seconds read as this. */
export const FOREVER = 2 ** 31

const TIMES = new Map([
  ['max-age', 'maxAge'],
  ['s-maxage', 'sMaxAge'],
  ['max-stale', 'maxStale'],
  ['min-fresh', 'minFresh'],
  ['stale-if-error', 'staleIfError'],
  ['stale-while-revalidate', 'staleWhileRevalidate'],
] as const)

const FLAGS = new Map([
  ['no-cache', 'noCache'],
  ['private', 'private'],
  ['no-store', 'noStore'],
  ['no-transform', 'noTransform'],
  ['only-if-cached', 'onlyIfCached'],
  ['must-revalidate', 'mustRevalidate'],
  ['proxy-revalidate', 'proxyRevalidate'],
  ['must-understand', 'mustUnderstand'],
  ['public', 'public'],
  ['immutable', 'immutable'],
] as const)

/** A response without one of these would be judged wrongly, so a directive that names one covers the whole. */
const DECISIVE_FIELD = /^(age|cache-control|content-encoding|date|expires|location|pragma|vary)$/

const DIRECTIVE = /^([\w!#$%&'*+.^`|~-]+)(?:=(?:([^\s"]+)|"((?:[^"\\]|\\.)*)"))?$/s

/** The members of a header's list. A comma inside quotes separates nothing, unless they are never closed. */
export function membersOf(list: string | null): string[] {
  const members = list?.match(/(?:"(?:[^"\\]|\\.)*"|[^,])+/gs) ?? []
  return members.map((member) => member.trim()).filter(Boolean)
}

export function parseSeconds(text: string | undefined): number | undefined {
  return text !== undefined && /^\d+$/.test(text) ? Math.min(Number(text), FOREVER) : undefined
}

function apply(directives: CacheControl, name: string, argument: string | undefined): void {
  const time = TIMES.get(name as never)
  const flag = FLAGS.get(name as never)
  if (time) {
    const seconds = time === 'maxStale' && argument === undefined ? FOREVER : parseSeconds(argument)
    if (seconds === undefined || (directives[time] ?? seconds) !== seconds) directives.invalid = true
    directives[time] ??= seconds ?? null
  } else if (flag === 'noCache' || flag === 'private') {
    const fields = membersOf(argument?.toLowerCase() ?? null)
    if (fields.length === 0 || fields.some((field) => DECISIVE_FIELD.test(field))) directives[flag] = true
    else directives[`${flag}Fields`].push(...fields)
  } else if (flag) directives[flag] = true
}

/** Never throws. Unknown directives are ignored. */
export function parseCacheControl(header: string | null | undefined): CacheControl {
  const directives: CacheControl = {
    maxAge: null,
    sMaxAge: null,
    maxStale: null,
    minFresh: null,
    staleIfError: null,
    staleWhileRevalidate: null,
    noCache: false,
    private: false,
    noStore: false,
    noTransform: false,
    onlyIfCached: false,
    mustRevalidate: false,
    proxyRevalidate: false,
    mustUnderstand: false,
    public: false,
    immutable: false,
    invalid: false,
    noCacheFields: [],
    privateFields: [],
  }
  for (const member of membersOf(header ?? null)) {
    const [, name, token, quoted] = DIRECTIVE.exec(member) ?? []
    if (name !== undefined) {
      apply(directives, name.toLowerCase(), token ?? quoted?.replace(/\\(.)/gs, '$1'))
      continue
    }
    directives.invalid = true
    // A ban holds however badly it is written, as in `no-store; max-age=0`.
    directives.noStore ||= /no-store/i.test(member)
    directives.private ||= /private/i.test(member)
  }
  return directives
}

/** Those of a message. `Pragma: no-cache` counts only where there is no `Cache-Control`. */
export function directivesOf(headers: Headers): CacheControl {
  const pragma = membersOf(headers.get('pragma')).find((member) => member.toLowerCase() === 'no-cache')
  return parseCacheControl(headers.get('cache-control') ?? pragma)
}
