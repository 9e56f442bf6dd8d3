import { enterChoice, leaveChoice } from '../state/choices.js'
import type { Fit } from './fit.js'

/** A member of a union: how well a value fits it, and a quick test that a value must pass to fit at all. */
export type Member = readonly [fit: Fit, admits?: (value: unknown) => boolean]

/**
 * The first of `tags` whose member drops the least of a value. If none accepts it, that is the nearest one, and
 * writing the value as that says what is wrong.
 */
export function choose(
  members: Readonly<Record<number, Member>>,
  value: unknown,
  tags: readonly number[],
): number {
  const admitted = tags.filter((tag) => members[tag]![1]?.(value) ?? true)
  if (admitted.length === 1) return admitted[0]!
  let best = -1
  let least = Infinity
  const outer = enterChoice()
  try {
    for (const tag of admitted.length > 0 ? admitted : tags) {
      const cost = members[tag]![0](value)
      if (cost === 0) return tag
      if (cost < least) [best, least] = [tag, cost]
    }
    return best
  } finally {
    leaveChoice(outer)
  }
}
