import { MAX_ARCHIVE_SIZE } from '../../schema/format.js'
import { FrameError, type FrameErrorCode } from './errors.js'
import { lengthCodecOf, type LengthCodec, type Prefix } from './length.js'
import { maxFrameBytesOf, type ReadOptions } from './options.js'

const DEFAULT_MAX_FRAME_BYTES = 64 << 20
const EMPTY = new Uint8Array(0)

/** Cuts chunks into archives. Nothing of a chunk is needed once `next` has given all that it holds. */
export class Splitter {
  private readonly codec: LengthCodec
  private readonly limit: number
  private readonly copies: boolean
  private reused: Uint8Array | undefined

  private chunk: Uint8Array = EMPTY
  /** The getters for these two are slow enough to show. */
  private buffer: ArrayBufferLike = EMPTY.buffer
  private byteOffset = 0
  private at = 0
  /** Where in the stream `chunk` begins. */
  private base = 0

  /** The frame that is being read, or else the one that was given last. */
  private frameIndex = -1
  private frameOffset = 0
  /** A prefix that a chunk ended in. */
  private readonly prefix: Uint8Array
  private prefixFilled = 0
  /** An archive that a chunk ended in. */
  private body: Uint8Array | undefined = undefined
  private bodyFilled = 0

  constructor(options: ReadOptions) {
    this.codec = lengthCodecOf(options.length)
    this.limit = maxFrameBytesOf(options, DEFAULT_MAX_FRAME_BYTES)
    this.copies = options.copy ?? false
    this.reused = options.reuseBuffer ? EMPTY : undefined
    this.prefix = new Uint8Array(this.codec.maxSize)
  }

  push(chunk: unknown): void {
    this.base += this.at
    this.at = 0
    // By tag rather than by class, since the chunk may come from another realm.
    const tag = Object.prototype.toString.call(chunk).slice(8, -1)
    if (ArrayBuffer.isView(chunk))
      this.chunk = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    else if (tag.endsWith('ArrayBuffer')) this.chunk = new Uint8Array(chunk as ArrayBuffer)
    else {
      if (!this.isInsideFrame()) this.beginFrame()
      const hint = typeof chunk === 'string' ? ' Do not give the stream an encoding.' : ''
      throw this.error('NOT_BYTES', `expected a chunk of bytes, received a ${tag}.${hint}`)
    }
    this.buffer = this.chunk.buffer
    this.byteOffset = this.chunk.byteOffset
  }

  /** The next archive, or nothing if that takes another chunk. */
  next(): Uint8Array | undefined {
    if (this.body !== undefined) return this.fill(this.body)
    if (this.at === this.chunk.length) return undefined
    const length = this.readPrefix()
    if (length < 0) return undefined
    const { at } = this
    if (this.copies || at + length > this.chunk.length) return this.fill(this.allocate(length))
    this.at = at + length
    return new Uint8Array(this.buffer, this.byteOffset + at, length)
  }

  /** Throws unless the stream may end here. */
  end(): void {
    if (!this.isInsideFrame()) return
    const place = this.body
      ? `after ${this.bodyFilled} of its ${this.body.length} bytes`
      : 'inside its length'
    throw this.error('TRUNCATED', `the stream ended ${place}`)
  }

  error(code: FrameErrorCode, reason: string, cause?: unknown): FrameError {
    return new FrameError(code, reason, this.frameIndex, this.frameOffset, cause ? { cause } : undefined)
  }

  private isInsideFrame(): boolean {
    return this.body !== undefined || this.prefixFilled > 0
  }

  private beginFrame(): void {
    this.frameIndex++
    this.frameOffset = this.base + this.at
  }

  /** The archive's length, or -1 if the chunk ends first. */
  private readPrefix(): number {
    if (this.prefixFilled === 0) {
      this.beginFrame()
      const whole = this.decode(this.chunk, this.at)
      if (whole !== undefined) {
        this.at += whole.size
        return whole.length
      }
    }
    // A byte at a time, so that none of the archive is taken for the prefix.
    while (this.at < this.chunk.length) {
      this.prefix[this.prefixFilled++] = this.chunk[this.at++]!
      const joined = this.decode(this.prefix.subarray(0, this.prefixFilled), 0)
      if (joined?.size === this.prefixFilled) {
        this.prefixFilled = 0
        return joined.length
      }
      if (joined) throw this.error('INVALID_LENGTH', 'the length codec read past the end of its prefix')
      if (this.prefixFilled >= this.prefix.length)
        throw this.error('INVALID_LENGTH', `the length does not end within ${this.prefix.length} bytes`)
    }
    return -1
  }

  private decode(bytes: Uint8Array, at: number): Prefix | undefined {
    let prefix: Prefix | undefined
    try {
      prefix = this.codec.decode(bytes, at)
    } catch (cause) {
      throw this.error('INVALID_LENGTH', cause instanceof Error ? cause.message : String(cause), cause)
    }
    if (prefix === undefined) return undefined
    const { length, size } = prefix
    if (length > this.limit || length > MAX_ARCHIVE_SIZE) {
      const limit = length > this.limit ? `maxFrameBytes is ${this.limit}` : 'no archive passes 2 GiB'
      throw this.error('FRAME_TOO_LARGE', `it has ${length} bytes, and ${limit}`)
    }
    // A frame of no bytes at all would be read for ever.
    if (length >>> 0 !== length || size >>> 0 !== size || size + length === 0 || at + size > bytes.length)
      throw this.error('INVALID_LENGTH', `the length codec gave a length of ${length} and a size of ${size}`)
    return prefix
  }

  private allocate(length: number): Uint8Array {
    if (this.reused === undefined) return new Uint8Array(length)
    if (length > this.reused.length)
      this.reused = new Uint8Array(Math.max(length, Math.min(2 * this.reused.length, this.limit)))
    return this.reused.subarray(0, length)
  }

  private fill(body: Uint8Array): Uint8Array | undefined {
    const part = this.chunk.subarray(this.at, this.at + body.length - this.bodyFilled)
    body.set(part, this.bodyFilled)
    this.at += part.length
    this.bodyFilled += part.length
    if (this.bodyFilled < body.length) {
      this.body = body
      return undefined
    }
    this.body = undefined
    this.bodyFilled = 0
    return body
  }
}
