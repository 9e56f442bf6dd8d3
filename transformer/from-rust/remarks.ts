// The output's header says which build it describes, so that a reader can tell if it is the wrong one.
import { featuresIn, predicatesOf } from './crate/config.js'
import { membersOf, type Declared } from './crate/derives.js'
import type { Crate } from './crate/modules.js'
import type { Names } from './crate/names.js'
import { reachedFrom, type Instance } from './mirror/model.js'

/** The features that could change its fields, its variants or their wrappers. */
function featuresOf({ item }: Declared): string[] {
  const attributes = membersOf(item).flatMap((part) => part.attributes)
  const conditions = attributes.flatMap((each) => (each.name === 'rkyv' ? each.conditions : []))
  return [...predicatesOf(attributes), ...conditions].flatMap(featuresIn)
}

export function remarksOn(crates: readonly Crate[], roots: readonly Instance[], names: Names): string[] {
  const on = crates
    .flatMap(({ config }) => [...config.features])
    .filter((name) => name !== 'default' && !/[:/]/.test(name))
  const off = roots
    .flatMap((root) => [...reachedFrom(root)])
    .flatMap(({ declared }) =>
      featuresOf(declared).filter((name) => !declared.module.crate.config.features.has(name)),
    )
  for (const [{ attributes }, { crate }] of names.alternatives) {
    const features = predicatesOf(attributes).flatMap(featuresIn)
    off.push(...features.filter((name) => !crate.config.features.has(name)))
  }
  return Object.entries({ on, off }).flatMap(([state, features]) =>
    features.length > 0
      ? `Cargo features that are ${state}: ${[...new Set(features)].sort().join(', ')}.`
      : [],
  )
}
