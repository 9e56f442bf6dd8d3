export type Likeness<T> = (old: T, now: T) => boolean

export const sameName: Likeness<{ readonly name: string }> = (old, now) => old.name === now.name

/** Pairs by the first likeness, and what is then left by the next. Maps each current item to its stored one. */
export function match<T>(
  old: readonly T[],
  now: readonly T[],
  likenesses: readonly Likeness<T>[],
): { pairs: Map<T, T>; removed: T[] } {
  const pairs = new Map<T, T>()
  const left = new Set(old)
  for (const fits of likenesses) {
    for (const item of now) {
      const partner = pairs.has(item) ? undefined : [...left].find((each) => fits(each, item))
      if (partner && left.delete(partner)) pairs.set(item, partner)
    }
  }
  return { pairs, removed: [...left] }
}
