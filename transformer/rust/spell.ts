// Writes a schema type as a Rust type.
import {
  customNameOf,
  type MapType,
  type Option,
  type Shared,
  type Type,
} from '../../packages/schema/index.js'
import type { Problem } from '../frontend/model/problems.js'
import type { Spelling } from './items.js'
import { DEFAULT_NICHE, fitsNicheWrapper, isLentByDuration, type Niches } from './niches.js'
import { problems } from './problems.js'
import { converterOf, isWeak, numberPath, resultParts, standardPath } from './standard.js'
import type { Usage } from './usage.js'

/** What a spelling needs from the field that it is for, and from the module around that. */
export interface Place {
  readonly usage: Usage
  readonly niches: Niches
  /** Set inside a key, which limits the types that Rust can use. */
  readonly key: 'hashed' | 'sorted' | undefined
  /** The path of the item that stands for a type, if it needs one. */
  itemFor(type: Type): string | undefined
  /** The path of a struct around one field of this type. */
  newtypeFor(type: Type): string
  report(problem: Problem): void
}

const COLLECTIONS = {
  hash: 'std::collections::Hash',
  btree: 'std::collections::BTree',
  index: 'indexmap::Index',
}

export function spell(place: Place, type: Type): Spelling {
  const item = place.itemFor(type)
  return item ? { type: item } : spellOut(place, type)
}

/** For where rkyv has no way to pass a wrapper on. A struct around the field has the same bytes. */
export function spellPlain(place: Place, type: Type): string {
  const spelling = spell(place, type)
  return spelling.wrapper ? place.newtypeFor(type) : spelling.type
}

/** As `spell`, for the inside of the item that stands for `type`. */
export function spellOut(place: Place, type: Type): Spelling {
  const plain = (inner: Type): string => spellPlain(place, inner)
  const standard = standardPath(type)
  if (standard) return { type: standard }
  switch (type.kind) {
    case 'number':
      return { type: numberPath(type) }
    case 'boolean':
      return { type: 'bool' }
    case 'char':
      return { type: 'char' }
    case 'string':
      return { type: 'String' }
    case 'constant':
    case 'skipped':
      return { type: '()' }
    case 'bincoded':
      return { type: 'Vec<u8>' }
    case 'str':
    case 'box':
      return { type: `Box<${target(place, type)}>` }
    case 'vec':
      return type.boxed ? { type: `Box<${target(place, type)}>` } : mapped('Vec', spell(place, type.element))
    case 'array':
      return { type: `[${plain(type.element)}; ${type.length}]` }
    case 'tuple':
      return { type: `(${type.elements.map(plain).join(', ')}${type.elements.length === 1 ? ',' : ''})` }
    case 'option':
      return option(place, type)
    case 'shared':
      if (isWeak(type)) place.report(problems.weakWrapped())
      return {
        type: `${type.flavor === 'rc' ? 'std::rc::Rc' : 'std::sync::Arc'}<${target(place, type.inner)}>`,
      }
    case 'map':
      return collection(place, type)
    case 'convert':
      // How a SystemTime hashes depends on the platform, so a key holds the Duration that is stored.
      return converterOf(type) === 'unixTime' && standardPath(type.inner) && place.key !== 'hashed'
        ? { type: 'std::time::SystemTime', wrapper: 'rkyv::with::AsUnixTime' }
        : spell(place, type.inner)
    case 'lazy':
      return spell(place, type.inner)
    case 'struct':
    case 'enum':
      // All others are items.
      return { type: `Result<${resultParts(type)!.map(plain).join(', ')}>` }
  }
}

function mapped(container: string, { type, wrapper }: Spelling): Spelling {
  return { type: `${container}<${type}>`, wrapper: wrapper && `rkyv::with::Map<${wrapper}>` }
}

/** What a box, a boxed slice or a boxed string points to. */
function target(place: Place, pointer: Type): string {
  if (pointer.kind === 'box') return spellPlain(place, pointer.inner)
  return pointer.kind === 'vec' ? `[${spellPlain(place, pointer.element)}]` : 'str'
}

function weak(place: Place, type: Shared): Spelling {
  const owners = place.usage.ownersOf(type)
  if (place.key) place.report(problems.weakKey())
  if (type.inner.kind !== 'box') place.report(problems.weakSlice())
  if (owners.size > 1) place.report(problems.weakOfBoth())
  return { type: `std::${owners.has('arc') ? 'sync' : 'rc'}::Weak<${target(place, type.inner)}>` }
}

function option(place: Place, type: Option): Spelling {
  if (type.inner.kind === 'shared' && isWeak(type.inner)) return weak(place, type.inner)
  const inner = spell(place, type.inner)
  if (!type.niche) return mapped('Option', inner)

  const niched = (wrapper: string): Spelling => ({ type: `Option<${inner.type}>`, wrapper })
  if (fitsNicheWrapper(type) && !inner.type.startsWith('self::')) return niched('rkyv::with::Niche')
  if (place.key === 'hashed') place.report(problems.nichedKey())
  if (isLentByDuration(type)) place.report(problems.durationNiche())
  const strategy = place.niches.request(type)
  return niched(strategy === DEFAULT_NICHE ? strategy : `rkyv::with::NicheInto<${strategy}>`)
}

function collection(place: Place, { flavor, key, value, listed, custom }: MapType): Spelling {
  if (custom) place.report(problems.customKeys(customNameOf({ flavor })))
  const kind = flavor === 'btree' || listed ? 'sorted' : 'hashed'
  const keyType = spellPlain({ ...place, key: kind }, key)
  if (value && !listed && flavor !== 'index') {
    const { type, wrapper } = spell(place, value)
    return {
      type: `${COLLECTIONS[flavor]}Map<${keyType}, ${type}>`,
      wrapper: wrapper && `rkyv::with::MapKV<rkyv::with::Identity, ${wrapper}>`,
    }
  }
  const entry = value ? `${keyType}, ${spellPlain(place, value)}` : keyType
  // rkyv has no `AsVec` for indexmap's types.
  if (listed && flavor === 'index') return { type: value ? `Vec<(${entry})>` : `Vec<${entry}>` }
  return {
    type: `${COLLECTIONS[flavor]}${value ? 'Map' : 'Set'}<${entry}>`,
    wrapper: listed ? 'rkyv::with::AsVec' : undefined,
  }
}
