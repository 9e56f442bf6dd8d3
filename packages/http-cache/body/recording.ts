import type { Incoming } from './incoming.js'

/** Chunks are copied into blocks, since a small one costs many times its length, and may pin a large buffer. */
interface Block {
  readonly bytes: Uint8Array<ArrayBuffer>
  length: number
  next?: Block
}

/** One reader's place. Blocks lead only forward, so those that every cursor has passed are collected. */
export interface Cursor {
  /** Absent once the reader has been left behind. */
  block: Block | undefined
  /** In the block, and in the body. */
  at: number
  offset: number
  readonly onLeftBehind: () => void
}

const MIN_BLOCK = 256
const MAX_BLOCK = 64 << 10

/**
 * A body that is read once, for the store and for any number of callers, each at its own pace. One that outgrows
 * the limit is not stored. It is then read as fast as the fastest caller asks, and one who lags by more than the
 * limit is left behind.
 */
export class Recording {
  /** Resolves when the body has ended, or can no longer be stored. */
  readonly received: Promise<void>
  /** Resolves after `settle` too. */
  readonly finished: Promise<void>
  isEnded = false
  private readonly cursors = new Set<Cursor>()
  private last: Block = { bytes: new Uint8Array(0), length: 0 }
  private first: Block | undefined = this.last
  private size = 0
  private reading: Promise<void> | undefined

  /** `settle` is given the parts of a whole body, or nothing for one that cannot be kept. A failure skips it. */
  constructor(
    private readonly body: Incoming,
    private readonly limit: number,
    settle: (whole: { parts: Uint8Array[]; size: number } | undefined) => Promise<void> | undefined,
  ) {
    this.received = this.record()
    this.finished = this.received.then(() =>
      this.failure ? undefined : settle(this.isWhole ? { parts: this.parts(), size: this.size } : undefined),
    )
  }

  get failure(): Incoming['failure'] {
    return this.body.failure
  }

  /** Whether a new caller could still get all of the body. */
  get isWhole(): boolean {
    return this.size <= this.limit && !this.failure && !this.body.isDoubtful
  }

  open(onLeftBehind: () => void): Cursor {
    const cursor = { block: this.first, at: 0, offset: 0, onLeftBehind }
    this.cursors.add(cursor)
    return cursor
  }

  close(cursor: Cursor): void {
    cursor.block = undefined
    this.cursors.delete(cursor)
  }

  /** Whether `take` would have to wait for the network. */
  isAhead(cursor: Cursor): boolean {
    return cursor.offset === this.size && !this.isEnded && !this.failure
  }

  /** Resolves when there is more to take, or the body has ended or failed. */
  readMore(): Promise<void> {
    return (this.reading ??= this.body.borrow().then(
      (chunk) => {
        this.reading = undefined
        if (chunk) this.append(chunk)
        else this.isEnded = true
      },
      // The body keeps its failure.
      () => undefined,
    ))
  }

  /** For a cursor that is not ahead. The end comes only once the entry is stored, so a reader can count on that. */
  async take(cursor: Cursor): Promise<Uint8Array<ArrayBuffer> | undefined> {
    if (cursor.offset === this.size) {
      if (this.failure) throw this.failure.error
      return this.finished.then(() => undefined)
    }
    if (cursor.at === cursor.block!.length) Object.assign(cursor, { block: cursor.block!.next, at: 0 })
    const chunk = cursor.block!.bytes.slice(cursor.at, cursor.block!.length)
    cursor.at += chunk.length
    cursor.offset += chunk.length
    if (this.size > this.limit) this.shed(cursor)
    return chunk
  }

  private shed(reader: Cursor): void {
    this.first = undefined
    for (const cursor of this.cursors) {
      if (reader.offset - cursor.offset <= this.limit) continue
      this.close(cursor)
      cursor.onLeftBehind()
    }
  }

  private async record(): Promise<void> {
    while (!this.isEnded && this.isWhole) await this.readMore()
  }

  private append(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) {
      if (this.last.length === this.last.bytes.length) {
        const capacity = Math.min(Math.max(chunk.length - at, this.size >>> 3, MIN_BLOCK), MAX_BLOCK)
        this.last = this.last.next = { bytes: new Uint8Array(capacity), length: 0 }
      }
      const part = chunk.subarray(at, at + this.last.bytes.length - this.last.length)
      this.last.bytes.set(part, this.last.length)
      this.last.length += part.length
      at += part.length
    }
    this.size += chunk.length
  }

  private parts(): Uint8Array[] {
    const parts = []
    for (let block = this.first; block; block = block.next) parts.push(block.bytes.subarray(0, block.length))
    return parts
  }
}
