import type { Allocate } from '../frames/encode.js'
import { StreamClosedError } from '../frames/errors.js'
import { written } from './half-open.js'
import { abortStream } from './abort.js'
import {
  http2Of,
  isFile,
  isHttp1,
  isSocket,
  type Http1Message,
  type Http2Stream,
  type NodeWritable,
  type Socket,
} from './kinds.js'
import type { Sink } from '../frames/sink.js'
import { refusal } from './tcp-reset.js'

/** Globals that exist wherever Node's own streams do. An imitation in a browser may lack them. */
const { Buffer, process } = globalThis as {
  Buffer?: { allocUnsafe: Allocate }
  process?: { nextTick?(task: () => void): void }
}

/** After all promises that are ready, so that a loop of awaited sends is one system call. */
const soon = process?.nextTick ?? queueMicrotask

const EMPTY = new Uint8Array(0)

export class NodeSink implements Sink {
  /** From Node's pool. A frame fills all its bytes, and a stream would wrap any other array again. */
  readonly allocate = Buffer?.allocUnsafe
  private failure: Error | undefined = undefined
  private readonly http2: Http2Stream | undefined
  private readonly http1: Http1Message | undefined
  /** Whose state counts. An HTTP/2 response has no `destroyed`, and emits `finish` however it ends. */
  private readonly inner: NodeWritable
  /** Kept here, since an HTTP/1 message has `writableFinished` once its frames are dropped, too. */
  private isFinished: boolean
  private isDropped = false
  private isCorked = false
  /** Shared by all who wait for the stream's next event. */
  private event: Promise<void> | undefined = undefined
  private wake = (): void => undefined

  constructor(private readonly stream: NodeWritable) {
    written.add(stream)
    this.http2 = http2Of(stream)
    this.http1 = !this.http2 && isHttp1(stream) ? stream : undefined
    this.inner = this.http2 ?? stream
    this.isFinished = this.inner.writableFinished
    // This listener stays, because an error with none would end the process.
    stream.on('error', (error) => this.fail(error))
    this.inner.on('finish', () => (this.isFinished = true))
    for (const name of ['drain', 'finish', 'close']) this.inner.on(name, () => this.wake())
    if (this.http2) this.http2.on('aborted', () => this.wake())
    else if (this.http1) this.watchHttp1(this.http1)
  }

  write(frame: Uint8Array): Promise<void> | undefined {
    const { stream, http1 } = this
    if (this.failure !== undefined || this.inner.destroyed || this.inner.writableEnded) throw this.fail()
    // On Node 24, a corked HTTP/1 message claims to have room however full its socket is.
    if (http1 && http1.writableLength >= http1.writableHighWaterMark) this.uncork()
    else if (!this.isCorked) {
      this.isCorked = true
      stream.cork()
      soon(() => this.uncork())
    }
    if (stream.write(frame)) return undefined
    const drained = this.drained()
    this.uncork()
    return drained
  }

  async close(): Promise<void> {
    const { stream, http2 } = this
    this.uncork()
    // An HTTP/2 stream tells of a reset only until it is ended.
    if (http2?.writableLength) await this.flush(http2)
    if (isSocket(stream) && stream.readableEnded) {
      // A peer that has sent its end may be gone as well.
      if (stream.writableLength > 0) await this.flush(stream)
      const error = stream.writable ? refusal(stream) : undefined
      if (error) stream.destroy(this.fail(error))
    }
    if (!stream.writableEnded && !this.inner.destroyed) {
      // A write would have sent the headers. With none, the client would wait for ever.
      if (http2 === stream && !http2.headersSent && !http2.closed) http2.respond?.()
      stream.end()
    }
    await this.until(() => this.isFinished)
    // A file can still fail while it is synced and closed.
    if (isFile(stream) && stream.autoClose && stream._writableState?.emitClose)
      await this.until(() => stream.closed)
  }

  async abort(reason: unknown, stub: Uint8Array): Promise<void> {
    const error = reason as Error | undefined
    if (!this.isFinished) {
      this.uncork()
      this.fail(error)
      await abortStream(stub, this.stream, error)
    }
    // The end of a finished HTTP/2 response may still be on its way.
    else if (!this.http2?.respond) this.stream.destroy(error)
  }

  /** A message finishes when its last write returns, even if that is because the connection is gone. */
  private watchHttp1(message: Http1Message): void {
    const lose = (): void => void this.fail()
    // First, since the server's own listener takes the socket away.
    message.prependListener('finish', () => {
      if (message.socket?.destroyed || message.socket?.errored) this.isDropped = true
    })
    // A response that waits behind another hears nothing of its connection.
    const connection = message.socket || this.isFinished ? undefined : message.req?.socket
    if (connection?.destroyed) lose()
    connection?.on('close', lose)
    message.on('socket', () => connection?.off('close', lose))
  }

  private async flush(stream: Socket | Http2Stream): Promise<void> {
    if (stream.writableEnded || this.hasFailed()) return
    let isFlushed = false
    stream.write(EMPTY, () => {
      isFlushed = true
      this.wake()
    })
    await this.until(() => isFlushed)
  }

  private async until(isReached: () => boolean): Promise<void> {
    while (!isReached() && !this.hasFailed()) await this.nextEvent()
    if (this.hasFailed()) throw this.fail()
  }

  private uncork(): void {
    if (!this.isCorked) return
    this.isCorked = false
    this.stream.uncork()
  }

  /** A stream that was ended meanwhile finishes, and does not drain. */
  private async drained(): Promise<void> {
    await this.nextEvent()
    if (this.hasFailed()) throw this.fail()
  }

  private nextEvent(): Promise<void> {
    return (this.event ??= new Promise((resolve) => {
      this.wake = () => {
        this.event = undefined
        resolve()
      }
    }))
  }

  private hasFailed(): boolean {
    // Node ends an HTTP/2 stream that is reset, so that one finishes too.
    if (this.failure !== undefined || this.isDropped || this.http2?.aborted) return true
    return this.isFinished ? Boolean(isFile(this.stream) && this.stream.errored) : this.inner.destroyed
  }

  /** The first failure stays, so that `close` cannot succeed after a frame was refused. */
  private fail(error?: Error): Error {
    this.failure ??=
      error ?? this.stream.errored ?? new StreamClosedError('The stream closed before it took all frames.')
    this.wake()
    return this.failure
  }
}
