import type { Allocate } from './encode.js'
import { StreamClosedError } from './errors.js'
import type { Sink } from './sink.js'

/** The part of Node's `Writable` that we use. A socket, a file stream and an HTTP response all have it. */
export interface NodeWritable {
  readonly destroyed: boolean
  readonly errored?: Error | null
  readonly writableEnded: boolean
  readonly writableFinished: boolean
  write(chunk: Uint8Array): boolean
  cork(): void
  uncork(): void
  end(): unknown
  destroy(error?: Error): unknown
  on(event: string, listener: (error: Error) => void): unknown
}

/** Globals that exist wherever Node's own streams do. An imitation in a browser may lack them. */
const { Buffer, process } = globalThis as {
  Buffer?: { allocUnsafe: Allocate }
  process?: { nextTick?(task: () => void): void }
}

/** After all promises that are ready, so that a loop of awaited sends is one system call. */
const soon = process?.nextTick ?? queueMicrotask

export class NodeSink implements Sink {
  /** From Node's pool. A frame fills all its bytes, and a stream would wrap any other array again. */
  readonly allocate = Buffer?.allocUnsafe
  private failure: Error | undefined = undefined
  private isCorked = false
  /** Shared by all who wait for the stream's next event. */
  private event: Promise<void> | undefined = undefined
  private wake = (): void => undefined

  constructor(private readonly stream: NodeWritable) {
    // This listener stays, because an error with none would end the process.
    stream.on('error', (error) => (this.failure ??= error))
    for (const name of ['error', 'drain', 'finish', 'close']) stream.on(name, () => this.wake())
  }

  write(frame: Uint8Array): Promise<void> | undefined {
    const { stream } = this
    if (this.failure !== undefined || this.isDestroyed() || stream.writableEnded) throw this.closedError()
    if (!this.isCorked) {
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
    const { stream } = this
    this.uncork()
    if (!stream.writableEnded && !this.isDestroyed()) stream.end()
    while (!stream.writableFinished && !this.hasFailed()) await this.nextEvent()
    if (this.hasFailed()) throw this.closedError()
  }

  async abort(reason: unknown): Promise<void> {
    this.stream.destroy(reason as Error | undefined)
  }

  private uncork(): void {
    if (!this.isCorked) return
    this.isCorked = false
    this.stream.uncork()
  }

  /** A stream that was ended meanwhile finishes, and does not drain. */
  private async drained(): Promise<void> {
    await this.nextEvent()
    if (this.hasFailed()) throw this.closedError()
  }

  private nextEvent(): Promise<void> {
    return (this.event ??= new Promise((resolve) => {
      this.wake = () => {
        this.event = undefined
        resolve()
      }
    }))
  }

  /** An HTTP/2 response has no `destroyed`, whatever its declaration says. The stream beneath it has. */
  private isDestroyed(): boolean {
    const { destroyed, stream } = this.stream as { destroyed?: boolean; stream?: { destroyed?: boolean } }
    return destroyed ?? stream?.destroyed ?? false
  }

  private hasFailed(): boolean {
    return this.failure !== undefined || (this.isDestroyed() && !this.stream.writableFinished)
  }

  private closedError(): Error {
    return (
      this.failure ??
      this.stream.errored ??
      new StreamClosedError('The stream closed before it took all frames.')
    )
  }
}
