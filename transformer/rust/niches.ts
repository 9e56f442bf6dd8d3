import { nicheOf, NUMBERS, type Field, type Option, type Type } from '../../packages/schema/index.js'
import type { Sentinel } from './items.js'
import { pascalCase, type Namespace } from './names.js'
import { numberPath, standardPath } from './standard.js'

export const DEFAULT_NICHE = 'rkyv::niche::niching::DefaultNiche'

/** rkyv's `Niche` wrapper takes only these, but unlike `NicheInto` it gives an option that can be hashed. */
export function fitsNicheWrapper(option: Option): boolean {
  const niche = nicheOf(option)!
  const isZero = niche.kind === 'sentinel' && niche.value === 0n && niche.type.range === 'nonzero'
  return (isZero || niche.kind === 'null') && niche.loans.length === 0
}

export function isLentByDuration(option: Option): boolean {
  return nicheOf(option)!.loans.some(({ lender }) => standardPath(lender))
}

/** The niches of a module: the sentinels that it declares, and the fields that lend each strategy. */
export class Niches {
  readonly sentinels = new Map<string, Sentinel>()
  private readonly loans = new Map<Type, Map<string, Field | undefined>>()

  constructor(private readonly names: Namespace) {}

  /** The path of the option's strategy. From now on, the structs and enums on the way to its niche lend it. */
  request(option: Option): string {
    const strategy = this.strategyOf(option)
    const lend = (owner: Type, field: Field | undefined): void =>
      void this.loans.set(
        owner,
        (this.loans.get(owner) ?? new Map<string, Field | undefined>()).set(strategy, field),
      )
    const { loans } = nicheOf(option)!
    for (const { lender, field } of loans) lend(lender, field)
    // Any other type on the way may be an item too, whose one field is not a declared one.
    for (let type of [option.inner, ...loans.map(({ field }) => field.type)]) {
      while (type.kind !== 'struct' && type.kind !== 'enum') {
        lend(type, undefined)
        if (type.kind !== 'convert' && type.kind !== 'lazy') break
        type = type.inner
      }
    }
    return strategy
  }

  /** The strategies that `owner` gets from one of its fields. */
  lentBy(owner: Type, field: Field | undefined): string[] {
    return [...(this.loans.get(owner) ?? [])].flatMap(([strategy, each]) => (each === field ? strategy : []))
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
