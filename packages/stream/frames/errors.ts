import { ZeriveError } from '../../core/index.js'

export type FrameErrorCode =
  'TRUNCATED' | 'INVALID_LENGTH' | 'FRAME_TOO_LARGE' | 'INVALID_ARCHIVE' | 'NOT_BYTES'

/** The stream is not a sequence of valid frames. All frames before this one have been delivered. */
export class FrameError extends ZeriveError<FrameErrorCode> {
  protected static override get zerive(): string {
    return 'FrameError'
  }

  constructor(
    code: FrameErrorCode,
    reason: string,
    /** Counted from 0. */
    readonly frameIndex: number,
    /** Where in the stream the frame's prefix begins. */
    readonly offset: number,
    options?: { cause?: unknown },
  ) {
    super(code, `Frame ${frameIndex} at byte ${offset}: ${reason}`, options)
  }
}

/** A stream closed, with no error of its own, before it took or gave everything. */
export class StreamClosedError extends ZeriveError<'CLOSED'> {
  protected static override get zerive(): string {
    return 'StreamClosedError'
  }

  constructor(message: string) {
    super('CLOSED', message)
  }
}
