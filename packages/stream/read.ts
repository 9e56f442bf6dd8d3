import {
  access,
  accessUnchecked,
  fromBytes,
  ValidationError,
  type Archived,
  type Type,
} from '../core/index.js'
import type { Chunks } from './frames/chunks.js'
import type { ReadOptions } from './frames/options.js'
import { chunksOf, type Source } from './source.js'
import { Splitter } from './frames/splitter.js'

type Result<T> = IteratorResult<T, undefined>

const DONE = Object.freeze({ done: true, value: undefined })

/** Not a generator: that costs three times as much for each frame, and cannot be cancelled while it waits. */
export class FrameIterator<T> implements AsyncIterableIterator<T> {
  private readonly splitter: Splitter
  private readonly chunks: Chunks
  private isOpen = true
  /** The latest call that had to wait. Later ones queue behind it. */
  private waiting: Promise<Result<T>> | undefined = undefined

  constructor(
    private readonly open: (archive: Uint8Array) => T,
    source: Source,
    options: ReadOptions,
  ) {
    this.splitter = new Splitter(options)
    this.chunks = chunksOf(source)
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  next(): Promise<Result<T>> {
    if (this.waiting !== undefined) {
      const pull = (): Promise<Result<T>> => this.pull()
      return this.wait(this.waiting.then(pull, pull))
    }
    try {
      const result = this.take()
      return result === undefined ? this.wait(this.pull()) : Promise.resolve(result)
    } catch (error) {
      return this.wait(this.fail(error))
    }
  }

  /** Cancels the source, with `reason` if it takes one. */
  async return(reason?: unknown): Promise<Result<T>> {
    if (this.isOpen) {
      this.isOpen = false
      try {
        await this.chunks.cancel(reason)
      } finally {
        this.chunks.release?.()
      }
    }
    return DONE
  }

  private wait(result: Promise<Result<T>>): Promise<Result<T>> {
    const waiting = result.finally(() => {
      if (this.waiting === waiting) this.waiting = undefined
    })
    return (this.waiting = waiting)
  }

  /** The next result, if the chunk at hand holds it. */
  private take(): Result<T> | undefined {
    if (!this.isOpen) return DONE
    const archive = this.splitter.next()
    if (archive === undefined) return undefined
    try {
      return { done: false, value: this.open(archive) }
    } catch (error) {
      throw error instanceof ValidationError
        ? this.splitter.error('INVALID_ARCHIVE', error.message, error)
        : error
    }
  }

  private async pull(): Promise<Result<T>> {
    try {
      for (;;) {
        const result = this.take()
        if (result !== undefined) return result
        await this.refill()
      }
    } catch (error) {
      return this.fail(error)
    }
  }

  private async refill(): Promise<void> {
    let pulled
    try {
      pulled = await this.chunks.pull()
    } catch (error) {
      // A source that we cancelled may report that as a failure.
      if (this.finish()) throw error
      return
    }
    if (!pulled.done) this.splitter.push(pulled.value)
    else if (this.finish()) this.splitter.end()
  }

  /** For a source that ended by itself. Tells whether we were still reading it. */
  private finish(): boolean {
    if (!this.isOpen) return false
    this.isOpen = false
    this.chunks.release?.()
    return true
  }

  private async fail(error: unknown): Promise<never> {
    // As in `for await`, the first error wins over one from cancelling.
    await this.return(error).catch(() => undefined)
    throw error
  }
}

export function viewsOf<T>(type: Type<T>, source: Source, options: ReadOptions): FrameIterator<Archived<T>> {
  const open = options.validate === false ? accessUnchecked : access
  return new FrameIterator((archive) => open(type, archive, options), source, options)
}

/** A validated view of each frame. Leaving the loop early, or a bad frame, cancels the source. */
export function readArchives<T>(
  type: Type<T>,
  source: Source,
  options: ReadOptions = {},
): AsyncIterableIterator<Archived<T>> {
  return viewsOf(type, source, options)
}

/** As `readArchives`, but each frame is deserialized, as by `fromBytes`. */
export function readValues<T>(
  type: Type<T>,
  source: Source,
  options: Omit<ReadOptions, 'validate'> = {},
): AsyncIterableIterator<T> {
  return new FrameIterator((archive) => fromBytes(type, archive, options), source, options)
}
