// What can be decided only when all the types below one are known.
import {
  childrenOf,
  componentsOf,
  fingerprintOf,
  partsOf,
  refinedHashes,
  type Enum,
  type Field,
  type Type,
  type Variant,
} from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { graphOf, type Graph } from '../model/graph.js'
import { compareText } from '../model/sorting.js'

type Mutable<T> = { -readonly [K in keyof T]: T[K] }

type IsDone = (type: Type) => boolean

/** The pointer goes inside any options, so that an absent value needs no target. */
function boxed(type: Type): Type {
  return type.kind === 'option' ? { ...type, inner: boxed(type.inner) } : { kind: 'box', inner: type }
}

/** The groups of types that contain one another without any pointer between. */
function inlineCycles(types: readonly Type[], isDone: IsDone): Set<Type>[] {
  const seen = new Set<Type>()
  return types.flatMap((type) =>
    componentsOf(type, (each) => seen.has(each) || isDone(each), partsOf).flatMap((group) => {
      for (const each of group) seen.add(each)
      return group.length > 1 || partsOf(group[0]!).includes(group[0]!) ? new Set(group) : []
    }),
  )
}

/** Each field that leads back to its own struct gets a `Box`. A cycle that has no field gets it in its tuples. */
function boxRecursion(types: readonly Type[], isDone: IsDone): void {
  const boxes = new Map<Type, Type>()
  const boxOf = (type: Type): Type => boxes.get(type) ?? boxes.set(type, boxed(type)).get(type)!
  const fields = inlineCycles(types, isDone).flatMap((cycle) =>
    [...cycle].flatMap((type) =>
      type.kind === 'struct' && !type.bare ? type.fields.filter((field) => cycle.has(field.type)) : [],
    ),
  )
  // A struct shares its fields with its copies that have a tag.
  for (const field of new Set<Mutable<Field>>(fields)) field.type = boxOf(field.type)
  for (const cycle of inlineCycles(types, isDone)) {
    for (const type of cycle as Set<Mutable<Type>>) {
      if (type.kind === 'tuple')
        type.elements = type.elements.map((each) => (cycle.has(each) ? boxOf(each) : each))
      if (type.kind === 'array' && cycle.has(type.element)) type.element = boxOf(type.element)
    }
  }
}

/** Stands in for the fingerprints of a recursive group, which would depend on the order that is being sought. */
function orderlessHashes(group: readonly Type[]): Map<Type, string> {
  const members = new Set(group)
  return refinedHashes(group, (type) => {
    const children = childrenOf(type)
    const outside = children.map((child) => (members.has(child) ? '#' : fingerprintOf(child)))
    const names = type.kind === 'struct' ? type.fields.map((field) => field.name) : []
    const unordered = type.kind === 'enum'
    const plain = unordered ? type.variants.flatMap((each) => (each.body ? [] : each.name)).sort() : []
    const text = JSON.stringify([type.kind, names, plain, unordered ? outside.sort() : outside])
    return { text, children: children.filter((child) => members.has(child)), unordered }
  })
}

function arrange(type: Mutable<Enum>, ranks: readonly number[], hashOf: (type: Type) => string): void {
  if (new Set(ranks).size < ranks.length) {
    const keyOf = ({ body, name }: Variant): string => `${body ? hashOf(body) : ''} ${name}`
    type.variants = type.variants
      .map((variant, i) => ({
        variant,
        rank: ranks[i]!,
        key: ranks.indexOf(ranks[i]!) === ranks.lastIndexOf(ranks[i]!) ? '' : keyOf(variant),
      }))
      .sort((a, b) => a.rank - b.rank || compareText(a.key, b.key))
      .map(({ variant }, tag) => ({ ...variant, tag }))
  }
  if (!type.mixed) return
  const taken = new Set<string>()
  type.variants = type.variants.map((variant) => {
    let { name } = variant
    for (let n = 2; taken.has(name); n++) name = variant.name + n
    taken.add(name)
    return { ...variant, name }
  })
}

/** From the leaves up, so that no fingerprint is taken of an enum that is still to change. */
function arrangeVariants({ ranks }: Graph, groups: readonly Type[][]): void {
  for (const group of groups) {
    const enums = group.filter((type): type is Enum => ranks.has(type as Enum))
    const hasTies = enums.some((type) => new Set(ranks.get(type)).size < type.variants.length)
    const hashes = hasTies && group.length > 1 ? orderlessHashes(group) : undefined
    for (const type of enums) {
      arrange(type, ranks.get(type)!, (body) => hashes?.get(body) ?? fingerprintOf(body))
      ranks.delete(type)
    }
  }
}

/** Finishes a type and all below it. That fails if the way leads to a type that is waiting for this. */
export function complete(cx: Context, root: Type): boolean {
  const graph = graphOf(cx)
  return graph.complete(root, (isDone) => {
    boxRecursion(componentsOf(root, isDone).flat(), isDone)
    arrangeVariants(graph, componentsOf(root, isDone))
  })
}
