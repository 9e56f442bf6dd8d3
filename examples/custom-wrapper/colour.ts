import { defineWrapper, type u32 } from 'zerive'

/** Stands for a class from a library: it has no decorator, and keeps its state to itself. */
export class Colour {
  readonly #rgb: number

  constructor(rgb: number) {
    if (rgb > 0xffffff) throw new RangeError(`0x${rgb.toString(16)} is not a colour`)
    this.#rgb = rgb
  }

  get rgb(): number {
    return this.#rgb
  }

  get css(): string {
    return `#${this.#rgb.toString(16).padStart(6, '0')}`
  }
}

export const AsRgb = defineWrapper<Colour, u32>({
  into: (colour) => colour.rgb,
  from: (rgb) => new Colour(rgb),
})
