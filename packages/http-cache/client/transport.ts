// Puts a GET or HEAD on the network. It knows nothing of the store.
import { watch, type Watched } from '../body/ending.js'
import { follow, isConditional, isRedirect, type Call } from './call.js'
import type { Context } from './context.js'
import { withDispatcher } from './dispatcher.js'
import { discard } from './responses.js'

export interface Answer extends Watched {
  /** Where the response came from, if that is not the call's URL. */
  readonly redirectedTo: string | undefined
}

/** With a `key`, a chain of redirects is one entry, so it is followed here. `fetch` would take credentials along. */
export async function send(
  cx: Context,
  first: Call,
  signal: AbortSignal,
  validators: Record<string, string> = {},
): Promise<Answer> {
  for (let call = first; ;) {
    const headers = new Headers([...call.headers, ...Object.entries(validators)])
    const init: RequestInit = {
      ...(call.hops === 0 ? call.rest : withDispatcher(call.rest, call.carrier)),
      method: call.method,
      headers,
      // In its default mode, `fetch` adds `Cache-Control: no-cache` to a condition, and Express then never says 304.
      ...(isConditional(headers) && { cache: 'no-cache' }),
      redirect: 'manual',
      signal,
    }
    const input = call.hops === 0 && call.carrier ? call.carrier : call.url
    const { response, ending } = await watch(call.url, () => cx.fetch(input, init))
    // A custom `fetch` may ignore the signal.
    if (signal.aborted) discard(response)
    signal.throwIfAborted()
    const location = isRedirect(response.status) ? response.headers.get('location') : null
    if (location === null || call.key === undefined || call.redirect === 'manual') {
      const followedTo = call === first ? undefined : call.url
      return { response, ending, redirectedTo: response.redirected ? response.url : followedTo }
    }
    discard(response)
    call = follow(call, location, cx.optionsFor(call).credentialHeaders)
  }
}
