import { MAX_ARCHIVE_SIZE } from '../../schema/format.js'
import { Fault } from '../fault.js'
import { borrowChunk, createChunk, returnChunks, type Chunk } from './chunk.js'

/** The size of the chunk that is always kept. Data this large is also worth a segment of its own. */
export const HOME_SIZE = 1 << 15

export function checkSize(size: number): void {
  if (size > MAX_ARCHIVE_SIZE)
    throw new Fault('TOO_LARGE', 'the archive would pass the 2 GiB that 32-bit offsets reach')
}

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

  /** Makes room for `size` bytes at `at`. */
  ensure(size: number): void {
    if (this.at + size > this.chunk.size) this.grow(size)
  }

  /** Pads to `align`, and makes room for `size` bytes after that. */
  align(align: number, size: number): void {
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

  /** Copies the caller's bytes, before code runs that may change them: a generator, say. */
  keepLent(): void {
    while (this.lent.length > 0) {
      const index = this.lent.pop()!
      this.segments[index] = this.segments[index]!.slice()
    }
  }

  copyTo(target: Uint8Array): void {
    if (this.lent.some((index) => this.segments[index]!.buffer === target.buffer)) this.keepLent()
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
    this.seal()
    this.base += this.at
    checkSize(this.base)
    this.chunk = this.borrow(Math.max(size, HOME_SIZE, this.base >>> 1))
    this.at = this.openFrom = 0
  }
}
