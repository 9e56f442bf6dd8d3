// A package's type cannot be changed by its user. So where it offers a function beside data, as in
// `string | (() => string)`, the data is stored, and a value that has the function is refused.
import { perProgram, type Context } from '../model/context.js'
import { isLibraryClass } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  applied,
  literal,
  never,
  resolve,
  union,
  type Member,
  type Shape,
  type Union,
} from '../model/shape.js'
import { isDecorated } from '../source/decorators.js'

const NOT_DATA = [problems.function().code, problems.fieldName().code]

const verdictsOf = perProgram(() => new Map<Shape, boolean>())

function judge(cx: Context, shape: Shape, isData: (shape: Shape) => boolean): boolean {
  switch (shape.kind) {
    case 'invalid':
      return !NOT_DATA.includes(shape.problem.code)
    case 'union':
      return shape.members.some(isData)
    case 'applied':
      return shape.args.every((arg) => isNever(arg) || isData(arg))
    case 'object': {
      const owner = shape.class
      if (!owner) return shape.members().every((member) => isData(member.shape))
      return isDecorated(cx, owner) || (!isLibraryClass(owner) && !owner.getSourceFile().isDeclarationFile)
    }
    default:
      return true
  }
}

export const isNever = (shape: Shape): boolean => alternativesOf(shape).length === 0

/** Whether a shape has values that can be stored. A type that recurs is taken to, until it shows otherwise. */
function isData(cx: Context, root: Shape): boolean {
  const verdicts = verdictsOf(cx)
  for (;;) {
    const known = verdicts.size
    const assumed = new Set<Shape>()
    const visit = (written: Shape): boolean => {
      const shape = resolve(written)
      if (verdicts.has(shape) || assumed.has(shape)) return verdicts.get(shape) ?? true
      assumed.add(shape)
      if (!judge(cx, shape, visit)) verdicts.set(shape, false)
      return verdicts.get(shape) ?? true
    }
    const verdict = visit(root)
    // What was assumed stands only if nothing failed, or the verdict would depend on where the search began.
    if (verdicts.size === known) for (const shape of assumed) verdicts.set(shape, true)
    else if (verdict) continue
    return verdict
  }
}

function prune(cx: Context, written: Shape, published: boolean, around: readonly Shape[]): Shape {
  const shape = resolve(written)
  if (shape.kind !== 'union') return published && !isData(cx, shape) ? never(cx) : written
  if (around.includes(shape)) return written
  const members = shape.members.map((member) =>
    prune(cx, member, published || shape.published === true, [...around, shape]),
  )
  if (members.every((member, i) => member === shape.members[i])) return written
  const kept = members.filter((member) => !isNever(member))
  // With nothing left, the user is told why.
  return kept.length === 0 && !published ? written : union(cx, kept, shape.name, shape.declared, shape)
}

export function withDataOnly(cx: Context, shape: Union): Union {
  return prune(cx, shape, false, []) as Union
}

/** A field that is stored as nothing, and that a value must not have. */
export function refused(cx: Context, reason: string): Shape {
  return applied(cx, { kind: 'skipped', refused: reason }, [])
}

/** An optional member of which nothing but `undefined` can be stored takes no part in the layout. */
export function withoutNonData(cx: Context, member: Member): Member {
  const shape = member.omittable ? resolve(member.shape) : undefined
  if (shape?.kind !== 'union') return member
  const pruned = withDataOnly(cx, shape)
  const isEmpty = pruned !== shape && alternativesOf(pruned).every((each) => each === literal(cx, undefined))
  return isEmpty ? { ...member, shape: refused(cx, 'its type is not data') } : member
}
