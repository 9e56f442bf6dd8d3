import { digest } from './digest.js'
import type { Type } from './model.js'

/** What is known of one type of a recursive group: its own text, and the types of the group that it names. */
export interface Outline {
  readonly text: string
  readonly children: readonly Type[]
  /** The order of the children does not count. */
  readonly unordered?: boolean
}

/**
 * Hashes all types of a recursive group at once. Each round mixes the children's hashes into their parent's,
 * until a round tells no more types apart. So the result depends neither on where the group was entered, nor
 * on how many copies of a type it has.
 */
export function refinedHashes(group: readonly Type[], outline: (type: Type) => Outline): Map<Type, string> {
  const outlines = group.map(outline)
  let hashes = new Map(group.map((type, i) => [type, digest(outlines[i]!.text)]))
  for (let known = 0, distinct = new Set(hashes.values()); ; distinct = new Set(hashes.values())) {
    if (distinct.size === known) {
      // A type's own hash has seen only so many steps ahead. All hashes together have seen everything.
      const whole = digest([...distinct].sort().join())
      return new Map([...hashes].map(([type, hash]) => [type, digest(hash + whole)]))
    }
    known = distinct.size
    const before = hashes
    hashes = new Map(
      group.map((type, i) => {
        const below = outlines[i]!.children.map((child) => before.get(child)!)
        return [type, digest(before.get(type)! + (outlines[i]!.unordered ? below.sort() : below).join(''))]
      }),
    )
  }
}
