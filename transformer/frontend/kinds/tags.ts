// `Tag<N, Member>`: the tags that a union's members are given, in place of their positions.
import { MAX_VARIANTS } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { problems, type Problem } from '../model/problems.js'
import { alternativesOf, invalid, parameter, resolve, union, type Shape } from '../model/shape.js'
import { showShape } from '../model/show.js'

export function isTag(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < MAX_VARIANTS
}

export function tagged(cx: Context, number: Shape, member: Shape): Shape {
  const written = resolve(number)
  if (written.kind === 'parameter') return parameter(cx)
  return written.kind === 'literal' && isTag(written.value)
    ? union(cx, [member], undefined, undefined, { tag: written.value })
    : invalid(cx, problems.tag(`${showShape(number)} is not a tag. Write one whole number from 0 to 255.`))
}

/** Whether a union, or one of the unions in it, has a `Tag`. */
export function hasTags(written: Shape, seen = new Set<Shape>()): boolean {
  const shape = resolve(written)
  if (shape.kind !== 'union' || seen.has(shape)) return false
  seen.add(shape)
  return shape.tag !== undefined || shape.members.some((member) => hasTags(member, seen))
}

/** The members that have a `Tag` of their own. One around a union is that of its first member. */
export function writtenTags(root: Shape): Map<Shape, number> | Problem {
  const tags = new Map<Shape, number>()
  const met = new Set<Shape>()
  const twice = (member: Shape): Problem =>
    problems.tag(`${showShape(member)} is in the union twice, or has two tags. Write it once.`)
  const visit = (written: Shape, tag: number | undefined, around: readonly Shape[]): Problem | undefined => {
    const shape = resolve(written)
    if (shape.kind !== 'union') {
      if (met.has(shape)) return tags.get(shape) === tag ? undefined : twice(shape)
      met.add(shape)
      if (tag !== undefined) tags.set(shape, tag)
      return undefined
    }
    if (around.includes(shape)) return undefined
    if (tag !== undefined && shape.tag !== undefined) return twice(shape)
    if (shape.unordered)
      return problems.tag(
        'some members of the union are computed, and have no order to count in. Write them out.',
      )
    if (
      shape.tag !== undefined &&
      alternativesOf(shape).some((each) => each.kind === 'literal' && each.value == null)
    )
      return problems.tag(
        'null and undefined are no variants, but make an option. Write them outside the Tag.',
      )
    const first = shape.members.findIndex((member) => alternativesOf(member).length > 0)
    return shape.members
      .map((member, i) => visit(member, i === first ? (tag ?? shape.tag) : undefined, [...around, shape]))
      .find(Boolean)
  }
  return visit(root, undefined, []) ?? tags
}

/** As in Rust, a member without a tag has the one after that of the member before it. */
export function countedTags(
  members: readonly Shape[],
  written: ReadonlyMap<Shape, number>,
): number[] | Problem {
  const tags: number[] = []
  for (const member of members) {
    const tag = written.get(member) ?? (tags.at(-1) ?? -1) + 1
    if (!isTag(tag))
      return problems.tag(
        `member ${tags.length + 1} of the union would have the tag ${tag}, past 255. Give it a Tag that is free.`,
      )
    const rival = members[tags.indexOf(tag)]
    if (rival)
      return problems.tag(
        `members ${members.indexOf(rival) + 1} and ${tags.length + 1} of the union both have the tag ${tag}. Give each its own.`,
      )
    tags.push(tag)
  }
  return tags
}
