type Pairs = Map<unknown, Map<unknown, Set<unknown>>>

/** What the running `equals` or `compare` has found equal. It ends with the call, since values can change. */
export const comparing = {
  active: false,
  pairs: undefined as Pairs | undefined,

  /** The values that `comparison` has found equal to `value`. */
  pairsOf(comparison: unknown, value: unknown): Set<unknown> {
    // A lookup compares keys too, outside any such call.
    if (!this.active) return new Set()
    const pairs = (this.pairs ??= new Map() as Pairs)
    if (!pairs.has(comparison)) pairs.set(comparison, new Map())
    const byValue = pairs.get(comparison)!
    if (!byValue.has(value)) byValue.set(value, new Set())
    return byValue.get(value)!
  },
}
