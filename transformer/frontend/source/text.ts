// What the syntax around a type says, without working the type out.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { symbolAt } from './symbols.js'

export function textOf(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ')
  return text.length > 80 ? `${text.slice(0, 79)}…` : text
}

export function aliasName({ ts }: Context, { parent }: ts.Node): string | undefined {
  return ts.isTypeAliasDeclaration(parent) ? parent.name.text : undefined
}

/** An object type is called after the alias or the field that it is written in. */
export function nameAround({ ts }: Context, node: ts.Node): string {
  const named = ts.findAncestor(
    node,
    (each) =>
      ts.isTypeAliasDeclaration(each) || ts.isPropertySignature(each) || ts.isPropertyDeclaration(each),
  )
  const name = named && ts.getNameOfDeclaration(named as ts.Declaration)
  return name && ts.isIdentifier(name) ? name.text[0]!.toUpperCase() + name.text.slice(1) : 'Object'
}

/** The name in a type that refers to another by its name. */
export function nameOfReference({ ts }: Context, node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName
  if (ts.isExpressionWithTypeArguments(node) && !ts.isCallExpression(node.expression)) return node.expression
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined
}

/** Whether the user cannot change a declaration. Some packages publish their types as `.ts` files. */
export function isPublished(node: ts.Node): boolean {
  const { isDeclarationFile, fileName } = node.getSourceFile()
  return isDeclarationFile || fileName.includes('/node_modules/')
}

export function mentions(cx: Context, node: ts.Node, env: Pick<ReadonlySet<ts.Symbol>, 'has'>): boolean {
  if (cx.ts.isTypeReferenceNode(node) && env.has(symbolAt(cx, node.typeName)!)) return true
  return cx.ts.forEachChild(node, (child) => mentions(cx, child, env)) ?? false
}
