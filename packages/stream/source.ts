// One way to pull chunks from web streams, Node streams and iterables.
import { SetupError } from '../core/index.js'

/** Node's streams are async iterables. Bytes that are all in memory count as one chunk. */
export type Source = AsyncIterable<Chunk> | Iterable<Chunk> | WebReadable | Chunk

export type Chunk = Uint8Array | ArrayBuffer

/** Spelled out, so that the declarations of the DOM and of Node both fit. */
interface WebReadable {
  getReader(): {
    read(): Promise<Pulled>
    cancel(reason?: unknown): Promise<void>
    releaseLock(): void
  }
}

interface NodeReadable {
  iterator(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>
  destroy(): void
}

interface Pulled {
  readonly done?: boolean
  readonly value?: unknown
}

export interface Chunks {
  pull(): Pulled | Promise<Pulled>
  /** Tells a source that has neither ended nor failed that no more will be read. */
  cancel(reason: unknown): unknown
  /** Called last, however reading ends. */
  release?(): void
}

function ofWeb(stream: WebReadable): Chunks {
  const reader = stream.getReader()
  return {
    pull: () => reader.read(),
    cancel: (reason) => reader.cancel(reason),
    release: () => reader.releaseLock(),
  }
}

/** The default iterator destroys a socket at the end of its input, and with it the replies not yet sent. */
function ofNode(stream: NodeReadable): Chunks {
  const iterator = stream.iterator({ destroyOnReturn: false })
  return { pull: () => iterator.next(), cancel: () => stream.destroy() }
}

function ofIterator(iterator: Iterator<unknown> | AsyncIterator<unknown>): Chunks {
  return { pull: () => iterator.next(), cancel: () => iterator.return?.() }
}

export function chunksOf(source: Source): Chunks {
  const given = Object(source) as Partial<WebReadable & NodeReadable & AsyncIterable<Chunk> & Iterable<Chunk>>
  if (ArrayBuffer.isView(source) || 'byteLength' in given) return ofIterator([source].values())
  if (given.getReader) return ofWeb(given as WebReadable)
  if (given.iterator && given.destroy) return ofNode(given as NodeReadable)
  const iterate: (() => Iterator<Chunk> | AsyncIterator<Chunk>) | undefined =
    given[Symbol.asyncIterator] ?? given[Symbol.iterator]
  if (iterate) return ofIterator(iterate.call(source))
  throw new SetupError('BAD_OPTION', 'The source must be a stream, an iterable of chunks, or bytes.')
}
