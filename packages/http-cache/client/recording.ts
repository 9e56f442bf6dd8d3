import type { Seat } from './flights.js'

interface Cursor {
  /** Counted from the body's first chunk. */
  next: number
}

/**
 * A body that is read once, for the store and for any number of callers, each at its own pace. One that outgrows
 * the limit is not stored, and from then on is read only as fast as a caller asks.
 */
export class Recording {
  /** Resolves when the body has ended, or can no longer be stored. */
  readonly received: Promise<void>
  /** Resolves after it has been stored too, if it is going to be. */
  readonly finished: Promise<void>
  isEnded = false
  private readonly reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  private readonly cursors = new Set<Cursor>()
  private readonly chunks: Uint8Array[] = []
  /** How many chunks have been dropped from the front of `chunks`. */
  private dropped = 0
  private size = 0
  private failure: { error: unknown } | undefined
  private reading: Promise<void> | undefined

  constructor(
    body: ReadableStream<Uint8Array> | null,
    signal: AbortSignal,
    private readonly limit: number,
    store: (chunks: readonly Uint8Array[], size: number) => Promise<void> | undefined,
  ) {
    this.reader = body?.getReader()
    // A custom `fetch` may ignore the signal, or end the body as if it were whole.
    signal.addEventListener('abort', () => {
      this.failure ??= { error: signal.reason }
      this.reader?.cancel(signal.reason).catch(() => undefined)
    })
    this.received = this.record()
    this.finished = this.received.then(() => (this.isEnded ? store(this.chunks, this.size) : undefined))
  }

  /** Whether a new caller could still get all of the body. */
  get isWhole(): boolean {
    return this.size <= this.limit && this.failure === undefined
  }

  /** The stream ends only once the entry is stored, so a caller who has read it can count on the cache. */
  play(seat: Seat): ReadableStream<Uint8Array> {
    const cursor = { next: 0 }
    this.cursors.add(cursor)
    const stop = (): void => {
      this.cursors.delete(cursor)
      seat.leave()
    }
    let abortable!: WeakRef<{ error(reason: unknown): void }>
    const stream = new ReadableStream(
      {
        type: 'bytes',
        start: (controller) => void (abortable = new WeakRef(controller)),
        pull: async (controller) => {
          const chunk = await this.take(cursor).catch((error: unknown) => {
            stop()
            throw error
          })
          if (!this.cursors.has(cursor)) return
          if (chunk) return controller.enqueue(chunk)
          stop()
          controller.close()
          controller.byobRequest?.respond(0)
        },
        cancel: stop,
      },
      { highWaterMark: 0 },
    )
    seat.stay(stream, (reason) => {
      this.cursors.delete(cursor)
      abortable.deref()?.error(reason)
    })
    return stream
  }

  private async record(): Promise<void> {
    while (!this.isEnded && !this.failure && this.size <= this.limit) await this.read()
  }

  private read(): Promise<void> {
    return (this.reading ??= Promise.resolve(this.reader?.read())
      .then((result) => {
        if (this.failure) return
        if (!result || result.done) this.isEnded = true
        // A byte stream refuses an empty chunk.
        else if (result.value.length > 0) this.size += this.chunks[this.chunks.push(result.value) - 1]!.length
      })
      .catch((error: unknown) => void (this.failure ??= { error }))
      .finally(() => (this.reading = undefined)))
  }

  private async take(cursor: Cursor): Promise<Uint8Array<ArrayBuffer> | undefined> {
    if (cursor.next < this.dropped) throw new TypeError('The start of a shared body is no longer in memory.')
    while (cursor.next === this.dropped + this.chunks.length) {
      if (this.failure) throw this.failure.error
      if (this.isEnded) return this.finished.then(() => undefined)
      await this.read()
    }
    const chunk = this.chunks[cursor.next++ - this.dropped]
    if (this.size > this.limit) {
      const slowest = Math.min(cursor.next, ...Array.from(this.cursors, ({ next }) => next))
      this.dropped += this.chunks.splice(0, slowest - this.dropped).length
    }
    // A copy, since its reader may change or transfer it.
    return chunk && new Uint8Array(chunk)
  }
}
