import { SetupError } from '../../core/index.js'

/** How the length of a frame is written before it. */
export interface LengthCodec {
  /** The most bytes that a prefix takes. */
  readonly maxSize: number
  /** The greatest length that a prefix can hold. */
  readonly maxLength: number
  /** Writes the prefix at the start of `target`, which has room for `maxSize` bytes, and returns its size. */
  encode(length: number, target: Uint8Array): number
  /** Reads the prefix at `at`. Gives nothing if `bytes` ends inside it, and throws if it is malformed. */
  decode(bytes: Uint8Array, at: number): Prefix | undefined
}

export interface Prefix {
  /** Of the archive that follows. */
  readonly length: number
  /** Of the prefix itself. */
  readonly size: number
}

/** Unsigned LEB128, of at most 64 bits. */
const varint: LengthCodec = {
  maxSize: 10,
  maxLength: Number.MAX_SAFE_INTEGER,
  encode(length, target) {
    let size = 0
    for (; length >= 0x80; length = Math.floor(length / 0x80)) target[size++] = length | 0x80
    target[size++] = length
    return size
  },
  decode(bytes, at) {
    let length = 0
    for (let size = 1, weight = 1; at + size <= bytes.length; size++, weight *= 0x80) {
      const byte = bytes[at + size - 1]!
      if (size === 10 && byte > 1) throw new Error('the varint has more than 64 bits')
      if (size > 1 && byte === 0) throw new Error('the varint is not in its shortest form')
      length += (byte & 0x7f) * weight
      if (byte < 0x80) return { length, size }
    }
    return undefined
  },
}

function bigEndian(size: number): LengthCodec {
  return {
    maxSize: size,
    maxLength: Math.min(256 ** size - 1, Number.MAX_SAFE_INTEGER),
    encode(length, target) {
      for (let i = size - 1; i >= 0; i--, length = Math.floor(length / 256)) target[i] = length
      return size
    },
    decode(bytes, at) {
      if (at + size > bytes.length) return undefined
      let length = 0
      for (let i = 0; i < size; i++) length = length * 256 + bytes[at + i]!
      return { length, size }
    },
  }
}

const BUILT_IN = { varint, u8: bigEndian(1), u16: bigEndian(2), u32: bigEndian(4), u64: bigEndian(8) }

export type LengthName = keyof typeof BUILT_IN

export function lengthCodecOf(choice: LengthName | LengthCodec = 'varint'): LengthCodec {
  const codec: Partial<LengthCodec> | undefined = typeof choice === 'string' ? BUILT_IN[choice] : choice
  const isComplete =
    typeof codec?.encode === 'function' &&
    typeof codec.decode === 'function' &&
    Number.isInteger(codec.maxSize) &&
    codec.maxLength! >= 0
  if (isComplete) return codec as LengthCodec
  throw new SetupError(
    'BAD_OPTION',
    `length must be one of ${Object.keys(BUILT_IN).join(', ')}, or an object with maxSize, maxLength, encode and decode.`,
  )
}
