/** A seeded xorshift generator, so that every process and every run builds the same data. */
export class Random {
  /** `state` must not be zero, which xorshift never leaves. */
  constructor(private state: number) {}

  /** An integer from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    this.state ^= this.state << 13
    this.state ^= this.state >>> 17
    this.state ^= this.state << 5
    return min + Math.floor(((this.state >>> 0) / 2 ** 32) * (max - min + 1))
  }

  /** Exact as an `f32` and short in decimal, so neither binary nor text formats pay for the other's digits. */
  float(): number {
    return (2 * this.integer(-16_384, 16_383) + 1) / 256
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)]!
  }

  list<T>(length: number, create: () => T): T[] {
    return Array.from({ length }, create)
  }
}
