import {
  showType,
  type Enum,
  type Field,
  type Struct,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import { scalar } from '../kinds/builtins.js'
import { heldName, type Alternative, type Choice } from '../kinds/choice.js'
import { literalField, literalsOf } from '../kinds/discriminants.js'
import { storedMembers } from '../kinds/rest.js'
import { classify } from '../kinds/unions.js'
import type { Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import type { Direction } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import type { ObjectShape, Shape } from '../model/shape.js'
import { bindingsOf } from '../shapes/bindings.js'
import { isDecorated } from '../source/decorators.js'
import { bindStruct, type Place } from './bind-structs.js'
import { bind } from './bind.js'
import { bare, typeOf } from './lower.js'

/** The formula with `members` as the variants that they were matched to. The others keep their room. */
function combine(
  cx: Context,
  formula: Enum,
  members: ReadonlyMap<Variant, Alternative>,
  direction: Direction,
  { discriminant, mixed }: Pick<Choice, 'discriminant' | 'mixed'> = {},
  place?: Place,
): Type {
  const graph = graphOf(cx)
  const variants: Variant[] = []
  for (const variant of formula.variants) {
    const member = members.get(variant)
    const theirs = variant.body ?? { kind: 'struct', name: variant.name, fields: [] }
    const body = member?.body && bindStruct(cx, member.body, theirs, direction)
    if (body && body.kind !== 'struct') return body
    const held =
      member?.held &&
      bare(cx, variant.name, () => {
        const { type, lends } = theirs.fields[0]!
        return { type: bind(cx, member.held!, type, direction, place!), lends }
      })
    variants.push(
      member
        ? {
            name: variant.name,
            tag: variant.tag,
            value: member.value,
            body: held ?? (body && graph.tagged<Struct>(body)),
          }
        : { ...variant, foreign: true },
    )
  }
  return { kind: 'enum', name: formula.name, discriminant, variants, mixed }
}

const namesOf = (formula: Enum): string => formula.variants.map(({ name }) => `'${name}'`).join(', ')

/** A class that stands for one variant. */
export function bindVariant(
  cx: Context,
  body: ObjectShape,
  formula: Type,
  name: string,
  direction: Direction,
): Type {
  const variant = formula.kind === 'enum' ? formula.variants.find((each) => each.name === name) : undefined
  if (formula.kind === 'enum' && variant)
    return combine(cx, formula, new Map([[variant, { name, body }]]), direction)
  return graphOf(cx).fault(
    problems.noVariant(name, showType(formula), formula.kind === 'enum' ? namesOf(formula) : 'none'),
  )
}

/** Members that are no objects match by their kind, and those of one kind in their order. */
function heldMatch(held: Shape, free: readonly Variant[]): Variant | undefined {
  const familyOf = (name: string): string =>
    name.replace(/^([UIF]\d+|[UI]size)\d*$/, 'Number').replace(/\d+$/, '')
  const name = heldName(held)
  const bare = free.filter((variant) => variant.body?.bare)
  return (
    bare.find((each) => each.name === name) ?? bare.find((each) => familyOf(each.name) === familyOf(name))
  )
}

/** Objects without a discriminant match by the names of their fields. */
function bodyMatch(cx: Context, body: ObjectShape, free: readonly Variant[]): Variant | undefined {
  const names = new Set(storedMembers(cx, body).map((member) => member.name))
  const fits = ({ name, type }: Field): boolean =>
    type.kind === 'constant'
      ? literalsOf(body, name).every((value) => value === type.value)
      : type.kind === 'skipped' || names.has(name)
  const countOf = ({ body }: Variant): number => body!.fields.filter((field) => names.has(field.name)).length
  const objects = free.filter((variant) => variant.body && !variant.body.bare)
  const whole = objects.filter((variant) => variant.body!.fields.every(fits))
  // A reader may leave fields out, so then the variant that it has most of will do.
  return (whole.length > 0 ? whole : objects.filter(countOf)).sort((a, b) => countOf(b) - countOf(a))[0]
}

function matchOf(
  cx: Context,
  { name, value, body, held }: Alternative,
  formula: Enum,
  free: readonly Variant[],
): Variant | undefined {
  const { variants, discriminant } = formula
  if (held) return heldMatch(held, free)
  if (!body) {
    // Without data, a variant's object holds nothing but its name.
    const plain = variants.filter(
      (variant) => variant.body?.fields.every((field) => field.type.kind === 'constant') ?? true,
    )
    return plain.find((variant) => variant.value === value) ?? plain.find((variant) => variant.name === name)
  }
  for (const binding of body.class ? bindingsOf(cx, body.class) : []) {
    const target = binding.formula && typeOf(cx, binding.formula)
    const declared = variants.find((variant) =>
      target === formula
        ? variant.name === binding.variant
        : target?.kind === 'struct' && variant.body?.fields === target.fields,
    )
    if (declared) return declared
  }
  if (formula.mixed) return bodyMatch(cx, body, free)
  const key = discriminant === undefined ? undefined : literalField(body, discriminant)
  return variants.find((variant) => (key ? variant.value === key.value : variant.name === name))
}

/** A type that is no union, as members of one. */
function alternativesHeldBy(cx: Context, shape: Shape): Alternative[] {
  return shape === scalar(cx, 'boolean')
    ? [false, true].map((value) => ({ name: String(value), value }))
    : [{ name: heldName(shape), held: shape }]
}

/** A union, or one of its kind of member, as a union formula. A reader needs every variant. */
export function bindEnum(
  cx: Context,
  shape: Shape,
  formula: Enum,
  direction: Direction,
  place: Place,
): Type | undefined {
  const choice = shape.kind === 'union' ? classify(cx, shape) : shape
  let own: readonly Alternative[]
  if (choice.kind === 'choice') own = choice.variants
  else if (choice.kind === 'literal')
    own = [{ name: choice.member ?? String(choice.value), value: choice.value }]
  else if (choice.kind === 'object') own = [{ name: choice.name, body: choice }]
  else if (formula.mixed) own = alternativesHeldBy(cx, choice)
  else return undefined
  const unusable = own.find((member) => member.held?.kind === 'invalid')
  if (unusable) return typeOf(cx, unusable.held!)

  const fault = (reason: string): Type =>
    graphOf(cx).fault(problems.incompatible(direction, place.own, place.formula, reason))
  const discriminant = choice.kind === 'choice' ? choice.discriminant : undefined
  const mixed = (choice.kind === 'choice' ? choice.mixed : own[0]!.held) ? true : undefined
  const members = new Map<Variant, Alternative>()
  for (const member of own) {
    const variant = matchOf(
      cx,
      member,
      formula,
      formula.variants.filter((each) => !members.has(each)),
    )
    if (!variant || members.has(variant))
      return fault(`'${member.name}' is not one of the variants ${namesOf(formula)}`)
    const node = member.body?.class
    if (node && discriminant === undefined && own.length > 1 && !isDecorated(cx, node))
      return graphOf(cx).fault(problems.undecorated(member.name))
    members.set(variant, member)
  }
  const missing =
    direction === 'write' ? undefined : formula.variants.find((variant) => !members.has(variant))
  return missing
    ? fault(`it lacks the variant '${missing.name}'`)
    : combine(cx, formula, members, direction, { discriminant, mixed }, place)
}
