// The derives of an item, and the `#[rkyv(...)]` options of it and its fields.
import { anywhere, NUMBERS, type Type } from '../../packages/schema/index.js'
import { fieldsOf, type Item, type RustField } from './items.js'
import type { Module } from './module.js'
import { DEFAULT_NICHE } from './niches.js'
import { heldBy, isWeak } from './standard.js'

const holds = (test: (type: Type) => boolean): ((type: Type) => boolean) => anywhere(test, heldBy)

const lacksEquality = holds((type) => isWeak(type) || (type.kind === 'struct' && type.declines === 'eq'))
const declinesOrder = holds((type) => type.kind === 'struct' && type.declines === 'ord')
const holdsTable = holds((type) => type.kind === 'map' && type.flavor !== 'btree')
const holdsFloat = holds((type) => type.kind === 'number' && NUMBERS[type.name].family === 'float')
const holdsShared = holds((type) => type.kind === 'shared')

/** Every standard trait that the type can have, since its users cannot add one to generated code. */
export function derivesOf(item: Item): string[] {
  const { source, body } = item
  const equal = !lacksEquality(source)
  const ordered = equal && !holdsTable(source) && !declinesOrder(source)
  const total = equal && !holdsFloat(source)
  const traits = {
    Debug: true,
    Clone: true,
    Copy: body.kind === 'enum' && fieldsOf(item).length === 0,
    PartialEq: equal,
    Eq: total,
    PartialOrd: ordered,
    Ord: ordered && total,
    Hash: total && !holdsTable(source),
  }
  const standard = Object.entries(traits).flatMap(([name, derived]) => (derived ? name : []))
  return ['rkyv::Archive', 'rkyv::Serialize', 'rkyv::Deserialize', ...standard]
}

/** rkyv asks the archived form of a key for the traits that a lookup needs. */
export function archivedDerivesOf({ usage }: Module, { source }: Item): string[] {
  const hashed = usage.hashed.has(source)
  const sorted = usage.sorted.has(source)
  return [
    'Debug',
    ...(hashed || sorted ? ['PartialEq', 'Eq'] : []),
    ...(sorted ? ['PartialOrd', 'Ord'] : []),
    ...(hashed ? ['Hash'] : []),
  ]
}

/** rkyv's derived bounds never end on a recursive type, so they are left out and these take their place. */
export function boundsOf({ usage }: Module, item: Item): string[] {
  if (!fieldsOf(item).some((field) => usage.isRecursive(item.source, field.source))) return []
  const shares = holdsShared(item.source)
  const fallible = (parameter: string): string => `${parameter}::Error: rkyv::rancor::Source`
  const serializer = `rkyv::ser::Writer + rkyv::ser::Allocator${shares ? ' + rkyv::ser::Sharing' : ''}`
  const context = `rkyv::validation::ArchiveContext${shares ? ' + rkyv::validation::SharedContext' : ''}`
  return [
    `serialize_bounds(__S: ${serializer}, ${fallible('__S')})`,
    `deserialize_bounds(${shares ? '__D: rkyv::de::Pooling, ' : ''}${fallible('__D')})`,
    `bytecheck(bounds(__C: ${context}, ${fallible('__C')}))`,
  ]
}

export function fieldOptionsOf({ usage, niches }: Module, item: Item, field: RustField): string[] {
  const lent = niches.lentBy(item.source, field.declared)
  return [
    ...(field.wrapper ? [`with = ${field.wrapper}`] : []),
    ...(usage.isRecursive(item.source, field.source) ? ['omit_bounds'] : []),
    // rkyv parses a bare `niche` only at the end of the list.
    ...lent.filter((strategy) => strategy !== DEFAULT_NICHE).map((strategy) => `niche = ${strategy}`),
    ...(lent.includes(DEFAULT_NICHE) ? ['niche'] : []),
  ]
}
