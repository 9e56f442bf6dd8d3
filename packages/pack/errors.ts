import { ZeriveError } from '../core/index.js'

export type PackErrorCode =
  | 'NOT_A_PACK'
  | 'UNSUPPORTED_VERSION'
  | 'DAMAGED'
  | 'UNREADABLE'
  | 'UNWRITABLE'
  | 'LINK_LOOP'
  | 'DUPLICATE_PATH'
  | 'OUTSIDE_BASE'
  | 'TOO_LARGE'

/** A pack could not be loaded or made. */
export class PackError extends ZeriveError<PackErrorCode> {
  protected static override get zerive(): string {
    return 'PackError'
  }

  /** From the packer: the file at fault. */
  readonly path: string | undefined

  constructor(code: PackErrorCode, message: string, options: { path?: string; cause?: unknown } = {}) {
    super(code, message, options)
    this.path = options.path
  }
}
