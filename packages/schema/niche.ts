import { offsetOf } from './layout.js'
import type { Enum, Field, Niching, NumberType, Option, Struct, Type } from './model.js'
import { NUMBERS } from './numbers.js'

/** One step from an option's value towards its niche. */
export interface Loan {
  readonly lender: Struct | Enum
  readonly field: Field
}

interface Place {
  readonly offset: number
  readonly loans: readonly Loan[]
  /** The tags of the enums on the way, outermost first. The pattern means None only under all of them. */
  readonly tags: readonly { readonly offset: number; readonly tag: number }[]
}

/** Where a tagless option keeps None, and as what. */
export type Niche = Place &
  (
    | { readonly kind: 'null' | 'bool' }
    | { readonly kind: 'nan'; readonly type: NumberType }
    | { readonly kind: 'sentinel'; readonly type: NumberType; readonly value: bigint }
  )

function numberNiche(type: NumberType, strategy: Niching, place: Place, lent: boolean): Niche | undefined {
  const { family, signed, size } = NUMBERS[type.name]
  if (family === 'float') {
    // A struct gives up NaN only when that is asked for by name.
    const isAsked = strategy === 'NaN' || (strategy === 'Default' && !lent)
    return isAsked ? { kind: 'nan', type, ...place } : undefined
  }
  if (strategy === 'Default' || strategy === 'Zero') {
    return type.range === 'nonzero' || (strategy === 'Zero' && !lent)
      ? { kind: 'sentinel', type, value: 0n, ...place }
      : undefined
  }
  if (!/^-?\d+$/.test(strategy)) return undefined
  const value = BigInt(strategy)
  const fits = (signed ? BigInt.asIntN : BigInt.asUintN)(size * 8, value) === value
  return fits ? { kind: 'sentinel', type, value, ...place } : undefined
}

function lentBy(
  lender: Struct | Enum,
  body: Struct,
  field: Field,
  strategy: Niching,
  place: Place,
): Niche | undefined {
  const offset = place.offset + offsetOf(body, body.fields.indexOf(field))
  return find(field.type, strategy, { ...place, offset, loans: [...place.loans, { lender, field }] }, true)
}

const markedFor = (strategy: Niching, { fields }: Struct): Field[] =>
  fields.filter((field) => field.lends?.includes(strategy))

/** A struct without a mark lends the niche of its first field that has one. */
function structNiche(type: Struct, strategy: Niching, place: Place): Niche | undefined {
  const fields = type.fields.some((field) => field.lends) ? markedFor(strategy, type) : type.fields
  return fields.map((field) => lentBy(type, type, field, strategy, place)).find(Boolean)
}

/** As in rkyv, an enum has no niche in its tag. None is the one variant with a mark, with the pattern in that field. */
function enumNiche(type: Enum, strategy: Niching, place: Place): Niche | undefined {
  const [only, other] = type.variants.flatMap(({ tag, body }) =>
    body ? markedFor(strategy, body).map((field) => ({ tag, body, field })) : [],
  )
  if (!only || other) return undefined
  const tags = [...place.tags, { offset: place.offset, tag: only.tag }]
  return lentBy(type, only.body, only.field, strategy, { ...place, tags })
}

function find(type: Type, strategy: Niching, place: Place, lent: boolean): Niche | undefined {
  const allows = (name: Niching): boolean => strategy === name || strategy === 'Default'
  switch (type.kind) {
    case 'number':
      return numberNiche(type, strategy, place, lent)
    case 'boolean':
      return allows('Bool') ? { kind: 'bool', ...place } : undefined
    case 'convert':
    case 'lazy':
      return find(type.inner, strategy, place, lent)
    case 'struct':
      return structNiche(type, strategy, place)
    case 'enum':
      return enumNiche(type, strategy, place)
    default: {
      const isBox = type.kind === 'box' || type.kind === 'str' || (type.kind === 'vec' && type.boxed)
      const nullable = isBox || (type.kind === 'shared' && type.flavor === 'weak')
      return nullable && allows('Null') ? { kind: 'null', ...place } : undefined
    }
  }
}

const START: Place = { offset: 0, loans: [], tags: [] }

export function nicheOf({ inner, niche }: Option): Niche | undefined {
  return niche && find(inner, niche, START, false)
}

/** Whether a field of this type has a niche to lend, which is less often than a bare value has one. */
export function canLend(type: Type, strategy: Niching): boolean {
  return find(type, strategy, START, true) !== undefined
}

/** The tags of a niche as text, which is empty where it has none. */
export function spellTags({ tags }: Niche): string {
  return tags.map(({ offset, tag }) => `&${offset}=${tag}`).join('')
}
