// The user's expressions that generated code needs at run time. They stay in their own module, where
// their names mean what they should, and code elsewhere reaches them through the class.
import type ts from 'typescript'
import type { Captured } from '../../packages/schema/index.js'
import { classRefOf } from './classes.js'
import { cached, type Context } from './context.js'
import { isDecorated } from './decorators.js'
import { symbolAt } from './symbols.js'
import { wrappersOn, type Wrapper } from './wrappers.js'

type Field = ts.PropertyDeclaration | ts.ParameterDeclaration

function fieldsOf({ ts }: Context, owner: ts.ClassLikeDeclaration): Field[] {
  return owner.members.flatMap((member): readonly Field[] => {
    if (ts.isConstructorDeclaration(member))
      return member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
    return ts.isPropertyDeclaration(member) &&
      !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static)
      ? [member]
      : []
  })
}

export function ownerOf({ ts }: Context, field: ts.Node): ts.ClassLikeDeclaration | undefined {
  return ts.findAncestor(field.parent, ts.isClassLike)
}

export function isWrappable(cx: Context, node: ts.Node): boolean {
  const owner = ownerOf(cx, node)
  return owner !== undefined && isDecorated(cx, owner) && fieldsOf(cx, owner).includes(node as Field)
}

/** Whether an initializer means the same outside the constructor. */
function isMovable(cx: Context, initializer: ts.Expression): boolean {
  const { ts } = cx
  const isBound = (node: ts.Node): boolean => {
    if (node.kind === ts.SyntaxKind.SuperKeyword) return true
    if (ts.isPropertyAccessExpression(node)) return isBound(node.expression)
    const symbol = ts.isShorthandPropertyAssignment(node)
      ? cx.checker.getShorthandAssignmentValueSymbol(node)
      : ts.isIdentifier(node)
        ? symbolAt(cx, node)
        : undefined
    const source = symbol?.valueDeclaration
    if (source && ts.isParameter(source) && source.parent === initializer.parent.parent) return true
    return ts.forEachChild(node, isBound) ?? false
  }
  return !isBound(initializer)
}

function needs(cx: Context, field: Field, wrapper: Wrapper): ts.Expression[] {
  if (wrapper.kind !== 'builtin') return wrapper.kind === 'user' ? [wrapper.argument] : []
  if (wrapper.name === 'Skip')
    return field.initializer && isMovable(cx, field.initializer) ? [field.initializer] : []
  return wrapper.parts.flatMap((part) => needs(cx, field, part))
}

export const capturesOf = cached((cx, owner: ts.ClassLikeDeclaration): ts.Expression[] => [
  ...new Set(
    fieldsOf(cx, owner).flatMap((field) =>
      wrappersOn(cx, field).flatMap((wrapper) => needs(cx, field, wrapper)),
    ),
  ),
])

export function captureOf(cx: Context, field: ts.Node, expression: ts.Expression): Captured | undefined {
  const owner = ownerOf(cx, field)!
  const index = capturesOf(cx, owner).indexOf(expression)
  return index < 0 ? undefined : { owner: classRefOf(cx, owner), index }
}
