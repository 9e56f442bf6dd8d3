/** A read that hangs holds up the next for no longer than this. */
const PATIENCE_MS = 1000

function endOf(read: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => resolve(clearTimeout(timer))
    const timer = setTimeout(end, PATIENCE_MS)
    read.then(end, end)
  })
}

/**
 * Callers share a read only until it begins. So nobody gets what was replaced or removed before it asked, whichever
 * client or process did that.
 */
export class SharedReads<T> {
  private readonly waiting = new Map<string, Promise<T>>()
  private readonly running = new Map<string, Promise<T>>()

  /** `spacing` says whether a read waits for the one before it, so that all who come meanwhile share it. */
  constructor(
    private readonly load: (key: string) => Promise<T>,
    private readonly spacing: 'at once' | 'in turn',
  ) {}

  read(key: string): Promise<T> {
    let read = this.waiting.get(key)
    if (!read) this.waiting.set(key, (read = this.begin(key)))
    return read
  }

  private async begin(key: string): Promise<T> {
    const earlier = this.running.get(key)
    await (earlier && endOf(earlier))
    this.waiting.delete(key)
    const read = this.load(key)
    if (this.spacing === 'in turn') this.running.set(key, read)
    try {
      return await read
    } finally {
      if (this.running.get(key) === read) this.running.delete(key)
    }
  }
}
