import { SetupError, type Input, type Type } from '../core/index.js'
import { Encoder } from './frames/encode.js'
import { StreamClosedError } from './frames/errors.js'
import type { NodeWritable } from './node/kinds.js'
import { NodeSink } from './node/sink.js'
import type { FrameOptions } from './frames/options.js'
import type { Sink } from './frames/sink.js'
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
  private aborting: Promise<void> | undefined = undefined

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

  /** Destroys or aborts the stream, so that its reader fails. Frames that are on their way may be lost. */
  abort(reason?: unknown): Promise<void> {
    if (this.aborting !== undefined) return this.aborting.catch(() => undefined)
    const aborted = this.sink.abort(reason, this.encoder.stub())
    // A web stream that has closed is no longer ours to abort.
    if (this.ending !== undefined) return (this.aborting = aborted.catch(() => undefined))
    this.ending = Promise.reject(new StreamClosedError('This ArchiveWriter was aborted.'))
    // Only a call of `close` is to see that.
    this.ending.catch(() => undefined)
    return (this.aborting = aborted)
  }
}
