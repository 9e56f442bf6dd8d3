// The variants of a union that is stored as an enum.
import { MAX_VARIANTS, type Literal } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { MAX_MEMBERS, problems } from '../model/problems.js'
import {
  alternativesOf,
  invalid,
  leaf,
  resolve,
  union,
  type LiteralShape,
  type ObjectShape,
  type Shape,
  type Union,
} from '../model/shape.js'
import { compareLiterals, compareText } from '../model/sorting.js'
import { bestDiscriminantOf, discriminantOf, literalField, literalsOf } from './discriminants.js'
import { encoded } from './encoded.js'
import { asRecord } from './rest.js'
import { isTag } from './tags.js'

export interface Alternative {
  readonly name: string
  readonly value?: Literal
  /** An object, whose fields follow the tag. */
  readonly body?: ObjectShape
  /** Any other member that is no literal. It is the variant's only field. */
  readonly held?: Shape
}

export interface Choice {
  readonly kind: 'choice'
  readonly name: string
  readonly discriminant?: string
  readonly mixed?: true
  /** Variants of equal `rank` have no order yet. Their fingerprints give them one. */
  readonly variants: readonly (Alternative & { readonly tag: number; readonly rank: number })[]
}

const CONVERTED: Record<string, string> = {
  anyObject: 'Object',
  openTuple: 'Tuple',
  url: 'Url',
  floatBits: 'Number',
}

const capitalized = (word: string): string => word[0]!.toUpperCase() + word.slice(1)

/** Fingerprints have these names, so they say what JavaScript has, and nothing of the aliases on the way. */
export function heldName(written: Shape): string {
  const shape = resolve(written)
  if (shape.kind === 'object') return shape.name
  if (shape.kind === 'leaf') {
    if (shape.type.kind !== 'number') return capitalized(shape.type.kind)
    return { f64: 'Number', i64: 'BigInt' }[shape.type.name as string] ?? capitalized(shape.type.name)
  }
  if (shape.kind !== 'applied') return 'Union'
  const { container, args } = shape
  switch (container.kind) {
    case 'vec':
      return container.typed ?? 'Array'
    case 'map':
      return container.record ? 'Record' : args[1] ? 'Map' : 'Set'
    case 'convert':
      return container.via.kind === 'user'
        ? 'Wrapped'
        : (CONVERTED[container.via.name] ?? capitalized(container.via.name))
    case 'array':
    case 'tuple':
      return 'Tuple'
    default:
      return heldName(args[0]!)
  }
}

/** For each member of an unordered union inside `shape`: that union. */
function runsIn(
  shape: Shape,
  runs = new Map<unknown, Union>(),
  seen = new Set<Shape>(),
): Map<unknown, Union> {
  const resolved = resolve(shape)
  if (resolved.kind !== 'union' || seen.has(resolved)) return runs
  seen.add(resolved)
  if (resolved.unordered)
    for (const member of alternativesOf(resolved)) runs.set(member, runs.get(member) ?? resolved)
  else for (const member of resolved.members) runsIn(member, runs, seen)
  return runs
}

interface Entry extends Alternative {
  readonly shape: Shape
  /** Where it was written. The members of an unordered union share one place. */
  readonly place: number
  /** What it is sorted by within its place: literals, then other members, then objects. */
  readonly key: readonly Literal[]
}

function compareEntries(a: Entry, b: Entry): number {
  const differing = a.key.findIndex((each, i) => each !== b.key[i])
  return a.place - b.place || (differing < 0 ? 0 : compareLiterals(a.key[differing], b.key[differing]))
}

function entryOf(shape: Shape, place: number, discriminant: string | undefined): Entry {
  const named = ({ member, value }: LiteralShape): Alternative => ({ name: member ?? String(value), value })
  if (shape.kind === 'literal') return { ...named(shape), shape, place, key: [0, shape.value] }
  if (shape.kind !== 'object')
    return { name: heldName(shape), held: shape, shape, place, key: [1, heldName(shape)] }
  const only = discriminant === undefined ? undefined : literalField(shape, discriminant)
  const values = discriminant === undefined ? [] : literalsOf(shape, discriminant)
  const key = values.length > 0 ? [2, values[0]] : [3, undefined]
  return { ...(only ? named(only) : { name: shape.name, value: undefined }), body: shape, shape, place, key }
}

/** A tag has 256 values. Past that, literals share a variant, and then members are nested in groups. */
function narrowed(cx: Context, shape: Union, entries: readonly Entry[]): Shape | Choice {
  if (entries.length > MAX_MEMBERS) return invalid(cx, problems.tooManyVariants(entries.length))
  // No fingerprint is known yet, and it is too late once the groups are cut.
  const members = entries
    .toSorted((a, b) => compareEntries(a, b) || compareText(a.name, b.name))
    .map((entry) => entry.shape)
  const literals = members.filter((member) => member.kind === 'literal')
  if (literals.length === members.length) {
    const values = [...new Set(literals.map((each) => each.value))]
    return encoded(cx, 'literalIndex', leaf(cx, { kind: 'number', name: 'u16' }), values)
  }
  const groups =
    literals.length > 1
      ? members.flatMap((member) =>
          member.kind !== 'literal' ? member : member === literals[0] ? union(cx, literals) : [],
        )
      : Array.from({ length: Math.ceil(members.length / MAX_VARIANTS) }, (_, i) =>
          union(cx, members.slice(i * MAX_VARIANTS, (i + 1) * MAX_VARIANTS)),
        )
  return choice(cx, union(cx, groups, shape.name), groups)
}

/** `tags` has one for each member, where the union has a `Tag`. */
export function choice(
  cx: Context,
  shape: Union,
  declared: readonly Shape[],
  tags?: readonly number[],
): Shape | Choice {
  // A union among the members is a group that `narrowed` made, and stays whole.
  const runs = declared.some((member) => member.kind === 'union') ? new Map<unknown, Union>() : runsIn(shape)
  const members = declared.map((member) => asRecord(cx, member))
  const objects = members.filter((member) => member.kind === 'object')
  const discriminant = discriminantOf(objects, runs.has(objects[0]))
  const classes = new Set(objects.map((object) => object.class))
  const distinct =
    discriminant !== undefined ||
    objects.length < 2 ||
    (!classes.has(undefined) && classes.size === objects.length)
  const mixed = !distinct || members.some((member) => member.kind !== 'object' && member.kind !== 'literal')

  const naming = discriminant ?? (mixed ? bestDiscriminantOf(objects) : undefined)
  const placeOf = (member: Shape, index: number): number =>
    runs.has(member) ? declared.findIndex((each) => runs.get(each) === runs.get(member)) : index
  const entries = members
    .map((member, i) => entryOf(member, placeOf(declared[i]!, i), naming))
    .sort(compareEntries)
  if (entries.length > MAX_VARIANTS) return narrowed(cx, shape, entries)

  const numeric = members.every(
    (each) => each.kind === 'literal' && each.member !== undefined && isTag(each.value),
  )
  const variants = entries.map((entry, index) => ({
    name: entry.name,
    tag: tags?.[entry.place] ?? (numeric ? (entry.value as number) : index),
    value: entry.value,
    body: entry.body,
    held: entry.held,
    rank: entries.findIndex((each) => compareEntries(each, entry) === 0),
  }))
  const name = shape.name ?? 'Union'
  return mixed ? { kind: 'choice', name, mixed, variants } : { kind: 'choice', name, discriminant, variants }
}
