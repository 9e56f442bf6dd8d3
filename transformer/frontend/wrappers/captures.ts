// The user's expressions that generated code needs at run time. They stay in their own module, where
// their names mean what they should, and code elsewhere reaches them through the class.
import type ts from 'typescript'
import type { Captured } from '../../../packages/schema/index.js'
import { classRefOf } from '../source/classes.js'
import { cached, type Context } from '../model/context.js'
import { isDecorated } from '../source/decorators.js'
import { ownName, symbolAt } from '../source/symbols.js'
import { wrappersOn, type Wrapper } from './parse.js'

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

/** Whether an argument of `@With` is spelled with our names alone, so that no other file can change it. */
function isFixed(cx: Context, node: ts.Expression): boolean {
  const { ts } = cx
  if (!ts.isCallExpression(node)) return ownName(cx, symbolAt(cx, node)) !== undefined
  const name = ownName(cx, symbolAt(cx, node.expression))
  if (name === 'NicheInto')
    return node.arguments.every((arg) => !symbolAt(cx, arg)?.valueDeclaration || /NaN$/.test(arg.getText()))
  return (
    name === 'AsFormula' ||
    (name !== undefined && name !== 'defineWrapper' && node.arguments.every((arg) => isFixed(cx, arg)))
  )
}

function needs(cx: Context, field: Field, wrapper: Wrapper): ts.Expression[] {
  const skips = wrapper.kind === 'builtin' && wrapper.name === 'Skip'
  const initializer =
    skips && field.initializer && isMovable(cx, field.initializer) ? [field.initializer] : []
  const argument = wrapper.argument as ts.Expression
  return isFixed(cx, argument) ? initializer : [argument, ...initializer]
}

export function wrappersOfClass(cx: Context, owner: ts.ClassLikeDeclaration): Wrapper[] {
  return fieldsOf(cx, owner).flatMap((field) => wrappersOn(cx, field))
}

export const capturesOf = cached((cx, owner: ts.ClassLikeDeclaration): ts.Expression[] =>
  fieldsOf(cx, owner).flatMap((field) =>
    wrappersOn(cx, field).flatMap((wrapper) => needs(cx, field, wrapper)),
  ),
)

export function captureOf(cx: Context, field: ts.Node, expression: ts.Node): Captured | undefined {
  const owner = ownerOf(cx, field)!
  const index = capturesOf(cx, owner).findIndex((each) => each === expression)
  return index < 0 ? undefined : { owner: classRefOf(cx, owner), index }
}
