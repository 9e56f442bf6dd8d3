import { posix } from 'node:path'
import type ts from 'typescript'
import type { ClassRef, WrapperRef } from '../../packages/schema/index.js'
import { packManifest } from './library/packing.js'
import type { Context } from './model/context.js'
import type { ClassKey, ClassSource, MemberEntry, ObjectEntry, ShapeEntry } from './model/manifest.js'
import { problems } from './model/problems.js'
import type { Member, ObjectShape, Shape } from './model/shape.js'
import { bindingsOf } from './shapes/bindings.js'
import { shapeOfClass } from './shapes/declared.js'
import { classRefOf, homeOf, sourceOf } from './source/classes.js'
import { isDecorated } from './source/decorators.js'
import { optionsOf } from './source/options.js'

/** Getters and unused type arguments can lead to any type of the project, without being stored. */
const MAX_SHAPES = 20_000

function keyOf(cx: Context, source: ClassSource): ClassKey {
  const { id, name } = classRefOf(cx, source)
  return [id, name, homeOf(cx, source)]
}

/** The manifest of one of the program's own classes. `meet` is told of the wrappers' constants that it names. */
export function describeClass(
  cx: Context,
  node: ts.ClassLikeDeclaration,
  stamp: string,
  meet: (constant: WrapperRef) => void,
): string {
  const indices = new Map<Shape, number>()
  const indexOf = (shape: Shape): number => indices.get(shape) ?? indices.set(shape, indices.size).size - 1
  const bindings = bindingsOf(cx, node)
  const servesFormula = bindings.some((binding) => binding.formula)

  const members = (list: readonly Member[]): MemberEntry[] =>
    list.map(({ name, shape, omittable, accessor, rest }) => {
      if (rest) return [name, indexOf(shape), 0, null, rest]
      if (accessor) return [name, indexOf(shape), omittable ? 1 : 0, accessor]
      return omittable ? [name, indexOf(shape), 1] : [name, indexOf(shape)]
    })
  const objectEntry = (shape: ObjectShape): ObjectEntry => ({
    members: members(shape.members()),
    getters: servesFormula && shape.getters ? members(shape.getters()) : undefined,
    iterable: shape.iterable || undefined,
  })

  function entryOf(shape: Shape): ShapeEntry {
    if (indexOf(shape) > MAX_SHAPES) return ['invalid', problems.expanding(classRefOf(cx, node).name)]
    switch (shape.kind) {
      case 'leaf':
        return ['leaf', shape.type]
      case 'literal':
        return ['literal', { value: shape.value, member: shape.member }]
      case 'union':
        return [
          'union',
          shape.members.map(indexOf),
          {
            name: shape.name,
            declared: shape.declared,
            unordered: shape.unordered,
            published: shape.published,
            tag: shape.tag,
          },
        ]
      case 'applied': {
        // What a wrapper converts is not stored, and need not be anything that we can describe.
        const replace = (key: string, value: unknown): unknown => {
          if (key === 'constant') meet(value as WrapperRef)
          return key === 'owner'
            ? keyOf(cx, sourceOf(value as ClassRef))
            : key === 'source'
              ? undefined
              : value
        }
        return [
          'applied',
          shape.args.map(indexOf),
          JSON.parse(JSON.stringify(shape.container, replace)) as object,
        ]
      }
      case 'object':
        return shape.class && isDecorated(cx, shape.class)
          ? ['class', shape.args?.map(indexOf) ?? [], keyOf(cx, shape.class)]
          : ['object', shape.name, objectEntry(shape)]
      case 'alias':
        return ['alias', shape.name, indexOf(shape.target())]
      case 'invalid':
        return ['invalid', shape.problem]
      case 'parameter':
        return ['parameter', shape.index]
    }
  }

  const { compare, archived, records, only } = optionsOf(cx, node)
  const isPlain = !servesFormula && bindings[0]?.direction === 'both'
  const head = {
    key: keyOf(cx, node),
    file: posix.parse(node.getSourceFile().fileName).name,
    stamp,
    parameters: node.typeParameters?.length,
    compare,
    archived,
    records,
    only,
    ...objectEntry(shapeOfClass(cx, node)),
    bindings: isPlain
      ? undefined
      : bindings.map(({ formula, variant, direction, preferred }) => ({
          formula: formula && indexOf(formula),
          variant,
          direction,
          preferred,
        })),
  }
  const shapes = []
  for (const shape of indices.keys()) shapes.push(entryOf(shape))
  return packManifest({ ...head, shapes })
}
