import { SerializeError, toBytes, type Input, type SerializeOptions, type Type } from '../../core/index.js'
import { lengthCodecOf, type LengthCodec } from './length.js'
import { maxFrameBytesOf, type FrameOptions } from './options.js'

export type Allocate = (size: number) => Uint8Array<ArrayBuffer>

const ownBuffer: Allocate = (size) => new Uint8Array(size)

/** Makes the frames of one type. */
export class Encoder<T> {
  private readonly codec: LengthCodec
  private readonly limit: number
  private readonly prefix: Uint8Array
  private readonly options: SerializeOptions

  constructor(
    private readonly type: Type<T>,
    options: FrameOptions,
  ) {
    this.codec = lengthCodecOf(options.length)
    this.limit = maxFrameBytesOf(options, Infinity)
    this.prefix = new Uint8Array(this.codec.maxSize)
    const { formula, maxDepth, exact } = options
    this.options = { formula, maxDepth, exact, pooled: true }
  }

  encode(value: Input<T>, allocate: Allocate = ownBuffer): Uint8Array<ArrayBuffer> {
    const archive = toBytes(this.type, value, this.options)
    const { length } = archive
    if (length > this.codec.maxLength)
      this.refuse(length, `its length prefix holds at most ${this.codec.maxLength}`)
    if (length > this.limit) this.refuse(length, `maxFrameBytes is ${this.limit}`)
    const size = this.codec.encode(length, this.prefix)
    const frame = allocate(size + length)
    for (let i = 0; i < size; i++) frame[i] = this.prefix[i]!
    frame.set(archive, size)
    return frame
  }

  /** The first byte of a frame that has more. Any reader finds a stream that ends with it cut short. */
  stub(): Uint8Array {
    const prefix = new Uint8Array(this.codec.maxSize + 1)
    try {
      this.codec.encode(1, prefix)
    } catch {
      // A codec for frames of one size may refuse the length. One byte is less than such a frame, too.
    }
    return prefix.subarray(0, 1)
  }

  private refuse(length: number, limit: string): never {
    throw new SerializeError(
      'TOO_LARGE',
      `Cannot frame ${this.type.name}: it has ${length} bytes, and ${limit}`,
    )
  }
}

/** The length and the archive of a value, in an `ArrayBuffer` of their own. */
export function encodeFrame<T>(
  type: Type<T>,
  value: Input<T>,
  options: FrameOptions = {},
): Uint8Array<ArrayBuffer> {
  return new Encoder(type, options).encode(value)
}
