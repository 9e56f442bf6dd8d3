// The literal fields that tell the objects of a union apart.
import type { Literal } from '../../../packages/schema/index.js'
import { alternativesOf, type LiteralShape, type ObjectShape } from '../model/shape.js'
import { compareLiterals, compareText } from '../model/sorting.js'

export function literalField(object: ObjectShape, name: string): LiteralShape | undefined {
  const member = object.members().find((each) => each.name === name)
  const [only, other] = member ? alternativesOf(member.shape) : []
  return only?.kind === 'literal' && !other ? only : undefined
}

/** The values of a field that has nothing but literals, in their order. Otherwise none. */
export function literalsOf(object: ObjectShape, name: string): Literal[] {
  const member = object.members().find((each) => each.name === name)
  const all = member ? alternativesOf(member.shape) : []
  return all.every((each) => each.kind === 'literal')
    ? all.map((each) => each.value).sort(compareLiterals)
    : []
}

/** The names of the objects' fields, earliest first, whatever the order of the objects. */
function namesOf(objects: readonly ObjectShape[]): string[] {
  const places = new Map<string, number>()
  for (const object of objects)
    object.members().forEach(({ name }, i) => places.set(name, Math.min(i, places.get(name) ?? i)))
  return [...places].sort(([a, i], [b, j]) => i - j || compareText(a, b)).map(([name]) => name)
}

/** The field that has one value in each object, and another in each. */
export function discriminantOf(objects: readonly ObjectShape[], unordered: boolean): string | undefined {
  return namesOf(unordered ? objects : objects.slice(0, 1)).find((name) => {
    const literals = objects.map((object) => literalField(object, name))
    return (
      !literals.includes(undefined) && new Set(literals.map((each) => each?.value)).size === objects.length
    )
  })
}

/** Failing that, the field that tells most of them apart. Variants are named and sorted by it. */
export function bestDiscriminantOf(objects: readonly ObjectShape[]): string | undefined {
  let best: [name: string | undefined, count: number] = [undefined, 0]
  for (const name of namesOf(objects)) {
    const values = objects.map((object) => literalsOf(object, name))
    const count = new Set(values.filter((each) => typeof each[0] !== 'undefined').map(String)).size
    if (count > best[1]) best = [name, count]
  }
  return best[0]
}
