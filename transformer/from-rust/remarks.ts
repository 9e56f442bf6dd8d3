// The output's header says which build it describes, so that a reader can tell if it is the wrong one.
import { featuresIn, predicatesOf } from './crate/config.js'
import type { Declared } from './crate/derives.js'
import type { Crate } from './crate/modules.js'
import { reachedFrom, type Instance } from './mirror/model.js'
import type { Annotated } from './syntax/model.js'

/** The features that could change its fields, its variants or their wrappers. */
function featuresOf({ item }: Declared): string[] {
  const parts: Annotated[] = item.kind === 'struct' ? [...item.fields] : []
  if (item.kind === 'enum') parts.push(...item.variants.flatMap((variant) => [variant, ...variant.fields]))
  const attributes = parts.flatMap((part) => part.attributes)
  const conditions = attributes.flatMap((each) => (each.name === 'rkyv' ? each.conditions : []))
  return [...predicatesOf(attributes), ...conditions].flatMap(featuresIn)
}

export function remarksOn(crates: readonly Crate[], roots: readonly Instance[]): string[] {
  const on = crates
    .flatMap(({ config }) => [...config.features])
    .filter((name) => name !== 'default' && !/[:/]/.test(name))
  const off = roots
    .flatMap((root) => [...reachedFrom(root)])
    .flatMap(({ declared }) =>
      featuresOf(declared).filter((name) => !declared.module.crate.config.features.has(name)),
    )
  return Object.entries({ on, off }).flatMap(([state, names]) =>
    names.length > 0 ? `Cargo features that are ${state}: ${[...new Set(names)].sort().join(', ')}.` : [],
  )
}
