// The tests that tell the members of a union apart, decided at build time. Only members that they leave
// together are weighed against each other at run time.
import {
  encodingOf,
  memo,
  NUMBERS,
  type Enum,
  type Field,
  type Literal,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import { contentOf, hasBody, ownVariants, withBodies, type BodyVariant } from '../helpers/variants.js'

export type Decision =
  | { readonly kind: 'tags'; readonly tags: readonly number[] }
  | {
      readonly kind: 'switch'
      /** The form of the value, the value itself, or one of its fields. */
      readonly on: 'form' | 'value' | Field
      readonly cases: readonly (readonly [values: readonly Literal[], then: Decision])[]
      readonly otherwise: Decision
    }
  /** Any iterable can be written as an array or a map, where its own form has no member. */
  | { readonly kind: 'iterable'; readonly then: Decision; readonly otherwise: Decision }

/** A type whose values may have any form. */
const ANY = '*'

const CONVERTED: Record<string, readonly string[]> = {
  anyObject: ['object', 'array'],
  arrayBuffer: ['ArrayBuffer'],
  bigintAsNumber: ['bigint'],
  buffer: ['Uint8Array'],
  date: ['Date'],
  floatBits: ['number'],
  ip: ['string'],
  ipv4: ['string'],
  ipv6: ['string'],
  numberAsBigint: ['number'],
  openTuple: ['array', 'iterable'],
  regExp: ['RegExp'],
  socket: ['string'],
  url: ['URL'],
  uuid: ['string'],
}

const formOfLiteral = (value: Literal): string => (value === null ? 'null' : typeof value)

/** The type whose values a pointer's values are. */
export function pointee(type: Type): Type {
  const seen = new Set<Type>()
  while ((type.kind === 'box' || type.kind === 'shared' || type.kind === 'bincoded') && !seen.has(type)) {
    seen.add(type)
    type = type.inner
  }
  return type
}

/** All the values of a type, if it has nothing but literals. */
export function literalsOf(written: Type): readonly Literal[] | undefined {
  const type = pointee(written)
  if (type.kind === 'constant') return [type.value]
  if (type.kind === 'boolean') return [false, true]
  if (type.kind === 'enum')
    return withBodies(type).length === 0 ? ownVariants(type).map((variant) => variant.value) : undefined
  if (encodingOf(type)?.name === 'literalIndex') return encodingOf(type)!.args as Literal[]
  const inner = type.kind === 'option' && pointee(type.inner) !== type ? literalsOf(type.inner) : undefined
  return inner && type.kind === 'option' ? [type.none === 'null' ? null : undefined, ...inner] : undefined
}

/** The forms that the runtime's `formOf` gives for a type's values. */
export function formsOf(written: Type, around: readonly Type[] = []): readonly string[] {
  const type = pointee(written)
  if (around.includes(type)) return []
  const literals = literalsOf(type)
  if (literals) return [...new Set(literals.map(formOfLiteral))]
  switch (type.kind) {
    case 'number':
      return [NUMBERS[type.name].family === 'big' ? 'bigint' : 'number']
    case 'option':
      return [type.none, ...formsOf(type.inner, [...around, type])]
    case 'vec':
      return [type.typed ?? 'array', 'iterable']
    case 'array':
    case 'tuple':
      return ['array', 'iterable']
    case 'map':
      return [...(type.record ? ['object', 'record'] : [type.value ? 'Map' : 'Set']), 'iterable']
    case 'convert':
      return (type.via.kind === 'builtin' && CONVERTED[type.via.name]) || [ANY]
    case 'lazy':
      return ['Lazy']
    case 'struct':
      return ['object']
    case 'enum':
      return ownVariants(type).flatMap((variant) => formsOfVariant(variant, [...around, type]))
    default:
      return ['string']
  }
}

function formsOfVariant(variant: Variant, around: readonly Type[] = []): readonly string[] {
  return hasBody(variant) ? formsOf(contentOf(variant)[0], around) : [formOfLiteral(variant.value)]
}

const among = (variants: readonly Variant[]): Decision => ({
  kind: 'tags',
  tags: variants.map(({ tag }) => tag),
})

/** Cases for each value that some variant insists on. A variant that insists on none is in all of them. */
function split(
  variants: readonly Variant[],
  valuesOf: (variant: Variant) => readonly Literal[] | undefined,
): { cases: [Literal[], Variant[]][]; others: Variant[] } {
  const wanted = variants.map((variant) => valuesOf(variant)).map((values) => values && new Set(values))
  const cases = new Map<string, [Literal[], Variant[]]>()
  for (const value of new Set(wanted.flatMap((values) => [...(values ?? [])]))) {
    const left = variants.filter((_, i) => wanted[i]?.has(value) ?? true)
    const key = left.map(({ tag }) => tag).join()
    if (!cases.has(key)) cases.set(key, [[], left])
    cases.get(key)![0].push(value)
  }
  return { cases: [...cases.values()], others: variants.filter((_, i) => !wanted[i]) }
}

function byValue(variants: readonly Variant[]): Decision {
  const { cases, others } = split(variants, (variant) =>
    hasBody(variant) ? literalsOf(contentOf(variant)[0]) : [variant.value],
  )
  if (cases.length === 0) return among(variants)
  // A literal drops nothing, so no member after it can do better. But 0 drops the sign of -0.
  const upToLiteral = (left: Variant[]): Variant[] =>
    left.slice(0, left.findIndex((each) => !others.includes(each)) + 1)
  return {
    kind: 'switch',
    on: 'value',
    cases: cases.map(([values, left]) => [values, among(values.includes(0) ? left : upToLiteral(left))]),
    otherwise: among(others),
  }
}

function fieldsOf(variant: Variant): readonly Field[] {
  const type = pointee(contentOf(variant as BodyVariant)[0])
  return type.kind === 'struct' ? type.fields.filter((field) => field.role !== 'ignored') : []
}

/** By the literal field that leaves the fewest members together, and then by the next. */
function byField(variants: readonly Variant[]): Decision {
  const keys = new Map(
    variants.flatMap(fieldsOf).flatMap((field) => (literalsOf(field.type) ? [[field.name, field]] : [])),
  )
  let best: (ReturnType<typeof split> & { field: Field; worst: number }) | undefined
  for (const [name, field] of variants.length > 1 ? keys : []) {
    const { cases, others } = split(variants, (variant) => {
      const own = fieldsOf(variant).find((each) => each.name === name)
      return own && literalsOf(own.type)
    })
    const worst = Math.max(...cases.map(([, left]) => left.length))
    if (worst < (best?.worst ?? variants.length)) best = { cases, others, field, worst }
    if (worst === 1) break
  }
  if (!best) return among(variants)
  return {
    kind: 'switch',
    on: best.field,
    cases: best.cases.map(([values, left]) => [values, byField(left)]),
    otherwise: byField(best.others),
  }
}

export const planOf = memo((type: Enum): Decision => {
  const variants = ownVariants(type)
  const forms = new Map(variants.map((variant) => [variant, formsOfVariant(variant)]))
  const having = (form: string): Variant[] =>
    variants.filter((variant) => forms.get(variant)!.some((each) => each === form || each === ANY))
  const named = [...new Set([...forms.values()].flat())].filter((form) => form !== ANY && form !== 'iterable')
  const decide = (form: string): Decision => (form === 'object' ? byField : byValue)(having(form))
  const otherwise = among(having(ANY))
  return {
    kind: 'switch',
    on: 'form',
    cases: named.map((form) => [[form], decide(form)]),
    otherwise:
      having('iterable').length > 0
        ? { kind: 'iterable', then: among(having('iterable')), otherwise }
        : otherwise,
  }
})

function contestedIn(decision: Decision): readonly number[] {
  if (decision.kind === 'tags') return decision.tags.length > 1 ? decision.tags : []
  const branches = decision.kind === 'switch' ? decision.cases.map(([, then]) => then) : [decision.then]
  return [...branches, decision.otherwise].flatMap(contestedIn)
}

/** The variants that the tests do not always tell from all others. */
export const contestedOf = memo((type: Enum): Variant[] => {
  const tags = new Set(type.mixed ? contestedIn(planOf(type)) : [])
  return type.variants.filter(({ tag }) => tags.has(tag))
})
