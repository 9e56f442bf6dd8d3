// Intersections, worked out on shapes.
import type { Context } from '../model/context.js'
import type { Rest } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  applied,
  intern,
  invalid,
  isPlain,
  isRecord,
  lazy,
  never,
  once,
  resolve,
  union,
  type Applied,
  type Member,
  type ObjectShape,
  type Plain,
  type RecordShape,
  type Shape,
  type Union,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { refused } from './data.js'
import { anyJson, elementsOf, isJson, tupleOf, type Element } from './encoded.js'
import { counterparts, holds, isBeyondFirstFormat, loses } from './relations.js'
import { restMember } from './rest.js'

/** A field that is declared again takes the new type and keeps its old place. */
export function mergeMembers(members: readonly Member[]): Member[] {
  return [...new Map(members.map((member) => [member.name, member])).values()]
}

/** A record as an object type with nothing but an index signature. */
export function asObject(cx: Context, record: RecordShape, rest: Rest): Plain {
  const members = [restMember('string', record, rest)]
  return intern(cx, ['as object', record, rest], () => ({
    kind: 'object',
    name: 'Record',
    members: () => members,
  }))
}

/** Whether the last declaration of each field has to keep the layout, since archives may exist in it. */
type Frozen = () => boolean

function membersOf(cx: Context, parts: readonly ObjectShape[], holder: object, inherited?: Frozen): Member[] {
  const all = parts.flatMap((part) => part.members())
  const last = mergeMembers(all)
  const frozen = inherited ?? once(() => !last.some((member) => isBeyondFirstFormat(member.shape)))
  return last.map((member) => {
    const earlier = new Set(all.flatMap(({ name, shape }) => (name === member.name ? shape : [])))
    earlier.delete(member.shape)
    if (earlier.size === 0) return member
    const shape = lazy(cx, ['overlap', holder, member.name], showShape(member.shape), () =>
      [...earlier].reduceRight((later, each) => meet(cx, each, later, frozen), member.shape),
    )
    return { ...member, shape }
  })
}

/** The shape of a field that two parts declare. Mostly the later one narrows the earlier, and is enough. */
function meet(cx: Context, earlier: Shape, later: Shape, frozen: Frozen): Shape {
  if (alternativesOf(later).includes(anyJson(cx))) return earlier
  if (!loses(later, earlier)) return later
  const shape = resolve(later)
  if (shape.kind === 'union') {
    const members = shape.members.map((member) => meet(cx, earlier, member, frozen))
    return union(cx, members, shape.name, shape.declared, shape)
  }
  const rivals = counterparts(shape, earlier)
  if (shape.kind === 'applied') {
    const within = (arg: Shape, i: number): Shape =>
      lazy(cx, ['meet', earlier, shape, i, frozen()], showShape(arg), () =>
        meet(
          cx,
          union(
            cx,
            rivals.map((rival) => (rival as Applied).args[i]!),
          ),
          arg,
          frozen,
        ),
      )
    return applied(cx, shape.container, shape.args.map(within))
  }
  const own = shape as Plain
  if (frozen()) return guarded(cx, rivals as Plain[], own, frozen)
  const members = (rivals as Plain[]).map((rival) => merged(cx, 'meet', [rival, own], own.name, frozen))
  return members.length === 1 ? members[0]! : union(cx, members)
}

/** `own` in its own layout. A value that has what only the others declare is refused, and not clipped. */
function guarded(cx: Context, others: readonly Plain[], own: Plain, frozen: Frozen): Shape {
  const reason =
    'only the last part of an intersection that declares this object is stored. Declare it once, whole'
  const shape: Plain = intern(cx, ['guarded', own, ...others], () => ({
    kind: 'object',
    name: own.name,
    members: once(() => {
      const all = new Map(
        membersOf(cx, [...others, own], shape, frozen).map((member) => [member.name, member]),
      )
      const kept = own.members().map(({ name }) => all.get(name)!)
      const lost = [...all.values()].filter((member) => !kept.includes(member) && !member.rest)
      return [...kept, ...lost.map(({ name }) => ({ name, shape: refused(cx, reason), omittable: true }))]
    }),
  }))
  return shape
}

/** One object type with the members of all. `origin` tells equal intersections in different places apart. */
export function merged(
  cx: Context,
  origin: unknown,
  parts: readonly ObjectShape[],
  name: string,
  frozen?: Frozen,
): Shape {
  const shape: Plain = intern(cx, [origin, ...parts], () => ({
    kind: 'object',
    name,
    members: once(() => membersOf(cx, parts, shape, frozen)),
  }))
  return shape
}

const isPrimitive = (shape: Shape): boolean => shape.kind === 'literal' || shape.kind === 'leaf'

/** Arrays and tuples intersect element by element. Tuples must agree in their lengths. */
export function ofLists(cx: Context, origin: unknown, parts: readonly Shape[]): Shape | undefined {
  const lists = parts.map((part) => elementsOf(resolve(part)))
  if (parts.length < 2 || !lists.every((list) => list !== undefined)) return undefined
  const isArray = (list: Element[]): boolean => list.length === 1 && list[0]!.arity === 'rest'
  const arities = (list: Element[]): string => list.map(({ arity }) => arity).join()
  const frame = lists.find((list) => !isArray(list)) ?? lists[0]!
  if (lists.some((list) => !isArray(list) && arities(list) !== arities(frame))) return undefined
  const elements = frame.map(({ shape, arity }, index) => {
    const all = [...new Set(lists.map((list) => list[isArray(list) ? 0 : index]!.shape))]
    const common = lazy(cx, [origin, 'element', ...all], showShape(shape), () => {
      const known = all.map(resolve).filter((each) => !isJson(each))
      return known.length > 1 ? crossed(cx, origin, known, 'Object') : (known[0] ?? shape)
    })
    return { shape: common, arity }
  })
  return tupleOf(cx, elements)
}

/** The intersection of shapes that are no unions, or nothing if it has no values. */
function ofSingles(cx: Context, origin: unknown, parts: readonly Shape[], name: string): Shape | undefined {
  const unusable = parts.find((part) => part.kind === 'invalid')
  if (unusable) return unusable
  const objects = parts.map((part) => (isRecord(part) ? asObject(cx, part, 'signature') : part))
  if (objects.every(isPlain)) return merged(cx, origin, objects, name)
  const list = ofLists(cx, origin, parts)
  if (list) return list
  const others = objects.filter((part) => !isPlain(part))
  const narrowest = others.find((part) => others.every((other) => holds(cx, other, part)))
  if (!narrowest && others.some(isPrimitive)) return undefined
  const isAlone = others.length === parts.length
  if (narrowest?.kind === 'literal' && narrowest.value == null && !isAlone) return undefined
  // A primitive has no properties, so an object beside it is a brand.
  if (narrowest && (isAlone || isPrimitive(narrowest))) return narrowest
  return lazy(cx, [origin, 'branded', ...parts], name, () =>
    narrowest && objects.every((part) => !isPlain(part) || part.members().length === 0)
      ? narrowest
      : invalid(
          cx,
          problems.unsupported(parts.map(showShape).join(' & '), 'Make them two fields of one object.'),
        ),
  )
}

/** Any intersection, as the union of those of its parts' members. */
export function crossed(cx: Context, origin: unknown, parts: readonly Shape[], name: string): Shape {
  const index = parts.findIndex((part) => part.kind === 'union')
  if (index < 0) return ofSingles(cx, origin, parts, name) ?? never(cx)
  const choice = parts[index] as Union
  const members = choice.members
    .map(resolve)
    .map((member) =>
      crossed(cx, origin, parts.with(index, member), member.kind === 'object' ? member.name : name),
    )
  return union(cx, members, undefined, undefined, choice)
}
