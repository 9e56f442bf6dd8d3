import { MAX_ARCHIVE_SIZE } from '../../schema/format.js'
import { Fault } from '../base/fault.js'
import { encodeUtf8 } from '../text/native.js'
import { borrowChunk, createChunk, returnChunks, type Chunk } from './chunk.js'

/** The size of the chunk that is always kept. Data this large is also worth a segment of its own. */
export const HOME_SIZE = 1 << 15

export function checkSize(size: number): void {
  if (size > MAX_ARCHIVE_SIZE)
    throw new Fault('TOO_LARGE', 'the archive would pass the 2 GiB that 32-bit offsets reach')
}

/** Thrown when deferred text turns out not to be ASCII. The archive is then begun again. */
export const NOT_ASCII = {}

/** Bounds the room that the last chunk wastes. */
const MAX_GROWTH = 1 << 20

const MAX_PENDING_TEXT = 4096
/** Joining text leaves garbage of twice its size, so a large archive stops. That also bounds the cost of a restart. */
const MAX_DEFERRING_SIZE = 1 << 20

/**
 * The archive so far. It is only ever appended to, so it grows by adding segments rather than by
 * moving, and is copied once, when its size is known.
 */
export class Output {
  readonly home = createChunk(HOME_SIZE)
  chunk = this.home
  /** The next free byte of `chunk`. */
  at = 0
  /** Turns a position in `chunk` into one in the archive. */
  base = 0
  /** Everything before the open part of `chunk`. */
  segments: Uint8Array[] = []
  private openFrom = 0
  protected readonly borrowed: Chunk[] = []
  /** Which of `segments` are the caller's own typed arrays. */
  private lent: number[] = []

  /**
   * Whether strings are given one byte per character before they are encoded, so that neighbours can
   * share one call of the encoder. That is three times as fast, and a wrong guess costs a restart.
   */
  assumesAscii = false
  sawWide = false
  /** Text that belongs just before `at`. */
  private pendingText = ''

  /** The caller moves `at` past it. */
  deferText(text: string): void {
    if (this.pendingText.length > MAX_PENDING_TEXT) this.flushText()
    this.ensure(text.length)
    this.pendingText += text
  }

  flushText(): void {
    const { length } = this.pendingText
    if (length === 0) return
    // With room for one character more, any wide one shows in the size.
    if (encodeUtf8(this.pendingText, this.chunk.bytes, this.at - length, length + 4) !== length)
      throw NOT_ASCII
    this.pendingText = ''
  }

  /** Makes room for `size` bytes at `at`. */
  ensure(size: number): void {
    if (this.at + size > this.chunk.size) this.grow(size)
  }

  /** Pads to `align`, and makes room for `size` bytes after that. */
  align(align: number, size: number): void {
    this.flushText()
    this.ensure(align + size)
    const { bytes } = this.chunk
    while ((this.base + this.at) & (align - 1)) bytes[this.at++] = 0
  }

  /** Appends bytes without copying them. They must not change until the archive is finished. */
  append(bytes: Uint8Array): void {
    this.seal()
    this.segments.push(bytes)
    this.base += bytes.length
    checkSize(this.base + this.at)
  }

  /** Appends bytes that belong to the caller. */
  appendLent(bytes: Uint8Array): void {
    this.append(bytes)
    this.lent.push(this.segments.length - 1)
  }

  /** Call before the user's code runs, a generator say: it may change lent bytes, and cannot run twice. */
  settle(): void {
    this.flushText()
    this.assumesAscii = false
    while (this.lent.length > 0) {
      const index = this.lent.pop()!
      this.segments[index] = this.segments[index]!.slice()
    }
  }

  copyTo(target: Uint8Array): void {
    if (this.lent.some((index) => this.segments[index]!.buffer === target.buffer)) this.settle()
    this.seal()
    let at = 0
    for (const segment of this.segments) {
      target.set(segment, at)
      at += segment.length
    }
  }

  /** A chunk for the length of this archive. */
  protected borrow(size: number): Chunk {
    checkSize(size)
    const chunk = borrowChunk(size)
    this.borrowed.push(chunk)
    return chunk
  }

  protected clear(): void {
    this.at = this.base = this.openFrom = 0
    this.pendingText = ''
    if (this.segments.length > 0) [this.segments, this.lent] = [[], []]
    if (this.borrowed.length > 0) {
      returnChunks(this.borrowed.splice(0))
      this.chunk = this.home
    }
  }

  private seal(): void {
    if (this.at > this.openFrom) this.segments.push(this.chunk.bytes.subarray(this.openFrom, this.at))
    this.openFrom = this.at
  }

  private grow(size: number): void {
    this.flushText()
    this.seal()
    this.base += this.at
    checkSize(this.base)
    if (this.base > MAX_DEFERRING_SIZE) this.assumesAscii = false
    this.chunk = this.borrow(Math.max(size, HOME_SIZE, Math.min(this.base >>> 1, MAX_GROWTH)))
    this.at = this.openFrom = 0
  }
}
