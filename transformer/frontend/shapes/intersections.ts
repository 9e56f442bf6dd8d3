import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  intern,
  invalid,
  once,
  resolve,
  union,
  type Env,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { aliasName, mentions, nameAround } from '../source/text.js'
import { mergeMembers } from './members.js'
import { computed, fromNode } from './syntax.js'

/** A brand exists only for the checker. `0` and `length` say more about an array, and add nothing to it. */
function isData({ ts, checker }: Context, property: ts.Symbol): boolean {
  const { Unit, Never, Unknown } = ts.TypeFlags
  const type = checker.getTypeOfSymbol(property)
  const isMarker = (type.flags | type.getNonNullableType().flags) & (Unit | Never | Unknown)
  return !isMarker && !/^(__|_(brand|tag|type)$|\d+$|length$)/.test(property.name)
}

/** `base`, unless the types that it is intersected with add data for which it has no place. */
export function withBrands(cx: Context, base: Shape, brands: readonly ts.Type[]): Shape {
  if (base.kind !== 'applied' || (base.container.kind === 'map' && base.container.record)) return base
  const extra = brands.flatMap((brand) => brand.getProperties()).find((each) => isData(cx, each))
  if (!extra) return base
  const fix = 'Make them two fields of one object.'
  return invalid(cx, problems.unsupported(`${showShape(base)} with a property ${extra.name}`, fix))
}

/** A primitive has no properties, so whatever it is intersected with is a brand. */
export function isPrimitive({ ts }: Context, type: ts.Type): boolean {
  const { StringLike, NumberLike, BigIntLike } = ts.TypeFlags
  const parts = type.isIntersection() ? type.types : [type]
  return parts.some((part) => part.flags & (StringLike | NumberLike | BigIntLike))
}

type Plain = ObjectShape & { readonly class?: undefined }

const isPlain = (shape: Shape): shape is Plain => shape.kind === 'object' && !shape.class

function merged(cx: Context, node: ts.Node, parts: readonly ObjectShape[], name: string): Shape {
  return intern(cx, [node, ...parts], () => ({
    kind: 'object',
    name,
    members: once(() => mergeMembers(parts.flatMap((part) => part.members()))),
  }))
}

/** `Base & (A | B)` is `(Base & A) | (Base & B)`, unless the other parts rule a variant out. */
function distributed(cx: Context, node: ts.TypeNode, parts: Shape[], choice: Shape, env: Env): Shape {
  const variants = alternativesOf(choice)
  const type = cx.checker.getTypeFromTypeNode(node)
  // A variant that is ruled out stays in the checker's union, as a type without properties.
  const left = type.isUnion() ? type.types.filter((each) => each.getProperties().length > 0) : []
  const keepsAll = mentions(cx, node, env) || left.length === variants.length
  if (!keepsAll || !variants.every(isPlain)) return computed(cx, node, env)
  const members = variants.map((variant) => {
    // The variant has the last word, so that a `kind: string` beside it does not widen its discriminant.
    const inOrder = [...parts.map((part) => (isPlain(part) ? part : variant)), variant]
    return merged(cx, node, inOrder, variant.name)
  })
  return union(cx, members, aliasName(cx, node))
}

/** Object types merge. With anything else, they are taken for a brand, which is not stored. */
export function intersection(cx: Context, node: ts.IntersectionTypeNode, env: Env): Shape {
  const parts = node.types.map((part) => resolve(fromNode(cx, part, env)))
  const [other, another] = parts.filter((part) => !isPlain(part))
  if (!other) return merged(cx, node, parts.filter(isPlain), nameAround(cx, node))
  if (another || other.kind === 'object') return computed(cx, node, env)
  if (other.kind === 'union') return distributed(cx, node, parts, other, env)
  const types = node.types.map((part) => cx.checker.getTypeFromTypeNode(part))
  if (types.some((type) => isPrimitive(cx, type))) return other
  return withBrands(
    cx,
    other,
    types.filter((_, index) => parts[index] !== other),
  )
}
