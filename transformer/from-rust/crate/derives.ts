// Which types derive `Archive`, and in what build.
import type { Attribute, Meta } from '../syntax/attributes.js'
import type { Annotated, Item, Path, TypeItem } from '../syntax/model.js'
import { predicatesOf, type Config } from './config.js'
import type { Crate, Module } from './modules.js'

export interface Declared {
  readonly item: TypeItem & Pick<Item, 'visibility'>
  readonly module: Module
}

export const lastOf = (name: string): string => name.split('::').at(-1)!

const renames = new WeakMap<Crate, Set<string>>()

/** The imports are often under the same `cfg` as the derive, so this cannot wait for the features. */
function namesOfArchive(crate: Crate): Set<string> {
  if (!renames.has(crate)) {
    const items = crate.modules.flatMap((module) => module.items)
    const imports = items.filter((item) => item.kind === 'use' && item.path.at(-1) === 'Archive')
    renames.set(crate, new Set(['Archive', ...imports.map((item) => item.name)]))
  }
  return renames.get(crate)!
}

/** Whether it comes from the older of two versions that the crate serves. */
function isOld({ crate, items }: Module, name: string): boolean {
  const path = name.replace(/^::/, '').split('::')
  const importsOf = (each: string): Path[] =>
    items.flatMap((item) => (item.kind === 'use' && item.name === each ? [item.path] : []))
  const leadsToOld = (each: Path): boolean => crate.asked.isOldRkyv(each.find(Boolean) ?? '')
  const named = name.startsWith('::') ? [] : importsOf(path[0]!)
  if (named.length > 0) return named.every(leadsToOld)
  return path.length > 1 ? leadsToOld(path) : importsOf('*').some(leadsToOld)
}

export const isArchive = (module: Module, { name }: Pick<Meta, 'name'>): boolean =>
  namesOfArchive(module.crate).has(lastOf(name)) && !isOld(module, name)

export const derivesOldArchive = (module: Module, { attributes }: Item): boolean =>
  attributes
    .flatMap(({ name, list = [] }) => (lastOf(name) === 'derive' ? list : []))
    .some(({ name }) => namesOfArchive(module.crate).has(lastOf(name)) && isOld(module, name))

/** Whoever asks for a type's mirror means a build in which it is archived, so a `cfg_attr` is taken as met. */
export function archiveDerive(module: Module, item: Item): Attribute | undefined {
  const { asked } = module.crate
  const derives = item.attributes.filter(
    ({ name, list }) => lastOf(name) === 'derive' && list?.some((each) => isArchive(module, each)),
  )
  return (
    derives.find(({ conditions }) => asked.all(conditions) === true) ??
    derives.find(({ conditions }) => asked.assuming(conditions).all(conditions) === true)
  )
}

/** Turns on the features that the crate's derives need, since their imports and modules need them too. */
export function enableDerives(crate: Crate): void {
  const needed = crate.modules.flatMap((module) =>
    module.items.flatMap((item) => {
      const isAsked = crate.asked.all(predicatesOf([...module.attributes, ...item.attributes])) !== false
      return (isAsked && archiveDerive(module, item)?.conditions) || []
    }),
  )
  crate.config = crate.asked.assuming(needed)
}

/** The build that decides a type's fields. What only another type's derive needs is open, unless the user spoke. */
export function buildOf({ item, module }: Declared, hasNamedFeatures: boolean): Config {
  const { asked, config } = module.crate
  const own = asked.assuming(archiveDerive(module, item)?.conditions ?? [])
  return hasNamedFeatures ? own : own.doubting(config.features)
}

/** Its variants and all its fields. */
export function membersOf(item: TypeItem): Annotated[] {
  if (item.kind === 'enum') return item.variants.flatMap((variant) => [variant, ...variant.fields])
  return item.kind === 'struct' ? [...item.fields] : []
}

/** Whether the standard derive of this name is certain. */
export function derives({ item }: Declared, build: Config, trait: string): boolean {
  const names = [
    trait,
    ...['std', 'core'].map((crate) => `${crate}::${trait === 'Hash' ? 'hash' : 'cmp'}::${trait}`),
  ]
  // The standard derive has no attributes. derive_more's of the same name has `#[hash(skip)]`.
  const isTuned = ({ name, conditions }: Attribute): boolean =>
    name === trait.toLowerCase() && build.all(conditions) !== false
  if (membersOf(item).some(({ attributes }) => attributes.some(isTuned))) return false
  return item.attributes.some(
    ({ name, list, conditions }) =>
      lastOf(name) === 'derive' &&
      build.all(conditions) === true &&
      list?.some((each) => names.includes(each.name.replace(/^::/, ''))),
  )
}
