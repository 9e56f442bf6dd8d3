// What is stored, in Zerive's terms. How TypeScript spells it is decided later, when the whole graph is known.
import type { Declared } from '../crate/derives.js'
import { FIELD, type Place, type Problem } from '../syntax/problem.js'
import type { Supply } from './supplied.js'
import { showType, type RustType, type Scope } from './rust-type.js'

export type KeyTrait = 'Hash' | 'Ord'

/** Why Rust's trait differs from the one that Zerive derives for what is stored. */
export type Unlike = Partial<Record<KeyTrait, string>>

/** `Default`, the name of one of rkyv's strategies, or an integer. */
export type Niching = string

export interface Field {
  /** Empty in a tuple. */
  readonly name: string
  readonly docs: readonly string[]
  readonly type: Mirror
  readonly lends: readonly Niching[]
}

export interface Variant {
  readonly name: string
  readonly docs: readonly string[]
  readonly tag: number
  readonly fields: readonly Field[]
}

export type Mirror = { readonly unlike?: Unlike } & (
  | { readonly kind: 'name'; readonly name: string; readonly args: readonly Mirror[] }
  | { readonly kind: 'pointer'; readonly name: string; readonly inner: Mirror }
  | { readonly kind: 'option'; readonly inner: Mirror; readonly niche?: Niching; readonly place: Place }
  | {
      readonly kind: 'list'
      readonly element: Mirror
      readonly length?: Mirror
      /** Rust hashes a slice of integers as one run of bytes, and any other item by item. */
      readonly hashedAsRun: boolean
    }
  | {
      readonly kind: 'map'
      readonly name: string
      readonly args: readonly Mirror[]
      readonly trait: KeyTrait
      readonly storage: 'usual' | 'listed' | 'custom'
      readonly place: Place
    }
  | { readonly kind: 'time'; readonly place: Place }
  | { readonly kind: 'tuple'; readonly elements: readonly Mirror[] }
  | { readonly kind: 'struct'; readonly fields: readonly Field[] }
  | { readonly kind: 'enum'; readonly variants: readonly Variant[] }
  | { readonly kind: 'reference'; readonly instance: Instance; readonly args: readonly Mirror[] }
  | { readonly kind: 'supplied'; readonly supply: Supply; readonly args: readonly Mirror[] }
  | { readonly kind: 'constant'; readonly value: bigint }
  | { readonly kind: 'parameter'; readonly name: string; readonly isConstant?: boolean }
  /** Takes no space, and as a field is left out. */
  | { readonly kind: 'nothing' }
  /** Without a problem, it is only waiting for the arguments of a generic type. */
  | { readonly kind: 'invalid'; readonly problem?: Problem }
)

/** A declaration with one list of arguments. */
export interface Instance {
  readonly declared: Declared
  readonly args: readonly RustType[]
  /** The instance whose arguments are the declaration's own parameters. */
  readonly template: Instance
  readonly body: Mirror
}

/** What the tables of types and wrappers need from the translation that they serve. */
export interface Translation {
  readonly scope: Scope
  readonly mirror: (type: RustType) => Mirror
}

export const named = (name: string, ...args: Mirror[]): Mirror => ({ kind: 'name', name, args })
export const invalid = (place: Place, message: string): Mirror => ({
  kind: 'invalid',
  problem: { place, message },
})

export function unlike(
  mirror: Mirror,
  reason: string,
  traits: readonly KeyTrait[] = ['Hash', 'Ord'],
): Mirror {
  return {
    ...mirror,
    unlike: { ...mirror.unlike, ...Object.fromEntries(traits.map((each) => [each, reason])) },
  }
}

/** For a type that is not what `what` needs. */
export function misfit(type: RustType, place: Place, what: string): Mirror {
  if (type.kind === 'parameter') return { kind: 'invalid' }
  if (type.kind === 'unknown') return invalid(type.place, type.message)
  const fix = `Say what the field is stored as with --map ${FIELD}=TYPE.`
  return invalid(place, `${what} does not fit ${showType(type)}. ${fix}`)
}

export function fieldsOf(mirror: Mirror): readonly Field[] {
  if (mirror.kind === 'enum') return mirror.variants.flatMap((variant) => variant.fields)
  return mirror.kind === 'struct' ? mirror.fields : []
}

export const stored = (fields: readonly Field[]): Field[] =>
  fields.filter(({ type }) => type.kind !== 'nothing')

/** The one field of a newtype. */
export function contentOf(mirror: Mirror): Field | undefined {
  const [only, other] = mirror.kind === 'struct' ? stored(mirror.fields) : []
  return only?.name === '' && !other ? only : undefined
}

/** What a mirror holds. A reference's arguments count only as far as its instance holds them. */
export function partsOf(mirror: Mirror): readonly Mirror[] {
  switch (mirror.kind) {
    case 'name':
    case 'map':
    case 'supplied':
      return mirror.args
    case 'pointer':
    case 'option':
      return [mirror.inner]
    case 'list':
      return mirror.length ? [mirror.element, mirror.length] : [mirror.element]
    case 'tuple':
      return mirror.elements
    default:
      return fieldsOf(mirror).map((field) => field.type)
  }
}

export const nodesOf = (mirror: Mirror): Mirror[] => [mirror, ...partsOf(mirror).flatMap(nodesOf)]

/** The instance, and all that it holds at any depth. */
export function reachedFrom(start: Instance): Set<Instance> {
  const reached = new Set([start])
  for (const { body } of reached)
    for (const node of nodesOf(body)) if (node.kind === 'reference') reached.add(node.instance)
  return reached
}
