import type { Watched } from './ending.js'

export interface Source {
  /** Gives no empty chunk, and nothing at the end. The chunk is the caller's to change or transfer. */
  read(): Promise<Uint8Array<ArrayBuffer> | undefined>
  cancel(reason: unknown): void
}

/** A body from the network, for which neither an abort nor a cut can pass for the end. */
export class Incoming implements Source {
  failure: { readonly error: unknown } | undefined
  /** It ended, but may have been cut. */
  isDoubtful = false
  private readonly reader: ReadableStreamDefaultReader<Uint8Array> | undefined
  private readonly ending: Watched['ending']
  private isCancelled = false

  constructor(
    { response, ending }: Watched,
    private readonly signal: AbortSignal,
    private readonly onProgress?: () => void,
  ) {
    this.reader = response.body?.getReader()
    this.ending = ending
    // A custom `fetch` may ignore the signal, or end the body as if it were whole.
    signal.addEventListener('abort', () => this.cancel(signal.reason))
  }

  /** The chunk may be a window on a buffer that others use. */
  async borrow(): Promise<Uint8Array | undefined> {
    try {
      for (;;) {
        const result = await this.reader?.read()
        this.signal.throwIfAborted()
        if (!result || this.isCancelled) return undefined
        if (result.done) return this.end()
        this.onProgress?.()
        if (result.value.length > 0) return result.value
      }
    } catch (error) {
      this.failure ??= { error }
      throw error
    }
  }

  async read(): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const chunk = await this.borrow()
    return chunk && new Uint8Array(chunk)
  }

  cancel(reason: unknown): void {
    this.isCancelled = true
    this.reader?.cancel(reason).catch(() => undefined)
  }

  private end(): undefined {
    const ending = this.ending()
    if (ending === 'cut')
      throw new TypeError('terminated', { cause: new Error('the connection ended before the body did') })
    this.isDoubtful = ending === 'doubtful'
  }
}

/** A byte stream, as that of `fetch` is, which reads no further than it is asked to. */
export function streamOf(
  source: Source,
  onStart?: (controller: { error(reason: unknown): void }) => void,
): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      type: 'bytes',
      start: onStart,
      // Once the stream is cancelled or has failed, it ignores what this throws.
      async pull(controller) {
        const chunk = await source.read()
        if (chunk) return controller.enqueue(chunk)
        controller.close()
        controller.byobRequest?.respond(0)
      },
      cancel: (reason) => source.cancel(reason),
    },
    { highWaterMark: 0 },
  )
}
