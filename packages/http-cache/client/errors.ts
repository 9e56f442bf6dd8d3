import { ZeriveError } from '../../core/index.js'

/** Given to `onError`, and the request goes on without the store. It is thrown only where the network may not be used. */
export class CacheError extends ZeriveError<'READ_FAILED' | 'WRITE_FAILED' | 'REFRESH_FAILED'> {
  protected static override get zerive(): string {
    return 'CacheError'
  }
}

/** The network may not be used, and nothing is stored. It is a `TypeError`, as fetch's network errors are. */
export class NotCachedError extends TypeError {
  /** Another copy of this package may have thrown it. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== NotCachedError) return super[Symbol.hasInstance](value)
    return value instanceof TypeError && (value as NotCachedError).code === 'NOT_CACHED'
  }

  override name = 'NotCachedError'
  readonly code = 'NOT_CACHED'

  constructor(url: string) {
    const { origin, pathname } = new URL(url)
    super(`${origin}${pathname} is not in the cache, and the network may not be used.`)
  }
}
