// `destroy` alone looks like a normal end to the reader of a socket, a pipe, a file or an HTTP/2 stream.
import { StreamClosedError } from '../frames/errors.js'
import {
  fileSystem,
  http2Of,
  isFile,
  isHttp1,
  isSocket,
  isTcp,
  type FileStream,
  type Http1Message,
  type NodeWritable,
  type Socket,
} from './kinds.js'
import { resetOnDestroy } from './tcp-reset.js'

/** How long an abort waits for a stream that is backed up. */
const PATIENCE_MS = 100

/** Tells whether `task` called back in time. */
function inTime(task: (done: () => void) => void): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(false), PATIENCE_MS)
    task(() => {
      clearTimeout(timer)
      resolve(true)
    })
  })
}

/** A pipe or a file has no reset, so it stays open until it has taken the stub, however late that is. */
async function endWith(stub: Uint8Array, stream: Socket | FileStream, reason?: Error): Promise<void> {
  await inTime((done) => {
    const destroy = (): void => {
      stream.destroy(reason)
      done()
    }
    if (stream.writableEnded) stream.on('finish', destroy)
    else {
      stream.write(stub, destroy)
      stream.end()
    }
  })
}

async function abortTcp(stub: Uint8Array, socket: Socket, reason?: Error): Promise<void> {
  // The stub is for a reader that misses the reset, as behind a proxy.
  if (!socket.writableEnded) await inTime((done) => socket.write(stub, done))
  resetOnDestroy(socket)
  socket.destroy(reason)
}

/** The stub is for a body that ends with its connection, as in HTTP/1.0 or with `Connection: close`. */
async function abortHttp1(stub: Uint8Array, message: Http1Message, reason?: Error): Promise<void> {
  const { socket } = message
  if (socket && message.headersSent) {
    const isCut = !message.writableEnded && (await inTime((done) => message.write(stub, done)))
    if (!isCut) resetOnDestroy(socket)
  }
  message.destroy(reason)
}

/** With no error Node sends NO_ERROR, and with an `AbortError` CANCEL. Its own readers ignore both. */
function http2Reason(reason?: Error): Error {
  return reason && reason.name !== 'AbortError' ? reason : new StreamClosedError('The stream was aborted.')
}

/** A stub in such a file would spoil the frames that are added later. */
function isAppending({ flags = '' }: FileStream): boolean {
  if (typeof flags === 'string') return flags.includes('a')
  return (flags & (fileSystem()?.constants.O_APPEND ?? 0)) !== 0
}

/** Destroys an unfinished stream so that its reader fails. `stub` is the start of a frame that never comes. */
export async function abortStream(stub: Uint8Array, stream: NodeWritable, reason?: Error): Promise<void> {
  if (http2Of(stream)) stream.destroy(http2Reason(reason))
  else if (stream.destroyed) return
  else if (isHttp1(stream)) await abortHttp1(stub, stream, reason)
  else if (isSocket(stream) && !stream.isTTY) await (isTcp(stream) ? abortTcp : endWith)(stub, stream, reason)
  else if (isFile(stream) && !isAppending(stream)) await endWith(stub, stream, reason)
  else stream.destroy(reason)
}
