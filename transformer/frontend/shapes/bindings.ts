// Which formulas a class is written as and read from.
import type ts from 'typescript'
import { withOrderedRecords } from '../kinds/rewrite.js'
import { libraryBindings } from '../library/shapes.js'
import { cached, type Context } from '../model/context.js'
import { isLibraryClass, type ClassSource, type Direction } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import { invalid, NO_ENV, resolve, type Binding, type Shape } from '../model/shape.js'
import { classUsesOn, type Use } from '../source/decorators.js'
import { optionsOf, optionsOfCall, propertiesOf, stringOf } from '../source/options.js'
import { ownValueName, symbolAt } from '../source/symbols.js'
import { textOf } from '../source/text.js'
import { fromClass } from './declared.js'
import { fromType } from './inferred.js'
import { fromNode } from './syntax.js'

/** The shape that a call of `derive` with a type argument asks for. */
export function shapeOfCall(cx: Context, call: ts.CallExpression): Shape {
  const shape = fromNode(cx, call.typeArguments![0]!, NO_ENV)
  return optionsOfCall(cx, call).records ? withOrderedRecords(cx, shape) : shape
}

/** The type that a value stands for: a class, or the result of `derive<T>()`. */
export function shapeOfTypeValue(cx: Context, node: ts.Expression): Shape {
  const { ts, checker } = cx
  const source = ts.isCallExpression(node) ? node : symbolAt(cx, node)?.valueDeclaration
  if (source && ts.isClassLike(source)) return fromClass(cx, source, [])
  const call = source && ts.isVariableDeclaration(source) ? source.initializer : source
  const written =
    call &&
    ts.isCallExpression(call) &&
    ownValueName(cx, call.expression) === 'derive' &&
    call.typeArguments?.[0]
  return written ? shapeOfCall(cx, call) : shapeOfTypeType(cx, checker.getTypeAtLocation(node), textOf(node))
}

/** The same, from the checker's type of such a value. */
export function shapeOfTypeType(cx: Context, type: ts.Type, text: string): Shape {
  const prototype = type.getProperty('prototype')
  const derived =
    type.getSymbol()?.name === 'Derived'
      ? cx.checker.getTypeArguments(type as ts.TypeReference)[0]
      : undefined
  const value = derived ?? (prototype && cx.checker.getTypeOfSymbol(prototype))
  return value
    ? fromType(cx, value, NO_ENV)
    : invalid(cx, problems.unsupported(text, 'Name a class, or the result of derive<T>().'))
}

function parse(cx: Context, owner: ts.ClassLikeDeclaration, use: Use): Binding {
  const {
    name,
    typeArguments: [argument],
  } = use
  if (name === 'Archive' || name === 'Formula') {
    const { as } = name === 'Archive' ? optionsOf(cx, owner) : { as: undefined }
    return {
      formula: as && shapeOfTypeValue(cx, as),
      direction: 'both',
      preferred: true,
      layoutOnly: name === 'Formula',
    }
  }
  const direction = name === 'Serialize' ? 'write' : 'read'
  const written = argument && fromNode(cx, argument, NO_ENV)
  const target = written && resolve(written)
  const isOwn = !target || (target.kind === 'object' && target.class === owner)
  const [option] = propertiesOf(cx, use)
  const variant = option?.[0] === 'variant' && option[2] && !isOwn ? stringOf(cx, option[2]) : undefined
  const unreadable =
    option &&
    variant === undefined &&
    invalid(cx, problems.option(option[0], `@${name}<Formula>({ variant: 'name' })`))
  return { formula: unreadable || (isOwn ? undefined : target), variant, direction, preferred: isOwn }
}

/** One binding for each formula, with the preferred one first. */
export const bindingsOf = cached((cx, owner: ClassSource): readonly Binding[] => {
  if (isLibraryClass(owner)) return libraryBindings(cx, owner)
  const bindings: Binding[] = []
  for (const binding of classUsesOn(cx, owner).map((use) => parse(cx, owner, use))) {
    const index = bindings.findIndex(
      (each) => each.formula === binding.formula && each.variant === binding.variant,
    )
    const known = bindings[index]
    if (!known) bindings.push(binding)
    else if (known.layoutOnly || binding.layoutOnly) bindings[index] = known.layoutOnly ? binding : known
    else if (known.direction !== binding.direction) bindings[index] = { ...known, direction: 'both' }
  }
  return bindings.sort((a, b) => Number(b.preferred) - Number(a.preferred))
})

/** What a class asks of its fields, over all its formulas. */
export function directionOf(cx: Context, owner: ts.ClassLikeDeclaration): Direction {
  const [only, other] = new Set(bindingsOf(cx, owner).map((binding) => binding.direction))
  return only && !other ? only : 'both'
}
