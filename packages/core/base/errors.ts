export type SerializeErrorCode =
  | 'WRONG_TYPE'
  | 'MISSING_FIELD'
  | 'UNKNOWN_FIELD'
  | 'OUT_OF_RANGE'
  | 'LONE_SURROGATE'
  | 'SUBCLASS'
  | 'CYCLE'
  | 'DUPLICATE_KEY'
  | 'CUSTOM_KEYS'
  | 'WRAPPER'
  | 'TOO_DEEP'
  | 'TOO_LARGE'
  | 'TARGET_TOO_SMALL'

export type ValidationErrorCode =
  | 'NOT_BYTES'
  | 'OUT_OF_BOUNDS'
  | 'MISALIGNED'
  | 'INVALID_TAG'
  | 'INVALID_VALUE'
  | 'INVALID_UTF8'
  | 'INVALID_SHARING'
  | 'MISPLACED_KEY'
  | 'NO_ENVELOPE'
  | 'NEWER_VERSION'
  | 'FOREIGN_DATA'
  | 'MIGRATION_FAILED'
  | 'WRAPPER'
  | 'TOO_DEEP'
  | 'TOO_LARGE'

export type SetupErrorCode =
  | 'NOT_TRANSFORMED'
  | 'NOT_A_TYPE'
  | 'NOT_LOADED'
  | 'STALE'
  | 'NOT_DERIVED'
  | 'AMBIGUOUS_FORMULA'
  | 'BAD_OPTION'

/** The base of every error that Zerive throws. `code` is stable; the message is for people. */
export class ZeriveError<Code extends string = string> extends Error {
  /**
   * What the class is called in every copy of this package, minified or not. Each of our subclasses has its own.
   * A static field would keep an unused class in a bundle.
   */
  protected static get zerive(): string {
    return 'ZeriveError'
  }

  /** A program may hold several copies of this package. The classes of 0.1.0 are known by their base's name. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const kind = (value as Error | undefined)?.constructor as typeof ZeriveError | undefined
    const name =
      kind &&
      (kind.zerive ??
        ((Object.getPrototypeOf(kind) as typeof kind | null)?.name === 'ZeriveError' && kind.name))
    return name && Object.hasOwn(this, 'zerive')
      ? this.zerive === name || this.zerive === 'ZeriveError'
      : super[Symbol.hasInstance](value)
  }

  override name = (this.constructor as typeof ZeriveError).zerive

  constructor(
    readonly code: Code,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options)
  }
}

/** A value does not fit its type, or the archive does not fit its space. */
export class SerializeError extends ZeriveError<SerializeErrorCode> {
  protected static override get zerive(): string {
    return 'SerializeError'
  }

  /** Where in the value, such as `events[3].code`. Empty for the value itself. */
  path = ''
  /** With `TARGET_TOO_SMALL`: the size of the archive. */
  declare needed?: number
}

/** The bytes are not an archive of the type. */
export class ValidationError extends ZeriveError<ValidationErrorCode> {
  protected static override get zerive(): string {
    return 'ValidationError'
  }

  /** Where in the value, such as `events[3].code`. Empty for the value itself. */
  path = ''
  /** Where in the bytes. */
  offset = 0
}

/** The program was built or wired wrongly; no data can cure it. */
export class SetupError extends ZeriveError<SetupErrorCode> {
  protected static override get zerive(): string {
    return 'SetupError'
  }
}
