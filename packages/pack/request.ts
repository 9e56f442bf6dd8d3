// The parts of a request that matter to a pack, parsed as RFC 9110 says.

/** A fetch `Headers`, or an object whose names may have any case. */
export type HeadersLike =
  { get(name: string): string | null } | Readonly<Record<string, string | readonly string[] | undefined>>

/** Names are in lower case, as in the headers of a Node request. */
export interface RequestHeaders {
  accept?: string
  'accept-encoding'?: string
  'if-match'?: string
  'if-none-match'?: string
  'if-range'?: string
  range?: string
}

const NAMES = ['accept', 'accept-encoding', 'if-match', 'if-none-match', 'if-range', 'range'] as const

export function requestHeadersOf(given: HeadersLike): RequestHeaders {
  const headers: RequestHeaders = {}
  if (typeof given.get === 'function') {
    for (const name of NAMES) headers[name] = given.get(name) ?? undefined
    return headers
  }
  for (const [key, value] of Object.entries(given)) {
    const name = key.toLowerCase() as keyof RequestHeaders
    if (value == null || !NAMES.includes(name)) continue
    headers[name] = name in headers ? `${headers[name]},${value}` : String(value)
  }
  return headers
}

export interface Target {
  /** Decoded. */
  readonly path: string
  /** As it was sent, with its question mark. */
  readonly query: string
}

const TARGET = /^(?:https?:\/\/[^/?#]*)?([^?#]*)([^#]*)/i

/** Gives nothing for a malformed escape. Dot segments stay: a path is only ever a key. */
export function parseTarget(target: string): Target | undefined {
  const match = TARGET.exec(target)!
  const path = match[1] || '/'
  try {
    return { path: path.includes('%') ? decodeURIComponent(path) : path, query: match[2]! }
  } catch {
    return undefined
  }
}

export type Coding = 'identity' | 'gzip' | 'br'

/** How much the client wants each coding. 0 refuses it. */
export type Weights = Readonly<Record<Coding, number>>

/** Below any weight that can be written, for an identity that is allowed but was not asked for. */
const LAST_RESORT = 0.0001

function parseWeights(header: string): Weights {
  const weights = new Map<string, number>()
  for (const member of header.toLowerCase().split(',')) {
    const [name, ...parameters] = member.split(';').map((part) => part.trim()) as [string, ...string[]]
    const text = parameters
      .map((each) => /^q\s*=(.*)/s.exec(each)?.[1]?.trim())
      .find((each) => each !== undefined)
    if (text !== undefined && !/^(\d+(\.\d*)?|\.\d+)$/.test(text)) continue
    const coding = name === 'x-gzip' ? 'gzip' : name
    weights.set(coding, Math.min(Number(text ?? 1), weights.get(coding) ?? 1))
  }
  const of = (coding: Coding): number | undefined => weights.get(coding) ?? weights.get('*')
  return { identity: of('identity') ?? LAST_RESORT, gzip: of('gzip') ?? 0, br: of('br') ?? 0 }
}

/** Nearly all clients send one of a few values. */
const knownWeights = new Map<string, Weights>()

export function weightsOf(acceptEncoding = ''): Weights {
  let weights = knownWeights.get(acceptEncoding)
  if (weights === undefined) {
    if (knownWeights.size >= 32) knownWeights.clear()
    knownWeights.set(acceptEncoding, (weights = parseWeights(acceptEncoding)))
  }
  return weights
}

/** Whether `If-Match` or `If-None-Match` names a tag. A tag may hold commas, so the list is not split at them. */
export function listHolds(list: string, etag: string | undefined, comparison: 'weak' | 'strong'): boolean {
  if (list.trim() === '*') return true
  if (etag === undefined || (comparison === 'strong' && etag.startsWith('W/'))) return false
  const opaque = etag.slice(etag.indexOf('"'))
  return Array.from(list.matchAll(/(W\/)?("[^"]*")/g)).some(
    ([, weak, tag]) => tag === opaque && (comparison === 'weak' || weak === undefined),
  )
}
