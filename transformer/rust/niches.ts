import { layoutOf, nicheOf, NUMBERS, type Option, type Type } from '../../packages/schema/index.js'
import type { Sentinel } from './items.js'
import { pascalCase, type Namespace } from './names.js'
import { numberPath, standardPath, storedFields } from './standard.js'

export const DEFAULT_NICHE = 'rkyv::niche::niching::DefaultNiche'

/** The types from an option's value down to the one with the niche. A struct lends its first field's. */
export function lendersOf(option: Option): Type[] {
  const below = (type: Type): Type | undefined => {
    if (type.kind === 'convert' || type.kind === 'lazy') return type.inner
    if (type.kind !== 'struct') return undefined
    return storedFields(type).find((field) => canLend(option, field.type))?.type
  }
  const lenders: Type[] = []
  for (let type: Type | undefined = option.inner; type; type = below(type)) lenders.push(type)
  return lenders
}

/** A field is asked from inside a struct, since a struct lends fewer niches than a bare value has. */
function canLend(option: Option, type: Type): boolean {
  const inner: Type = { kind: 'struct', name: '', fields: [{ name: '', type }] }
  return layoutOf(type).size > 0 && nicheOf({ ...option, inner }) !== undefined
}

/** rkyv's `Niche` wrapper takes only these, but unlike `NicheInto` it gives an option that can be hashed. */
export function fitsNicheWrapper(option: Option): boolean {
  const niche = nicheOf(option)!
  const isZero = niche.kind === 'sentinel' && niche.value === 0n && niche.type.range === 'nonzero'
  return (isZero || niche.kind === 'null') && lendersOf(option).every((type) => type.kind !== 'struct')
}

export function isLentByDuration(option: Option): boolean {
  return lendersOf(option).some((type) => type.kind === 'struct' && standardPath(type))
}

/** The niches of a module: the sentinels that it declares, and the fields that lend each strategy. */
export class Niches {
  readonly sentinels = new Map<string, Sentinel>()
  private readonly loans = new Map<Type, Map<string, Type>>()

  constructor(private readonly names: Namespace) {}

  /** The path of the option's strategy. From now on, the structs on the way to its niche lend it. */
  request(option: Option): string {
    const strategy = this.strategyOf(option)
    const lenders = lendersOf(option)
    lenders.forEach((lender, i) => {
      const loans = this.loans.get(lender) ?? new Map<string, Type>()
      this.loans.set(lender, loans.set(strategy, lender.kind === 'struct' ? lenders[i + 1]! : lender))
    })
    return strategy
  }

  /** The strategies that `owner` gets from its first field of type `field`. */
  lentBy(owner: Type, field: Type): string[] {
    return [...(this.loans.get(owner) ?? [])].flatMap(([strategy, type]) => (type === field ? strategy : []))
  }

  private strategyOf(option: Option): string {
    const niche = nicheOf(option)!
    if (niche.kind === 'nan') return 'rkyv::niche::niching::NaN'
    if (option.niche === 'Default') return DEFAULT_NICHE
    if (niche.kind !== 'sentinel') return `rkyv::niche::niching::${niche.kind === 'null' ? 'Null' : 'Bool'}`
    const { value } = niche
    if (value === 0n && niche.type.range === 'nonzero') return 'rkyv::niche::niching::Zero'

    const type = numberPath(niche.type)
    const key = `${type} ${value}`
    if (!this.sentinels.has(key)) {
      const wish = `${pascalCase(type.replace(/.*:/, ''))}NoneAt${pascalCase(String(value))}`
      const integer = NUMBERS[niche.type.name].rust.replace('size', '32')
      this.sentinels.set(key, { name: this.names.claim([wish]), type, integer, value })
    }
    return `self::${this.sentinels.get(key)!.name}`
  }
}
