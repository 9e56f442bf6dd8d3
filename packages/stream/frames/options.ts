import { SetupError, type WriteOptions } from '../../core/index.js'
import type { LengthCodec, LengthName } from './length.js'

export interface FrameOptions extends WriteOptions {
  /** The prefix of each frame. `'varint'` by default; the others are big-endian. */
  readonly length?: LengthName | LengthCodec
  /** The largest archive. Readers take 64 MiB by default. Writers have no limit unless they are given one. */
  readonly maxFrameBytes?: number
}

export interface ReadOptions extends Omit<FrameOptions, 'exact'> {
  /** `false` opens views unchecked, for a source that is trusted. Frames are still checked. */
  readonly validate?: boolean
  /** Joins split frames in one buffer. A view is then good only until the next one is asked for. */
  readonly reuseBuffer?: boolean
  /** Copies every frame out of its chunk, for a source that overwrites its chunks. */
  readonly copy?: boolean
}

export function maxFrameBytesOf(options: FrameOptions, fallback: number): number {
  const { maxFrameBytes = fallback } = options
  if (typeof maxFrameBytes === 'number' && maxFrameBytes >= 0) return maxFrameBytes
  throw new SetupError('BAD_OPTION', `maxFrameBytes must be 0 or more, not ${String(maxFrameBytes)}`)
}
