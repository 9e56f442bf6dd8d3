// Whether a body really ended (RFC 9112, section 8). On a connection that is not kept alive, Node's `fetch` takes any
// close or reset for the end, even amid chunks. Its diagnostics channels show the socket, which knows better.
import { subscribe } from 'node:diagnostics_channel'
import type { Socket } from 'node:net'

export type Ending = 'whole' | 'cut' | 'doubtful'

/** The state of a connection at the moment when `fetch` took a message for complete. */
type Closure = 'open' | 'closed' | 'reset'

interface Message {
  readonly socket: Socket
  closure?: Closure
}

interface Notice {
  readonly request: { readonly origin: string | URL; readonly path: string }
  readonly socket: Socket
}

/** A notice does not say which call of `fetch` it is about, so a watch collects all messages of its target. */
const watches = new Map<string, Set<Message[]>>()
const messages = new WeakMap<object, Message>()
let isSubscribed = false

const targetOf = (origin: string | URL, path: string): string =>
  String(origin).replace(/\/$/, '') + path.replace(/\?$/, '')

function onSent({ request, socket }: Notice): void {
  const watchers = watches.get(targetOf(request.origin, request.path))
  if (!watchers) return
  const message = { socket }
  messages.set(request, message)
  for (const seen of watchers) seen.push(message)
}

function closureOf(socket: Socket): Closure {
  if (socket.errored) return 'reset'
  if (!socket.readableEnded) return 'open'
  // A reset that comes together with the last bytes is read as a plain end, but leaves the socket without a peer.
  return socket.localPort !== undefined && socket.remoteAddress === undefined ? 'reset' : 'closed'
}

function onComplete({ request }: Notice): void {
  const message = messages.get(request)
  if (message) message.closure = closureOf(message.socket)
}

function endingOf(headers: Headers, seen: readonly Message[]): Ending {
  // `fetch` checks a length itself.
  if (headers.has('content-length')) return 'whole'
  const closures = seen.flatMap(({ closure }) => closure ?? [])
  if (closures.length === 0) return /\bclose\b/i.test(headers.get('connection') ?? '') ? 'doubtful' : 'whole'
  const isChunked = /\bchunked\s*$/i.test(headers.get('transfer-encoding') ?? '')
  const cuts = closures.filter((closure) => closure === 'reset' || (closure === 'closed' && isChunked))
  if (cuts.length === 0) return 'whole'
  return cuts.length === closures.length ? 'cut' : 'doubtful'
}

export interface Watched {
  readonly response: Response
  /** To be asked when the body has no more to give. */
  readonly ending: () => Ending
}

export async function watch(url: string, send: () => Promise<Response>): Promise<Watched> {
  if (!isSubscribed) {
    subscribe('undici:client:sendHeaders', (notice) => onSent(notice as Notice))
    subscribe('undici:request:trailers', (notice) => onComplete(notice as Notice))
    isSubscribed = true
  }
  const { origin, pathname, search } = new URL(url)
  const target = targetOf(origin, pathname + search)
  const watchers = watches.get(target) ?? new Set()
  const seen: Message[] = []
  watches.set(target, watchers.add(seen))
  try {
    const response = await send()
    const { headers } = response
    return { response, ending: () => endingOf(headers, seen) }
  } finally {
    watchers.delete(seen)
    if (watchers.size === 0) watches.delete(target)
  }
}
