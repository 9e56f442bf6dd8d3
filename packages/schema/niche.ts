import { offsetOf } from './layout.js'
import type { NumberType, Option, Type } from './model.js'
import { NUMBERS } from './numbers.js'

/** Where a tagless option keeps None, and as what. */
export type Niche = { readonly offset: number } & (
  | { readonly kind: 'null' | 'bool' }
  | { readonly kind: 'nan'; readonly type: NumberType }
  | { readonly kind: 'sentinel'; readonly type: NumberType; readonly value: bigint }
)

type Strategy = NonNullable<Option['niche']>

function numberNiche(type: NumberType, strategy: Strategy, offset: number, lent: boolean): Niche | undefined {
  const { family, signed, size } = NUMBERS[type.name]
  if (family === 'float') {
    // A struct gives up NaN only when that is asked for by name.
    return strategy === 'NaN' || (strategy === 'Default' && !lent) ? { kind: 'nan', type, offset } : undefined
  }
  if (strategy === 'Default' || strategy === 'Zero') {
    return type.range === 'nonzero' || (strategy === 'Zero' && !lent)
      ? { kind: 'sentinel', type, offset, value: 0n }
      : undefined
  }
  if (!/^-?\d+$/.test(strategy)) return undefined
  const value = BigInt(strategy)
  const fits = (signed ? BigInt.asIntN : BigInt.asUintN)(size * 8, value) === value
  return fits ? { kind: 'sentinel', type, offset, value } : undefined
}

function find(type: Type, strategy: Strategy, offset: number, lent: boolean): Niche | undefined {
  const allows = (name: Strategy): boolean => strategy === name || strategy === 'Default'
  switch (type.kind) {
    case 'number':
      return numberNiche(type, strategy, offset, lent)
    case 'boolean':
      return allows('Bool') ? { kind: 'bool', offset } : undefined
    case 'convert':
    case 'lazy':
      return find(type.inner, strategy, offset, lent)
    case 'struct':
      return type.fields
        .map((field, i) => find(field.type, strategy, offset + offsetOf(type, i), true))
        .find(Boolean)
    default: {
      const isBox = type.kind === 'box' || type.kind === 'str' || (type.kind === 'vec' && type.boxed)
      const nullable = isBox || (type.kind === 'shared' && type.flavor === 'weak')
      return nullable && allows('Null') ? { kind: 'null', offset } : undefined
    }
  }
}

/** A struct lends the niche of its first field that has one. */
export function nicheOf({ inner, niche }: Option): Niche | undefined {
  return niche && find(inner, niche, 0, false)
}
