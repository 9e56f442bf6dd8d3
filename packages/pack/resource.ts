// One file of a pack, as HTTP sees it.
import type { Archived } from '../core/index.js'
import { parseRange } from '../http/range.js'
import { isFieldValue, plain, type Answer } from './answer.js'
import type { PackFile } from './format.js'
import { listHolds, weightsOf, type Coding, type RequestHeaders } from './request.js'

interface Representation {
  readonly coding: Coding
  readonly etag: string | undefined
  readonly whole: Answer & { readonly body: Uint8Array }
  readonly notModified: Answer
}

export interface Resource {
  /** Smallest first. */
  readonly representations: readonly Representation[]
  /** For the answers that hold none of the file. */
  readonly refusal: Answer['headers']
}

const CACHE_CONTROL = { 'no-cache': 'no-cache', 'max-cache': 'max-age=31536000, immutable' }
const ENTITY_TAG = /^(W\/)?"[\x21\x23-\x7e]*"$/

/** A pack may come from anywhere, so text of it that is unfit for a header is left out. */
export function resourceOf(
  file: Archived<PackFile>,
  extra: Answer['headers'],
  refusal: Answer['headers'],
): Resource {
  const { content, contentType, etag: stored } = file
  // A file that is said to be encoded already, such as `a.wasm.gz`, is sent as it is.
  const { gzip, brotli } = 'content-encoding' in extra ? { gzip: null, brotli: null } : file
  const varies = [extra.vary, (gzip || brotli) && 'Accept-Encoding'].filter(Boolean).join(', ')
  const vary: Answer['headers'] = varies ? { vary: varies } : {}

  function represent(coding: Coding, body: Uint8Array): Representation {
    const isEncoded = coding !== 'identity'
    // Each coding has other bytes, and so needs another strong validator.
    const etag = !ENTITY_TAG.test(stored)
      ? undefined
      : isEncoded
        ? `${stored.slice(0, -1)}-${coding}"`
        : stored
    const caching = {
      'cache-control': CACHE_CONTROL[file.cacheControl],
      ...extra,
      ...vary,
      ...(etag && { etag }),
    }
    const headers = {
      'content-type': (isFieldValue(contentType) && contentType.trim()) || 'application/octet-stream',
      ...caching,
      'content-length': String(body.length),
      ...(isEncoded && { 'content-encoding': coding }),
      'accept-ranges': 'bytes',
    }
    // A 304 may give the length of the whole, but some clients then wait for that many bytes.
    return {
      coding,
      etag,
      whole: { status: 200, headers, body },
      notModified: { status: 304, headers: caching, body: null },
    }
  }

  const bodies = Object.entries({ identity: content, br: brotli, gzip }) as [Coding, Uint8Array | null][]
  const representations = bodies.flatMap(([coding, body]) => (body ? represent(coding, body) : []))
  return {
    representations: representations.sort((a, b) => a.whole.body.length - b.whole.body.length),
    refusal: { ...refusal, ...vary },
  }
}

/** The one that the client wants most, and of equals the smallest. */
function select(
  { representations }: Resource,
  acceptEncoding: string | undefined,
): Representation | undefined {
  const weights = weightsOf(acceptEncoding)
  let best: Representation | undefined
  for (const each of representations)
    if (weights[each.coding] > (best ? weights[best.coding] : 0)) best = each
  return best
}

/** Conditions and ranges apply only to a success, and a refused coding must not hide that the path is unknown. */
export function notFoundWith(page: Resource, request: RequestHeaders): Answer {
  const { whole } = select(page, request['accept-encoding']) ?? select(page, 'identity')!
  const headers = Object.entries(whole.headers).filter(
    ([name]) => name !== 'etag' && name !== 'accept-ranges',
  )
  return { status: 404, headers: Object.fromEntries(headers), body: whole.body, isPage: true }
}

/** The steps are in the order of RFC 9110, section 13.2.2. A pack has no dates, so no condition on one holds. */
export function answerFor(resource: Resource, method: string, headers: RequestHeaders): Answer {
  const selected = select(resource, headers['accept-encoding'])
  if (selected === undefined)
    return plain(406, 'Not Acceptable', { ...resource.refusal, vary: 'Accept-Encoding' })
  const { etag, whole } = selected
  const { 'if-match': ifMatch, 'if-none-match': ifNoneMatch, 'if-range': ifRange, range } = headers
  if (ifMatch !== undefined && !listHolds(ifMatch, etag, 'strong'))
    return plain(412, 'Precondition Failed', resource.refusal)
  if (ifNoneMatch !== undefined && listHolds(ifNoneMatch, etag, 'weak')) return selected.notModified
  if (range === undefined || method !== 'GET') return whole
  if (ifRange !== undefined && (ifRange.trim() !== etag || etag.startsWith('W/'))) return whole

  const size = whole.body.length
  const part = parseRange(range, size)
  if (part === undefined) return whole
  if (part === 'unsatisfiable') {
    return plain(416, 'Range Not Satisfiable', { ...resource.refusal, 'content-range': `bytes */${size}` })
  }
  const [start, end] = part
  return {
    status: 206,
    headers: {
      ...whole.headers,
      'content-length': String(end - start),
      'content-range': `bytes ${start}-${end - 1}/${size}`,
    },
    body: whole.body.subarray(start, end),
  }
}
