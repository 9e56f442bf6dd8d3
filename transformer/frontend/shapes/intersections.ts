import type ts from 'typescript'
import { isBrandOfRecord, isPrimitive, withBrands } from '../kinds/brands.js'
import { isJson } from '../kinds/encoded.js'
import { asObject, crossed, merged } from '../kinds/merge.js'
import { hasTags } from '../kinds/tags.js'
import type { Context } from '../model/context.js'
import {
  alternativesOf,
  intern,
  isPlain,
  isRecord,
  once,
  resolve,
  union,
  type Env,
  type Plain,
  type RecordShape,
  type Shape,
} from '../model/shape.js'
import { aliasName, isPublished, mentions, nameAround } from '../source/text.js'
import { computed, fromNode } from './syntax.js'

/** The checker knows best which members rule each other out, but it cannot be asked about type parameters. */
function general(cx: Context, node: ts.TypeNode, parts: readonly Shape[], env: Env): Shape {
  const isOpen = mentions(cx, node, env) && parts.every((part) => part.kind !== 'parameter')
  return isOpen ? crossed(cx, node, parts, nameAround(cx, node)) : computed(cx, node, env)
}

function isUnordered(shape: Shape, seen = new Set<Shape>()): boolean {
  const resolved = resolve(shape)
  if (resolved.kind !== 'union' || seen.has(resolved)) return false
  return resolved.unordered || resolved.members.some((member) => isUnordered(member, seen.add(resolved)))
}

/** An object type beside a `Record`, without what exists only for the checker. */
function unbranded(cx: Context, part: Plain, record: RecordShape): Plain {
  const members = once(() => part.members().filter((member) => !isBrandOfRecord(member, record)))
  return intern(cx, ['unbranded', part, record], () => ({ ...part, members }))
}

/** `Base & (A | B)` is `(Base & A) | (Base & B)`, unless the other parts rule a variant out. */
function distributed(cx: Context, node: ts.TypeNode, parts: Shape[], choice: Shape, env: Env): Shape {
  const variants = alternativesOf(choice)
  const type = cx.checker.getTypeFromTypeNode(node)
  // A variant that is ruled out stays in the checker's union, as a type without properties.
  const left = (type.isUnion() ? type.types : hasTags(choice) ? [type] : []).filter(
    (each) => each.getProperties().length > 0,
  )
  const keepsAll = mentions(cx, node, env) || left.length === variants.length
  if (!keepsAll || !variants.every(isPlain) || isUnordered(choice)) return general(cx, node, parts, env)
  // The variant has the last word, so that a `kind: string` beside it does not widen its discriminant.
  const extended = (variant: Plain): Shape =>
    merged(cx, node, [...parts.map((part) => (isPlain(part) ? part : variant)), variant], variant.name)
  const keepingTags = (written: Shape): Shape => {
    const shape = resolve(written)
    return shape.kind === 'union'
      ? union(cx, shape.members.map(keepingTags), undefined, undefined, shape)
      : extended(shape as Plain)
  }
  const members = hasTags(choice) ? [keepingTags(choice)] : variants.map(extended)
  return union(cx, members, aliasName(cx, node), undefined, { published: isPublished(node) })
}

/** Object types merge. With anything else, they are taken for a brand, which is not stored. */
export function intersection(cx: Context, node: ts.IntersectionTypeNode, env: Env): Shape {
  const written = node.types.map((part) => resolve(fromNode(cx, part, env)))
  const types = node.types.map((part) => cx.checker.getTypeFromTypeNode(part))
  // `unknown` and `object` add nothing to the other parts, whereas `any` takes their place.
  const parts = written.filter((part) => !isJson(part))
  if (parts.length === 0 || types.some((type) => type === cx.checker.getAnyType()))
    return written.find(isJson)!
  const [other, another] = parts.filter((part) => !isPlain(part))
  const name = nameAround(cx, node)
  if (!other) return merged(cx, node, parts.filter(isPlain), name)
  if (another && parts.every((part) => isPlain(part) || isRecord(part))) return crossed(cx, node, parts, name)
  if (another || other.kind === 'object') return general(cx, node, parts, env)
  if (other.kind === 'union') return distributed(cx, node, parts, other, env)
  if (isRecord(other))
    return merged(
      cx,
      node,
      parts.map((part) => (isPlain(part) ? unbranded(cx, part, other) : asObject(cx, other, 'record'))),
      name,
    )
  if (types.some((type) => isPrimitive(cx, type))) return other
  return withBrands(
    cx,
    other,
    types.flatMap((type, index) => (written[index] === other ? [] : type.getProperties())),
  )
}
