// What Zerive can archive, but rkyv's derives cannot.
import type { Problem } from '../frontend/model/problems.js'

const inexpressible = (reason: string): Problem => ({ code: 1901, text: `has no Rust twin: ${reason}` })

export const problems = {
  weakKey: () => inexpressible('Rust can neither hash nor order a Weak. Use an Rc or an Arc in a key.'),
  weakSlice: () =>
    inexpressible(
      'rkyv cannot deserialize a Weak<Str> or a Weak<Slice<T>>. Write Weak<string> or Weak<T[]>.',
    ),
  weakWrapped: () => inexpressible('a wrapper cannot reach inside a Weak. Remove the wrapper.'),
  weakOfBoth: () =>
    inexpressible(
      "its Weak's target is held by both Rc and Arc, and a Weak in Rust belongs to one of them. Use only one.",
    ),
  nichedKey: () =>
    inexpressible(
      'in the key of a hash table, rkyv can use only the niche of a Box or a NonZero. Remove the niche, or use a BTreeMap or a BTreeSet.',
    ),
  customKeys: (name: string) =>
    inexpressible(
      `${name} stands for Rust code that TypeScript does not know. Keep this type's own Rust source.`,
    ),
  durationNiche: () => inexpressible("rkyv's Duration cannot lend a niche. Remove the niche."),
}
