/** A whole number from zero up to, but without, `limit`. */
export type Random = (limit: number) => number

/** Each list of seeds has a stream of its own, so one case can be repeated without the others. */
export function createRandom(...seeds: (number | string)[]): Random {
  let state = 0
  for (const letter of seeds.join(' ')) state = scramble(state + letter.codePointAt(0)!)
  return (limit) => {
    state = (state + 0x9e37_79b9) | 0
    return Math.floor((scramble(state) / 2 ** 32) * limit)
  }
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85eb_ca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2_ae35)
  return (word ^ (word >>> 16)) >>> 0
}

export function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[random(choices.length)]!
}
