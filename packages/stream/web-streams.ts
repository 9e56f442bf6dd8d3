import type { Archived, Input, Type } from '../core/index.js'
import { Encoder } from './frames/encode.js'
import type { FrameOptions, ReadOptions } from './frames/options.js'
import { viewsOf } from './read.js'
import type { Chunk } from './source.js'

/** Values in, frames out. Each chunk is one whole frame, in a buffer of its own. */
export class ArchiveEncoderStream<T> extends TransformStream<Input<T>, Uint8Array<ArrayBuffer>> {
  constructor(type: Type<T>, options: FrameOptions = {}) {
    const encoder = new Encoder(type, options)
    super({ transform: (value, controller) => controller.enqueue(encoder.encode(value)) })
  }
}

/**
 * Chunks in, views out. It is a pair for `pipeThrough` and not a `TransformStream`, which on an error would
 * drop the good frames that it still held.
 */
export class ArchiveDecoderStream<T> {
  readonly writable: WritableStream<Chunk>
  readonly readable: ReadableStream<Archived<T>>

  constructor(type: Type<T>, options: ReadOptions = {}) {
    const chunks = new TransformStream<Chunk, Chunk>()
    const views = viewsOf(type, chunks.readable, options)
    let isCancelled = false
    this.writable = chunks.writable
    this.readable = new ReadableStream<Archived<T>>(
      {
        async pull(controller) {
          const { done, value } = await views.next()
          if (isCancelled) return
          if (done) controller.close()
          else controller.enqueue(value)
        },
        async cancel(reason) {
          isCancelled = true
          await views.return(reason)
        },
      },
      // Reading ahead would meet an error early, and overwrite a reused buffer.
      { highWaterMark: 0 },
    )
  }
}
