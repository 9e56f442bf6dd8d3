// Reads Node's streams, some of which report a cut as an end.
import { StreamClosedError } from '../frames/errors.js'
import { holdOpen } from './half-open.js'
import { http2Of, isSocket, type Emitter, type Http2Stream, type Socket } from './kinds.js'
import type { Chunks, Pulled } from '../frames/chunks.js'
import { hiddenReset, resetOnDestroy } from './tcp-reset.js'

export interface NodeReadable {
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>
  destroy(): void
}

interface Http1Request {
  readonly method?: string | null
  readonly complete: boolean
  readonly socket: (Socket & { readonly _httpMessage?: Emitter | null }) | null
}

/** How long a client may go on sending after its answer. To drop it at once could destroy the answer. */
const LINGER_MS = 1000

/** `check` runs at the end of the input, and throws if that was no true end. */
function checked(chunks: Chunks, check: () => void): Chunks {
  return {
    ...chunks,
    async pull() {
      const pulled = await chunks.pull()
      if (pulled.done) check()
      return pulled
    },
  }
}

function ofSocket(socket: Socket, chunks: Chunks): Chunks {
  let reset: Error | undefined
  socket.on('end', () => (reset = hiddenReset(socket)))
  const release = holdOpen(socket)
  function cancel(): void {
    while (socket.writableCorked > 0) socket.uncork()
    // The peer must not take the replies that it got for all of them.
    if (socket.writableLength > 0) resetOnDestroy(socket)
    socket.destroy()
  }
  return checked({ ...chunks, cancel }, () => {
    if (reset === undefined) return release?.()
    socket.destroy()
    throw reset
  })
}

/** Node ends the input of a stream that is reset, too. Only a true end comes before the stream closes. */
function ofHttp2(stream: Http2Stream, chunks: Chunks): Chunks {
  let isWhole = stream._readableState?.ended === true && !stream.rstCode && !stream.aborted
  const push = stream.push.bind(stream)
  stream.push = (chunk, encoding) => {
    if (chunk === null && !stream.closed) isWhole = true
    return push(chunk, encoding)
  }
  return checked(chunks, () => {
    if (!isWhole || stream.readableLength > 0)
      throw new StreamClosedError('The HTTP/2 stream closed before its end.')
  })
}

/** Cancelling a request discards the rest of it, which keeps the connection fit for the answer. */
function ofRequest(chunks: Chunks, onCancel: () => void): Chunks {
  let interrupt: ((pulled: Pulled) => void) | undefined
  async function discard(): Promise<void> {
    while (!(await chunks.pull()).done);
  }
  return {
    pull: () =>
      new Promise((resolve, reject) => {
        interrupt = resolve
        Promise.resolve(chunks.pull()).then(resolve, reject)
      }),
    cancel() {
      interrupt?.({ done: true })
      discard().catch(() => undefined)
      onCancel()
    },
  }
}

/** Runs `drop` a while after the answer is out, or after this call if there is none to wait for. */
function afterAnswer(answer: Emitter | null | undefined, drop: () => void): void {
  const linger = (): void => void (setTimeout(drop, LINGER_MS) as { unref?(): void }).unref?.()
  if (answer) answer.on('finish', linger)
  else linger()
}

function dropHttp1(request: Http1Request): void {
  afterAnswer(request.socket?._httpMessage, () => {
    if (!request.complete) request.socket?.destroy()
  })
}

export function ofNode(stream: NodeReadable): Chunks {
  // The default iterator destroys a socket at the end of its input, and with it the replies not yet sent.
  const iterator = stream.iterator({ destroyOnReturn: false })
  const chunks: Chunks = { pull: () => iterator.next(), cancel: () => stream.destroy() }
  if (isSocket(stream)) return ofSocket(stream, chunks)
  const http2 = http2Of(stream)
  if (http2) {
    const whole = ofHttp2(http2, chunks)
    if (!http2.respond) return whole
    return ofRequest(whole, () => afterAnswer(http2.writableFinished ? null : http2, () => http2.close()))
  }
  // A client's response is of the same class, but has no method.
  const request = stream as NodeReadable & Http1Request
  return 'httpVersion' in stream && request.method ? ofRequest(chunks, () => dropHttp1(request)) : chunks
}
