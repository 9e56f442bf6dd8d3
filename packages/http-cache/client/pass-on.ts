// Requests that go past the cache: those with `integrity`, another scheme, or a method other than GET and HEAD.
import { hasIntegrity } from '../body/integrity.js'
import { credentialNames } from '../policy/digests.js'
import { follow, isRedirect, type Call } from './call.js'
import type { Context } from './context.js'
import { withDispatcher } from './dispatcher.js'
import { discard, label, type CachedResponse } from './responses.js'

const DROPPED_BY_FETCH = ['authorization', 'proxy-authorization', 'cookie']
const OF_THE_BODY = ['encoding', 'language', 'length', 'location', 'type'].map((name) => `content-${name}`)

const becomesGet = (status: number, method: string): boolean =>
  status === 303 ? method !== 'GET' && method !== 'HEAD' : status < 303 && method === 'POST'

async function checkIntegrity(response: Response, integrity: string): Promise<void> {
  if (!integrity || hasIntegrity(new Uint8Array(await response.clone().arrayBuffer()), integrity)) return
  throw new TypeError('fetch failed', { cause: new Error('integrity mismatch') })
}

/** The Fetch standard's steps for a redirect, with our longer list of credentials. */
async function followHere(
  cx: Context,
  first: Call,
  request: Request,
  given: RequestInit,
): Promise<CachedResponse> {
  const { integrity } = request
  const init: RequestInit = { ...given, redirect: 'manual', integrity: '' }
  const spare = request.body && request.clone()
  let body: Blob | undefined
  let call = first
  let response = await cx.fetch(request, init)
  while (isRedirect(response.status) && response.headers.has('location')) {
    discard(response)
    call = follow(call, response.headers.get('location')!, cx.optionsFor(call).credentialHeaders)
    if (becomesGet(response.status, call.method)) {
      call = { ...call, method: 'GET' }
      for (const name of OF_THE_BODY) call.headers.delete(name)
    }
    const { url, method, headers } = call
    // Without a type, so that `Content-Type` stays as it was, or stays absent.
    if (spare && method !== 'GET') body ??= new Blob([await spare.arrayBuffer()])
    response = await cx.fetch(url, {
      ...withDispatcher(init, call.carrier),
      method,
      headers,
      body: method === 'GET' ? null : body,
    })
  }
  if (spare && !body) discard(spare)
  await checkIntegrity(response, integrity)
  return label(response, response.url || call.url, call.hops > 0 || response.redirected, 'miss')
}

/** Redirects are left to `fetch`, unless it would take a credential to another origin. */
export async function passOn(cx: Context, call: Call, request: Request): Promise<CachedResponse> {
  const { body: _body, headers: _headers, ...rest } = call.rest
  const init = { ...rest, signal: call.signal }
  const secrets = credentialNames(cx.optionsFor(call)).filter((name) => !DROPPED_BY_FETCH.includes(name))
  const hasSecret = Array.from(call.headers.keys()).some((name) => secrets.includes(name))
  if (hasSecret && call.redirect === 'follow') return followHere(cx, call, request, init)
  const response = await cx.fetch(request, init)
  return label(response, response.url || call.url, response.redirected, 'miss')
}
