interface Waiter {
  readonly wake: () => void
  next?: Waiter
}

/** Lets a fixed number of tasks run at once, in the order in which they came. */
export class Turns {
  private first: Waiter | undefined
  private last: Waiter | undefined

  constructor(private free: number) {}

  take(): Promise<void> | undefined {
    if (this.free > 0) return void this.free--
    return new Promise((wake) => {
      const waiter = { wake }
      if (this.first) this.last!.next = waiter
      else this.first = waiter
      this.last = waiter
    })
  }

  /** Once for each `take`. */
  pass(): void {
    const { first } = this
    this.first = first?.next
    if (first) first.wake()
    else this.free++
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    await this.take()
    try {
      return await task()
    } finally {
      this.pass()
    }
  }
}
