/** What `zerive init` did about one file, or asks the user to do. */
export interface Outcome {
  readonly kind: 'created' | 'changed' | 'ready' | 'manual'
  /** Relative to the project's folder. */
  readonly file: string
  readonly message: string
  /** The lines that went in or, for `manual`, those to paste. */
  readonly lines?: readonly string[]
}

/** A file that cannot be read or written. Its message is meant for the user. */
export class InitError extends Error {}

/** An edit that might break the user's file. Its message gives the reason. */
export class UnsafeEdit extends Error {}
