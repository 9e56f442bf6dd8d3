// Both ends of a TCP reset. Each needs the socket's handle, and does nothing on a runtime that has none.
import { fileSystem, isTcp, type Socket } from './kinds.js'

interface Handle {
  readonly fd?: number
  /** The TCP handle beneath TLS. */
  readonly _parent?: Handle
  close: unknown
  readonly reset?: unknown
}

const handleOf = (socket: Socket): Handle | undefined => (socket as { _handle?: Handle })._handle

/** Makes `destroy` send a reset. Node's `resetAndDestroy` refuses TLS, and takes no reason. */
export function resetOnDestroy(socket: Socket): void {
  // A socket that is shutting down has sent everything, and libuv would neither reset nor close it.
  if (socket.connecting || (socket.writableEnded && socket.writableLength === 0)) return
  const handle = handleOf(socket)
  const tcp = handle?._parent ?? handle
  if (tcp?.reset) tcp.close = tcp.reset
}

/** The error of a system call on the connection, if it has one of the `codes`. */
function probe(socket: Socket, codes: string[], call: (fd: number) => unknown): Error | undefined {
  const fd = handleOf(socket)?.fd ?? -1
  if (fd < 0 || !isTcp(socket)) return undefined
  try {
    call(fd)
  } catch (error) {
    if (codes.includes((error as { code: string }).code)) return error as Error
  }
  return undefined
}

/** For the `end` event. libuv reports a reset that comes with data as an end, and one more read tells. */
export function hiddenReset(socket: Socket): Error | undefined {
  return probe(socket, ['ECONNRESET'], (fd) => fileSystem()?.readSync(fd, new Uint8Array(1)))
}

/** For a socket that is still writable, but no longer read. Only a write tells that the last was refused. */
export function refusal(socket: Socket): Error | undefined {
  return probe(socket, ['ECONNRESET', 'EPIPE'], (fd) => fileSystem()?.writeSync(fd, new Uint8Array(0)))
}
