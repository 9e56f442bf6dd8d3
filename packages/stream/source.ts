// One way to pull chunks from web streams, Node streams and iterables.
import { SetupError } from '../core/index.js'
import type { Chunks, Pulled } from './frames/chunks.js'
import { ofNode, type NodeReadable } from './node/source.js'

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

function ofWeb(stream: WebReadable): Chunks {
  const reader = stream.getReader()
  return {
    pull: () => reader.read(),
    cancel: (reason) => reader.cancel(reason),
    release: () => reader.releaseLock(),
  }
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
