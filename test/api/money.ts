import { Archive, defineWrapper, Each, With, type i32, type u8 } from 'zerive'

/** Not archivable, so it can be stored only through a wrapper. */
export class Money {
  readonly #cents: number

  constructor(cents: number) {
    if (cents < 0) throw new RangeError('a debt')
    this.#cents = cents
  }

  get cents(): number {
    return this.#cents
  }
}

export const Cents = defineWrapper<Money, i32>({ into: (m) => m.cents, from: (cents) => new Money(cents) })

export const Scaled = (factor: number) =>
  defineWrapper<number, u8>({ into: (value) => value * factor, from: (stored) => stored / factor })

/** Other files cannot name it, but their subclasses still need it. */
const Hidden = Each(Cents)

@Archive
export class Priced {
  @With(Hidden) prices = [new Money(5)]
}
