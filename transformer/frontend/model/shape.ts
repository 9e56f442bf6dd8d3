import type ts from 'typescript'
import type {
  Convert,
  Literal,
  MapType,
  Niching,
  Option,
  Shared,
  Skipped,
  Type,
  TypedArrayName,
} from '../../../packages/schema/index.js'
import { perProgram, type Context } from './context.js'
import type { Accessor, ClassSource, Direction, Rest } from './manifest.js'
import { problems, type Problem, type Site } from './problems.js'

/**
 * A TypeScript type as it was declared, with generics filled in. The checker's own types will not do:
 * they forget the order of unions, and aliases such as `Box`. Named shapes unfold on demand, so they can
 * be recursive, and equal shapes are one object.
 */
export type Shape = Leaf | LiteralShape | Union | Applied | ObjectShape | Alias | Invalid | Parameter

export interface Leaf {
  readonly kind: 'leaf'
  readonly type: Type
}

export interface LiteralShape {
  readonly kind: 'literal'
  readonly value: Literal
  /** The name of an enum member. */
  readonly member?: string
}

export interface UnionTraits {
  /** No declaration fixes the order of its members, so they are sorted. */
  readonly unordered?: boolean
  /** A package declares it, and so its members that are not data are left out rather than refused. */
  readonly published?: boolean
  /** The tag of its first member. `Tag` is a union of one member, so whatever looks through unions sees that. */
  readonly tag?: number
}

export interface Union extends UnionTraits {
  readonly kind: 'union'
  readonly members: readonly Shape[]
  readonly name?: string
  /** A TypeScript enum, which has a tag even if it has one member. */
  readonly declared?: boolean
}

export type Container =
  | { readonly kind: 'vec'; readonly typed?: TypedArrayName; readonly only?: 'write' }
  | { readonly kind: 'array'; readonly length: number }
  | Omit<Option, 'inner'>
  | Omit<MapType, 'key' | 'value'>
  | Omit<Shared, 'inner'>
  /** A wrapper's conversion has a `source`, unlike that of a type such as `Date`. */
  | (Omit<Convert, 'inner'> & { readonly source?: Shape })
  | Skipped
  /** Its first argument in the layout of its second. */
  | { readonly kind: 'formula'; readonly direction: Direction }
  | { readonly kind: 'lazy' }
  | { readonly kind: 'bincoded' }
  /** It becomes a mark on the field whose type it is. */
  | { readonly kind: 'niched'; readonly lends: readonly Niching[] }
  /** `Str` or `Slice`, which have no size outside a pointer. */
  | { readonly kind: 'tuple' | 'box' | 'unsized' }

export interface Applied {
  readonly kind: 'applied'
  readonly container: Container
  readonly args: readonly Shape[]
}

export interface ObjectShape {
  readonly kind: 'object'
  readonly name: string
  readonly members: () => readonly Member[]
  readonly class?: ClassSource
  /** The type arguments of a class. */
  readonly args?: readonly Shape[]
  /** They are not fields, but can fill a formula's. */
  readonly getters?: () => readonly Member[]
  readonly iterable?: boolean
}

export interface Member {
  readonly name: string
  readonly shape: Shape
  readonly omittable?: boolean
  readonly accessor?: Accessor
  /** Stands for the properties that no member names. Its shape is a record. */
  readonly rest?: Rest
  /** Whether a declaration file declares it. */
  readonly published?: boolean
  /** Absent where a fault is better shown at the field that uses this type. */
  readonly site?: Site
}

export interface Alias {
  readonly kind: 'alias'
  readonly name: string
  readonly target: () => Shape
  /** Set for `Wrapped`, of which its target may show no trace. */
  readonly wraps?: true
}

/** Reported only if it is reached: a skipped field or an unused type argument may be anything. */
export interface Invalid {
  readonly kind: 'invalid'
  readonly problem: Problem
}

/** Stands for a type argument while a generic class is checked on its own. */
export interface Parameter {
  readonly kind: 'parameter'
  /** -1 for a shape that cannot be worked out until the argument is known. */
  readonly index: number
}

export interface Binding {
  /** Absent where the class is its own formula. */
  readonly formula?: Shape
  readonly variant?: string
  readonly direction: Direction
  /** Whether it serves a call that names no formula, even if the class has others. */
  readonly preferred: boolean
  /** A formula that is only a layout has to be neither written nor read as itself. */
  readonly layoutOnly?: boolean
}

/** The shapes of the type parameters in scope. */
export type Env = ReadonlyMap<ts.Symbol, Shape> & {
  /** The checker's type for the generic interface in hand, where some of its members have to be computed. */
  readonly instance?: ts.Type
}
export const NO_ENV: Env = new Map()

const tableOf = perProgram(() => ({ shapes: new Map<string, Shape>(), ids: new Map<object, number>() }))
const depths = new WeakMap<object, number>()

/** The one shape for `key`, whose objects count by identity. */
export function intern<S extends Shape>(cx: Context, key: readonly unknown[], create: () => S): S {
  const { shapes, ids } = tableOf(cx)
  const objects = key.filter((part): part is object => typeof part === 'object' && part !== null)
  for (const object of objects) if (!ids.has(object)) ids.set(object, ids.size)
  const text = key
    .map((part) => (ids.has(part as object) ? `#${ids.get(part as object)}` : JSON.stringify(part)))
    .join()
  let shape = shapes.get(text)
  if (!shape) {
    shapes.set(text, (shape = create()))
    depths.set(shape, 1 + objects.reduce((depth, object) => Math.max(depth, depthOf(object)), 0))
  }
  return shape as S
}

/** How deeply type arguments nest in a shape. */
export function depthOf(shape: object): number {
  return depths.get(shape) ?? 0
}

export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined
  return () => (result ??= [compute()])[0]
}

export function leaf(cx: Context, type: Type): Shape {
  return intern(cx, ['leaf', JSON.stringify(type)], () => ({ kind: 'leaf', type }))
}

export function literal(cx: Context, value: Literal, member?: string): Shape {
  return intern(cx, ['literal', value, member], () => ({ kind: 'literal', value, member }))
}

export function union(
  cx: Context,
  members: readonly Shape[],
  name?: string,
  declared?: boolean,
  { unordered, published, tag }: UnionTraits = {},
): Union {
  const traits = { unordered: unordered || undefined, published: published || undefined, tag }
  return intern(cx, ['union', name, declared, traits.unordered, traits.published, tag, ...members], () => ({
    kind: 'union',
    members,
    name,
    declared,
    ...traits,
  }))
}

/** The union of nothing. */
export function never(cx: Context): Shape {
  return union(cx, [], 'never')
}

export function applied(cx: Context, container: Container, args: readonly Shape[]): Shape {
  // Classes and shapes count by identity.
  const owners: unknown[] = []
  const text = JSON.stringify(container, (key, value: unknown) =>
    key === 'owner' || key === 'source' ? owners.push(value) : value,
  )
  return intern(cx, [text, ...owners, ...args], () => ({ kind: 'applied', container, args }))
}

export function invalid(cx: Context, problem: Problem): Shape {
  return intern(cx, ['invalid', problem.text], () => ({ kind: 'invalid', problem }))
}

/** Looks through aliases. One that refers to itself, which TypeScript reports, stays as it is. */
export function resolve(shape: Shape): Shape {
  const seen = new Set<Shape>()
  while (shape.kind === 'alias' && !seen.has(shape)) {
    seen.add(shape)
    shape = shape.target()
  }
  return shape
}

/** The members of a union and of the unions in it, each once. Any other shape is its own member. */
export function alternativesOf(shape: Shape, seen = new Set<Shape>()): Shape[] {
  const resolved = resolve(shape)
  if (seen.has(resolved)) return []
  seen.add(resolved)
  return resolved.kind === 'union'
    ? resolved.members.flatMap((member) => alternativesOf(member, seen))
    : [resolved]
}

/** A shape under a name of its own, worked out when it is first needed. */
export function lazy(
  cx: Context,
  key: readonly unknown[],
  name: string,
  target: () => Shape,
  wraps?: true,
): Shape {
  let begun = false
  const unfold = (): Shape => {
    // As in `type A = A & B`, which TypeScript reports too.
    if (begun) return invalid(cx, problems.endlessAlias())
    begun = true
    return target()
  }
  return intern(cx, key, () => ({ kind: 'alias', name, target: once(unfold), wraps }))
}

/** Whether wrappers have given `undefined` a place already, in an option or in a field that is not stored. */
function storesUndefined(written: Shape): boolean {
  const shape = resolve(written)
  if (shape.kind !== 'applied') return false
  const { container } = shape
  return container.kind === 'skipped' || (container.kind === 'option' && container.none === 'undefined')
}

export function optional(cx: Context, shape: Shape, published?: boolean): Shape {
  if (storesUndefined(shape)) return shape
  const none = literal(cx, undefined)
  if (!alternativesOf(shape).includes(none))
    return union(cx, [shape, none], undefined, undefined, { published })
  const own = resolve(shape)
  return published && own.kind === 'union' && !own.published
    ? union(cx, own.members, own.name, own.declared, { ...own, published })
    : shape
}

export type Plain = ObjectShape & { readonly class?: undefined }

export const isPlain = (shape: Shape): shape is Plain => shape.kind === 'object' && !shape.class

export type RecordShape = Applied & { readonly container: { readonly kind: 'map' } }

export const isRecord = (shape: Shape): shape is RecordShape =>
  shape.kind === 'applied' && shape.container.kind === 'map' && shape.container.record === true

export function object(cx: Context, name: string, members: readonly Member[]): Shape {
  const key = members.flatMap((member) => [member.name, member.shape])
  return intern(cx, ['object', name, ...key], () => ({ kind: 'object', name, members: () => members }))
}

export function parameter(cx: Context, index = -1): Shape {
  return intern(cx, ['parameter', index], () => ({ kind: 'parameter', index }))
}
