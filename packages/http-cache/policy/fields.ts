// Which headers of a response are kept, and which of them a 304 replaces.
import { membersOf, type CacheControl } from './cache-control.js'
import { credentialNames } from './digests.js'
import type { PolicyOptions } from './messages.js'

/** Those of one connection, and the cookies, which must not reach the disk. */
const NEVER_STORED = [
  'connection',
  'keep-alive',
  'proxy-connection',
  'te',
  'transfer-encoding',
  'upgrade',
  'proxy-authenticate',
  'proxy-authentication-info',
  'set-cookie',
  'set-cookie2',
]

/** They are computed from the body as it was sent. */
export const OF_THE_BYTES = [
  'content-length',
  'content-encoding',
  'content-md5',
  'digest',
  'content-digest',
  'repr-digest',
]

export function storedFields(
  headers: Headers,
  directives: CacheControl,
  options: PolicyOptions,
): [string, string][] {
  const omitted = new Set([
    ...NEVER_STORED,
    // Some servers send a request's token back.
    ...credentialNames(options),
    ...membersOf(headers.get('connection')?.toLowerCase() ?? null),
    ...directives.noCacheFields,
    ...(options.shared ? directives.privateFields : []),
  ])
  return [...headers].filter(([name]) => !omitted.has(name))
}

/** RFC 9111, section 3.2. The old `Age` and `Date` go, since they describe another exchange. */
export function updatedFields(stored: Iterable<readonly [string, string]>, update: Headers): Headers {
  const newer = [...update].filter(([name]) => !OF_THE_BYTES.includes(name) && name !== 'content-range')
  const replaced = new Set(['age', 'date', ...newer.map(([name]) => name)])
  const kept = Array.from(stored, ([name, value]): [string, string] => [name, value]).filter(
    ([name]) => !replaced.has(name),
  )
  return new Headers([...kept, ...newer])
}
