// A graph is compared in the time of its nodes, not of its paths, by remembering which pairs are equal.

/** It lasts for the outermost comparison only, since values can change between calls. */
let equalPairs: Map<unknown, Map<unknown, Set<unknown>>> | undefined

/** Wraps each comparison of a type that holds shared pointers. */
export function memorized<Args extends unknown[], R>(comparison: (...args: Args) => R): (...args: Args) => R {
  return (...args) => {
    const outer = equalPairs
    equalPairs ??= new Map()
    try {
      return comparison(...args)
    } finally {
      equalPairs = outer
    }
  }
}

/** Wraps the comparison of a shared pointer's targets. */
export function remembering<R>(
  compare: (a: unknown, b: unknown) => R,
  equal: R,
): (a: unknown, b: unknown) => R {
  return (a, b) => {
    if (!equalPairs) return compare(a, b)
    if (!equalPairs.has(compare)) equalPairs.set(compare, new Map())
    const byValue = equalPairs.get(compare)!
    if (byValue.get(a)?.has(b)) return equal
    const result = compare(a, b)
    if (result === equal) byValue.set(a, (byValue.get(a) ?? new Set()).add(b))
    return result
  }
}
