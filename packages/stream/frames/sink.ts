import type { Allocate } from './encode.js'

/** Where frames go. */
export interface Sink {
  /** Where the bytes of frames come from, if they need not have a buffer each. */
  readonly allocate?: Allocate
  /** Gives a promise if the caller should wait before it writes more. Throws or rejects after a failure. */
  write(frame: Uint8Array<ArrayBuffer>): Promise<void> | undefined
  close(): Promise<void>
  /** `stub` is the start of a frame, for a stream that has no other way to tell its reader. */
  abort(reason: unknown, stub: Uint8Array): Promise<void>
}
