import { SetupError, type Input, type Type } from '../core/index.js'
import { Encoder } from './encode.js'
import { StreamClosedError } from './errors.js'
import { NodeSink, type NodeWritable } from './node-sink.js'
import type { FrameOptions } from './options.js'
import type { Sink } from './sink.js'
import { webSink, type WebWritable } from './web-sink.js'

const READY = Promise.resolve()

function sinkOf(writable: NodeWritable | WebWritable): Sink {
  if ('getWriter' in Object(writable)) return webSink(writable as WebWritable)
  if ('cork' in Object(writable)) return new NodeSink(writable as NodeWritable)
  throw new SetupError('BAD_OPTION', 'An ArchiveWriter needs a Node Writable or a WritableStream.')
}

/** Writes values as frames to a Node stream or a web stream. */
export class ArchiveWriter<T> {
  private readonly encoder: Encoder<T>
  private readonly sink: Sink
  private ending: Promise<void> | undefined = undefined

  constructor(type: Type<T>, writable: NodeWritable | WebWritable, options: FrameOptions = {}) {
    this.encoder = new Encoder(type, options)
    this.sink = sinkOf(writable)
  }

  /**
   * Serializes the value at once, and resolves when the stream has room for more. Frames keep the order of
   * the calls. A value that cannot be written is refused alone, and the stream stays sound.
   */
  send(value: Input<T>): Promise<void> {
    try {
      if (this.ending !== undefined) throw new StreamClosedError('This ArchiveWriter is closed.')
      return this.sink.write(this.encoder.encode(value, this.sink.allocate)) ?? READY
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Ends the stream, and resolves when it has taken every frame. */
  close(): Promise<void> {
    return (this.ending ??= this.sink.close())
  }

  /** Destroys or aborts the stream, and drops the frames that it has not taken. */
  abort(reason?: unknown): Promise<void> {
    const isClosing = this.ending !== undefined
    const aborted = this.sink.abort(reason)
    // A web stream that has closed is no longer ours to abort.
    return isClosing ? aborted.catch(() => undefined) : (this.ending = aborted)
  }
}
