// One caller's reading of a recording. A caller whom the recording cannot serve to the end goes on with a request of
// its own: one that was left behind, and one that joined a request which is then cut or falls silent.
import { crc32 } from 'node:zlib'
import { Incoming, streamOf, type Source } from '../body/incoming.js'
import type { Cursor, Recording } from '../body/recording.js'
import { longer, PATIENCE_MS, within, type Seat } from './flights.js'
import { discard } from './responses.js'
import type { Answer } from './transport.js'

export interface Ticket {
  readonly recording: Recording
  readonly seat: Seat
  /** Whether another caller made the request. */
  readonly isShared: boolean
  /** What the caller has been told of the body. */
  readonly status: number
  readonly headers: Headers
  readonly askAgain: (signal: AbortSignal) => Promise<Answer>
}

type Chunk = Uint8Array<ArrayBuffer> | undefined

/** The rest of a body. Its first chunk was read together with the part that the caller has. */
interface Sequel {
  readonly body: Incoming
  pending: Chunk
}

const IDENTIFYING = ['etag', 'last-modified', 'content-type', 'content-range']

const changed = (): TypeError =>
  new TypeError('terminated', { cause: new Error('the body had to be asked for again, and has changed') })

class Playback implements Source {
  /** Weak, or a stream that is dropped unread would never be collected. */
  stream: WeakRef<{ error(reason: unknown): void }> | undefined
  private readonly cursor: Cursor
  /** Of all that the caller has been given. */
  private checksum = 0
  private patience = PATIENCE_MS
  private request: AbortController | undefined
  private sequel: Sequel | undefined
  private isStopped = false

  constructor(private readonly ticket: Ticket) {
    this.cursor = ticket.recording.open(ticket.seat.release)
  }

  async read(): Promise<Chunk> {
    let chunk: Chunk
    try {
      return (chunk = await this.next())
    } finally {
      if (!chunk) this.stop()
    }
  }

  cancel(reason: unknown): void {
    this.stop()
    this.request?.abort(reason)
  }

  readonly interrupt = (reason: unknown): void => {
    this.stream?.deref()?.error(reason)
    this.cancel(reason)
  }

  private stop(): void {
    this.isStopped = true
    this.ticket.recording.close(this.cursor)
    this.ticket.seat.leave()
  }

  private async next(): Promise<Chunk> {
    const { recording, isShared, seat } = this.ticket
    const { cursor } = this
    while (!this.sequel && cursor.block && recording.isAhead(cursor)) await this.waitForMore()
    if (this.isStopped) return undefined
    if (!this.sequel && cursor.block && !(isShared && recording.failure)) {
      const chunk = await recording.take(cursor)
      if (chunk) this.checksum = crc32(chunk, this.checksum)
      return chunk
    }
    recording.close(cursor)
    seat.release()
    this.sequel ??= await this.resume()
    const { pending, body } = this.sequel
    this.sequel.pending = undefined
    return pending ?? body.read()
  }

  /** A silent request is not given up until the caller's own has caught up with it, or patience has run out. */
  private async waitForMore(): Promise<void> {
    const more = this.ticket.recording.readMore()
    if (!this.ticket.isShared) return more
    if ((await within(this.patience, more)) || this.isStopped) return
    const isLastTry = longer(this.patience) === this.patience
    this.patience = longer(this.patience)
    const own = this.resume()
    const sequel = await Promise.race([more, isLastTry ? own : own.catch(() => undefined)])
    if (sequel) this.sequel = sequel
    else this.request!.abort()
  }

  /** The caller ends up with exactly the body of the second response, or with an error. */
  private async resume(): Promise<Sequel> {
    const { askAgain, status, headers } = this.ticket
    const { signal } = (this.request = new AbortController())
    const answer = await askAgain(signal)
    const { response } = answer
    const isAlike = (name: string): boolean =>
      !headers.has(name) || headers.get(name) === response.headers.get(name)
    const hasOtherLength = response.headers.has('content-length') && !isAlike('content-length')
    if (response.status !== status || !IDENTIFYING.every(isAlike) || hasOtherLength) {
      discard(response)
      throw changed()
    }
    const body = new Incoming(answer, signal)
    let pending: Chunk
    let checksum = 0
    let left = this.cursor.offset
    while (left > 0) {
      const chunk = await body.read()
      if (!chunk) break
      checksum = crc32(chunk.subarray(0, left), checksum)
      if (chunk.length > left) pending = chunk.slice(left)
      left -= chunk.length
    }
    if (left <= 0 && checksum === this.checksum) return { body, pending }
    body.cancel(undefined)
    throw changed()
  }
}

export function play(ticket: Ticket): ReadableStream<Uint8Array> {
  const playback = new Playback(ticket)
  const stream = streamOf(playback, (controller) => (playback.stream = new WeakRef(controller)))
  ticket.seat.stay(stream, playback.interrupt)
  return stream
}
