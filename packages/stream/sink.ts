import type { Allocate } from './encode.js'

/** Where frames go. */
export interface Sink {
  /** Where the bytes of frames come from, if they need not have a buffer each. */
  readonly allocate?: Allocate
  /** Gives a promise if the caller should wait before it writes more. Throws or rejects after a failure. */
  write(frame: Uint8Array<ArrayBuffer>): Promise<void> | undefined
  close(): Promise<void>
  abort(reason: unknown): Promise<void>
}
