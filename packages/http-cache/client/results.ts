// From the outcome of an exchange to what the caller is given.
import { credentialNames } from '../policy/digests.js'
import type { Call } from './call.js'
import type { Context } from './context.js'
import type { Exchanged } from './exchange.js'
import { play } from './playback.js'
import { createResponse, hasBody, label, storedResponse, type CachedResponse } from './responses.js'
import { send } from './transport.js'

/** Whoever made the request gets what is never stored, such as its cookies. */
export function headersOf(cx: Context, call: Call, { outcome, isShared }: Exchanged<unknown>): Headers {
  if (outcome.kind === 'response') return outcome.response.headers
  const own = isShared ? undefined : outcome.headers
  if (own && (outcome.kind === 'recording' || outcome.cacheStatus === 'miss')) return own
  const { policy } = outcome.kind === 'entry' ? outcome.entry : outcome
  const options = cx.optionsFor(call)
  const headers = policy.responseHeaders(options)
  const withheld = [
    'set-cookie',
    'set-cookie2',
    ...credentialNames(options),
    ...policy.directives.noCacheFields,
    ...policy.directives.privateFields,
  ]
  const missing = [...(own ?? [])].filter(([name]) => withheld.includes(name) && !headers.has(name))
  for (const [name, value] of missing) headers.append(name, value)
  return headers
}

export function responseOf(cx: Context, call: Call, exchanged: Exchanged<unknown>): CachedResponse {
  const { outcome, seat, isShared = false } = exchanged
  // With a `key`, the URL of a shared answer is another caller's, and may hold its token.
  const url = (isShared ? undefined : outcome.url) ?? call.url
  const redirected = call.hops > 0 || url !== call.url
  if (outcome.kind === 'response') {
    const { response } = outcome
    if (response.body) seat?.takeOver(response.body)
    else seat?.leave()
    return label(response, url, redirected || response.redirected, 'miss')
  }

  const headers = headersOf(cx, call, exchanged)
  if (outcome.kind === 'entry') {
    const { policy, payload } = outcome.entry
    const response = storedResponse(
      policy,
      headers,
      call.method === 'HEAD' ? null : payload,
      call.headers.get('range'),
    )
    return label(response, url, redirected, outcome.cacheStatus)
  }
  const { recording, policy } = outcome
  const askAgain = send.bind(undefined, cx, call)
  const body = hasBody(policy)
    ? play({ recording, seat: seat!, isShared, status: policy.status, headers, askAgain })
    : null
  if (!body) seat!.leave()
  return label(createResponse(body, policy, headers), url, redirected, 'miss')
}
