import type ts from 'typescript'
import { cached, type Context } from '../model/context.js'
import type { ClassSource } from '../model/manifest.js'
import { ownValueName } from './symbols.js'

/** One of our decorators, however it is spelled: `@A`, `@A()`, `@A<T>`, `@(z.A)`. */
export interface Use {
  readonly name: string
  readonly node: ts.Decorator
  readonly typeArguments: readonly ts.TypeNode[]
  readonly arguments: readonly ts.Expression[]
}

export function parseDecorator(cx: Context, node: ts.Decorator): Use | undefined {
  const { ts } = cx
  let callee: ts.Expression = node.expression
  let typeArguments: readonly ts.TypeNode[] | undefined
  let args: readonly ts.Expression[] | undefined
  for (; ; callee = callee.expression) {
    if (ts.isCallExpression(callee)) args ??= callee.arguments
    else if (!ts.isParenthesizedExpression(callee) && !ts.isExpressionWithTypeArguments(callee)) break
    if (!ts.isParenthesizedExpression(callee)) typeArguments ??= callee.typeArguments
  }
  const name = ownValueName(cx, callee)
  return name === undefined
    ? undefined
    : { name, node, typeArguments: typeArguments ?? [], arguments: args ?? [] }
}

/** Whether a decorator is what one of ours returned somewhere else, as in `const Text = With(AsString)`. */
export function isIndirect(cx: Context, node: ts.Decorator): boolean {
  const name = cx.checker.getTypeAtLocation(node.expression).aliasSymbol?.name
  return name === 'AnyFieldDecorator' || name === 'AnyClassDecorator'
}

export const usesOn = cached((cx, node: ts.Node): readonly Use[] => {
  const { modifiers } = node as { modifiers?: readonly ts.ModifierLike[] }
  return (
    modifiers?.flatMap((modifier) => (cx.ts.isDecorator(modifier) && parseDecorator(cx, modifier)) || []) ??
    []
  )
})

export const CLASS_DECORATORS: readonly string[] = ['Archive', 'Formula', 'Serialize', 'Deserialize']

export function classUsesOn(cx: Context, node: ts.ClassLikeDeclaration): Use[] {
  return usesOn(cx, node).filter((use) => CLASS_DECORATORS.includes(use.name))
}

export function isDecorated(cx: Context, node: ClassSource): boolean {
  return 'manifest' in node || classUsesOn(cx, node).length > 0
}
