import { StreamClosedError } from './frames/errors.js'
import type { Sink } from './frames/sink.js'

/** Spelled out, so that the declarations of the DOM and of Node both fit. */
export interface WebWritable {
  getWriter(): {
    readonly desiredSize: number | null
    readonly ready: Promise<unknown>
    readonly closed: Promise<unknown>
    write(chunk: Uint8Array<ArrayBuffer>): Promise<void>
    close(): Promise<void>
    abort(reason?: unknown): Promise<void>
    releaseLock(): void
  }
}

export function webSink(stream: WebWritable): Sink {
  const writer = stream.getWriter()
  let failure: { error: unknown } | undefined
  const record = (error: unknown): void =>
    void (failure ??= {
      error: error ?? new StreamClosedError('The stream closed before it took all frames.'),
    })
  writer.closed.catch(record)
  // With a high-water mark of 0, `ready` never resolves.
  const hasQueue = (writer.desiredSize ?? 0) > 0

  async function release(ending: Promise<void>): Promise<void> {
    try {
      await ending
    } catch (error) {
      // Closing a failed stream gives a TypeError, which does not say what the failure was.
      throw failure ? failure.error : error
    } finally {
      writer.releaseLock()
    }
  }

  return {
    async write(frame) {
      const written = writer.write(frame).catch(record)
      try {
        await (hasQueue ? writer.ready : written)
      } catch (error) {
        record(error)
      }
      if (failure) throw failure.error
    },
    close: () => release(writer.close()),
    abort: (reason) => release(writer.abort(reason)),
  }
}
