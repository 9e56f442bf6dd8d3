// How the values of two shapes relate. A class counts by its identity alone.
import { NUMBERS, type Type } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import {
  alternativesOf,
  isPlain,
  isRecord,
  literal,
  resolve,
  union,
  type Applied,
  type Member,
  type Plain,
  type Shape,
} from '../model/shape.js'
import { conversionOf } from './encoded.js'
import { isTextual } from './foreign.js'

/** Asks `test` about a pair once. A pair that is met again gets `otherwise`, which ends recursion. */
function coinductive(
  otherwise: boolean,
  test: (a: Shape, b: Shape, again: (a: Shape, b: Shape) => boolean) => boolean,
): (a: Shape, b: Shape) => boolean {
  const results = new Map<Shape, Map<Shape, boolean>>()
  return function relate(a, b): boolean {
    const known = results.get(a) ?? results.set(a, new Map()).get(a)!
    if (!known.has(b)) known.set(b, otherwise).set(b, test(a, b, relate))
    return known.get(b)!
  }
}

const isSameKind = (a: Applied, b: Applied): boolean =>
  a.container.kind === b.container.kind && a.args.length === b.args.length && isRecord(a) === isRecord(b)

function throughPointers(shape: Shape): Shape[] {
  return alternativesOf(shape).flatMap((each) =>
    each.kind === 'applied' && /^(box|shared|unsized|bincoded)$/.test(each.container.kind)
      ? throughPointers(each.args[0]!)
      : each,
  )
}

function holdsScalar(wide: Type, narrow: Shape): boolean {
  if (narrow.kind === 'applied')
    return wide.kind === 'string' && narrow.container.kind === 'convert' && isTextual(narrow.container.via)
  if (wide.kind !== 'number') {
    const kind = narrow.kind === 'literal' ? typeof narrow.value : narrow.kind === 'leaf' && narrow.type.kind
    return kind === wide.kind || (kind === 'char' && wide.kind === 'string')
  }
  const { family, size, signed } = NUMBERS[wide.name]
  if (narrow.kind === 'literal') {
    const { value } = narrow
    if (typeof value !== 'number' || family === 'big') return false
    if (family === 'float') return size === 8 || Math.fround(value) === value
    const fitted =
      Number.isInteger(value) && (signed ? BigInt.asIntN : BigInt.asUintN)(size * 8, BigInt(value))
    return fitted !== false && Number(fitted) === value
  }
  if (narrow.kind !== 'leaf' || narrow.type.kind !== 'number') return false
  const other = NUMBERS[narrow.type.name]
  if ((family === 'big') !== (other.family === 'big')) return false
  if (family === 'float') return size === 8 || other.size < 4 || narrow.type.name === 'f32'
  if (other.family === 'float') return false
  return signed === other.signed ? size >= other.size : signed && size > other.size
}

/** Whether every value of `narrow` can be stored as a `wide`, and come back whole. */
export function holds(cx: Context, wide: Shape, narrow: Shape): boolean {
  const canLack = (shape: Shape): boolean => alternativesOf(shape).includes(literal(cx, undefined))
  return coinductive(true, (wides, narrows, again) => {
    function holdsOne(a: Shape, b: Shape): boolean {
      if (a === b) return true
      if (a.kind === 'literal') return b.kind === 'literal' && a.value === b.value
      if (a.kind === 'leaf') return holdsScalar(a.type, b)
      if (isRecord(a) && isPlain(b))
        return b
          .members()
          .every((member) => (member.rest ? again(a, member.shape) : holdsMember(a.args[1]!, member)))
      if (a.kind === 'applied' && b.kind === 'applied') {
        const isList =
          a.container.kind === 'vec' && !a.container.typed && /^(tuple|array)$/.test(b.container.kind)
        if (isList) return b.args.every((arg) => again(a.args[0]!, arg))
        return isSameKind(a, b) && a.args.every((arg, i) => again(arg, b.args[i]!))
      }
      if (!isPlain(a) || !isPlain(b)) return false
      const places = new Map(a.members().map((member) => [member.name, member.shape]))
      const isHeld = ({ name, shape }: Member): boolean =>
        again(places.get(name) ?? literal(cx, undefined), shape)
      const names = new Set(b.members().map((member) => member.name))
      return (
        b.members().every(isHeld) && [...places].every(([name, shape]) => names.has(name) || canLack(shape))
      )
    }
    const holdsMember = (value: Shape, member: Member): boolean => again(value, whenPresent(cx, member))
    const candidates = throughPointers(wides)
    return throughPointers(narrows).every((b) => candidates.some((a) => holdsOne(a, b)))
  })(wide, narrow)
}

/** The values of a member that is there. */
export function whenPresent(cx: Context, { shape, omittable }: Member): Shape {
  const none = literal(cx, undefined)
  return omittable
    ? union(
        cx,
        alternativesOf(shape).filter((each) => each !== none),
      )
    : shape
}

/** Whether `other` declares a property, at any depth, for which `stored` has no place. */
export function loses(stored: Shape, other: Shape): boolean {
  return coinductive(false, (storeds, others, again) => {
    function losesOne(a: Shape, b: Shape): boolean {
      if (a === b) return false
      if (a.kind === 'applied') return a.args.some((arg, i) => again(arg, (b as Applied).args[i]!))
      const places = new Map((a as Plain).members().map((member) => [member.name, member]))
      const isOpen = [...places.values()].some((member) => member.rest)
      return (b as Plain).members().some(({ name, shape }) => {
        if (places.has(name)) return again(places.get(name)!.shape, shape)
        return (
          !isOpen && alternativesOf(shape).some((each) => each.kind !== 'literal' || each.value !== undefined)
        )
      })
    }
    return alternativesOf(storeds).some((a) => {
      const rivals = counterparts(a, others)
      return rivals.length > 0 && rivals.every((b) => losesOne(a, b))
    })
  })(stored, other)
}

/** The members of a union that are the same sort of object or container as `shape`. */
export function counterparts(shape: Shape, others: Shape): Shape[] {
  return alternativesOf(others).filter((each) =>
    shape.kind === 'applied'
      ? each.kind === 'applied' && isSameKind(shape, each)
      : isPlain(shape) && isPlain(each),
  )
}

const LATER_CONVERSIONS = /^(anyJson|anyObject|openTuple|regExp|url|arrayBuffer|buffer)$/

/**
 * Whether the first release of the format could not store a shape. Some intersections lost data in that release,
 * and must keep their bytes. One that holds such a shape has no archives to keep, and is laid out whole.
 * Stored layouts depend on this answer, so it must never change.
 */
export function isBeyondFirstFormat(root: Shape): boolean {
  const reached = new Set([resolve(root)])
  for (const shape of reached) {
    let parts: readonly Shape[] = []
    if (shape.kind === 'applied') {
      if (LATER_CONVERSIONS.test(conversionOf(shape) ?? '')) return true
      parts = shape.args
    } else if (isPlain(shape)) {
      const members = shape.members()
      if (members.length > 1 && members.some((member) => member.rest === 'signature')) return true
      parts = members.map((member) => member.shape)
    } else if (shape.kind === 'union') {
      if (shape.unordered || mixesKinds(alternativesOf(shape))) return true
      parts = shape.members
    }
    for (const part of parts) reached.add(resolve(part))
  }
  return false
}

function mixesKinds(all: readonly Shape[]): boolean {
  const members = all.filter((each) => each.kind !== 'literal' || each.value != null)
  const isLeaf = (each: Shape, kind: string): boolean => each.kind === 'leaf' && each.type.kind === kind
  const isText = (each: Shape): boolean =>
    isLeaf(each, 'string') || (each.kind === 'literal' && typeof each.value === 'string')
  const isHeld = (each: Shape): boolean =>
    each.kind === 'applied' || (each.kind === 'leaf' && !isLeaf(each, 'boolean'))
  return members.length > 1 && members.some(isHeld) && !members.every(isText)
}
