import { showType, type Enum, type Struct, type Type, type Variant } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import type { Direction } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import type { ObjectShape, Shape } from '../model/shape.js'
import { bindingsOf } from '../shapes/bindings.js'
import { classify, literalField, type Choice } from '../shapes/unions.js'
import { isDecorated } from '../source/decorators.js'
import { bindStruct, type Place } from './bind-structs.js'
import { typeOf } from './lower.js'

type Member = Omit<Choice['variants'][number], 'tag'>

/** The formula with `members` as the variants that they were matched to. The others keep their room. */
function combine(
  cx: Context,
  formula: Enum,
  members: ReadonlyMap<Variant, Member>,
  direction: Direction,
  discriminant?: string,
): Type {
  const graph = graphOf(cx)
  const variants: Variant[] = []
  for (const variant of formula.variants) {
    const member = members.get(variant)
    const theirs = variant.body ?? { kind: 'struct', name: variant.name, fields: [] }
    const body = member?.body && bindStruct(cx, member.body, theirs, direction)
    if (body && body.kind !== 'struct') return body
    variants.push(
      member
        ? {
            name: variant.name,
            tag: variant.tag,
            value: member.value,
            body: body && graph.tagged<Struct>(body),
          }
        : { ...variant, foreign: true },
    )
  }
  return { kind: 'enum', name: formula.name, discriminant, variants }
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

function matchOf(cx: Context, { name, value, body }: Member, formula: Enum): Variant | undefined {
  const { variants, discriminant } = formula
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
  const key = discriminant === undefined ? undefined : literalField(body, discriminant)
  return variants.find((variant) => (key ? variant.value === key.value : variant.name === name))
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
  let own: readonly Member[]
  if (choice.kind === 'choice') own = choice.variants
  else if (choice.kind === 'literal')
    own = [{ name: choice.member ?? String(choice.value), value: choice.value }]
  else if (choice.kind === 'object') own = [{ name: choice.name, body: choice }]
  else return undefined

  const fault = (reason: string): Type =>
    graphOf(cx).fault(problems.incompatible(direction, place.own, place.formula, reason))
  const discriminant = choice.kind === 'choice' ? choice.discriminant : undefined
  const members = new Map<Variant, Member>()
  for (const member of own) {
    const variant = matchOf(cx, member, formula)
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
    : combine(cx, formula, members, direction, discriminant)
}
