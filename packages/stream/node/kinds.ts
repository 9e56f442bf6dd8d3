// Tells Node's streams apart by their shape, since this entry imports no `node:` module.

export interface Emitter {
  on(event: string, listener: (error: Error) => void): unknown
}

/** The part of Node's `Writable` that we use. A socket, a file stream and an HTTP response all have it. */
export interface NodeWritable extends Emitter {
  readonly destroyed: boolean
  readonly errored?: Error | null
  readonly writableEnded: boolean
  readonly writableFinished: boolean
  write(chunk: Uint8Array): boolean
  cork(): void
  uncork(): void
  end(): unknown
  destroy(error?: Error): unknown
}

interface Queue extends NodeWritable {
  readonly writableLength: number
  write(chunk: Uint8Array, done?: () => void): boolean
}

/** TCP, TLS, a Unix socket or a pipe. */
export interface Socket extends Queue {
  allowHalfOpen: boolean
  readonly writable: boolean
  readonly writableCorked: number
  readonly readableEnded: boolean
  readonly bytesWritten: number
  readonly connecting: boolean
  readonly localPort?: number
  readonly isTTY?: boolean
  off(event: string, listener: () => void): unknown
}

/** A client's request or a server's response. */
export interface Http1Message extends Queue {
  readonly writableHighWaterMark: number
  readonly headersSent: boolean
  readonly socket: Socket | null
  readonly req?: { readonly socket: Socket | null }
  prependListener(event: string, listener: () => void): unknown
}

export interface Http2Stream extends Queue {
  /** Whether it was closed while its writable side was open. */
  readonly aborted: boolean
  readonly closed: boolean
  readonly rstCode?: number
  readonly readableLength: number
  readonly _readableState?: { readonly ended: boolean }
  /** Only a server's stream has it. */
  respond?(): void
  readonly headersSent?: boolean
  push(chunk: unknown, encoding?: string): boolean
  close(): void
}

export interface FileStream extends Queue {
  readonly flags?: string | number
  readonly autoClose?: boolean
  readonly closed: boolean
  readonly _writableState?: { readonly emitClose: boolean }
}

interface FileSystem {
  readonly constants: { readonly O_APPEND: number }
  writeSync(fd: number, bytes: Uint8Array): number
  readSync(fd: number, target: Uint8Array): number
}

export function fileSystem(): FileSystem | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } }
  return process?.getBuiltinModule?.('fs') as FileSystem | undefined
}

export const isSocket = (stream: object): stream is Socket => 'resetAndDestroy' in stream

/** With or without TLS. */
export const isTcp = (socket: Socket): boolean => socket.connecting || socket.localPort !== undefined

export const isHttp1 = (stream: object): stream is Http1Message => 'chunkedEncoding' in stream

/** Also `process.stdout`, when that goes to a file. */
export const isFile = (stream: object): stream is FileStream => 'fd' in stream && 'autoClose' in stream

/** The stream itself, or the one beneath a request or response of the compatibility API. */
export function http2Of(stream: object): Http2Stream | undefined {
  const inner = Object((stream as { stream?: unknown }).stream ?? stream) as object
  return 'rstCode' in inner ? (inner as Http2Stream) : undefined
}
