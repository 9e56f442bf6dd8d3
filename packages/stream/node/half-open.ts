// Node ends a socket as soon as its input ends, unless it has `allowHalfOpen`. That is before any reply.
import type { Socket } from './kinds.js'

const CHECK_MS = 250
const QUIET_CHECKS = 4

/** The streams that have an `ArchiveWriter`. */
export const written = new WeakSet<object>()

/** A program that counts on Node to end its sockets never closes its writers, and must not leak them. */
function endWhenQuiet(socket: Socket): void {
  let { bytesWritten } = socket
  let quiet = 0
  const timer = setInterval(() => {
    quiet = socket.bytesWritten === bytesWritten && socket.writableLength === 0 ? quiet + 1 : 0
    bytesWritten = socket.bytesWritten
    if (quiet >= QUIET_CHECKS && socket.writable) socket.end()
  }, CHECK_MS)
  socket.on('close', () => clearInterval(timer))
}

/** Puts off Node's ending of a socket. Gives a function to call when the reader has had the last frame. */
export function holdOpen(socket: Socket): (() => void) | undefined {
  if (socket.allowHalfOpen || !socket.writable || socket.readableEnded) return undefined
  socket.allowHalfOpen = true
  socket.on('end', () => {
    if (socket.writable) endWhenQuiet(socket)
  })
  return () =>
    void setTimeout(() => {
      if (socket.writable && !written.has(socket)) socket.end()
    })
}
