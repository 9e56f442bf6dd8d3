// `any` is stored as JSON where someone wrote it. Where it stands for a missing annotation, it is a mistake.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { isStandard } from './symbols.js'

/** The part of an inferred type that says nothing: the `any` of `JSON.parse()`, the `never` of `[]`. */
export function vagueIn(cx: Context, type: ts.Type, seen = new Set<ts.Type>()): ts.Type | undefined {
  const { ts, checker } = cx
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never)) return type
  if (seen.has(type) || type.aliasSymbol) return undefined
  seen.add(type)
  const flags = type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0
  const symbol = type.getSymbol()
  let parts: readonly ts.Type[] = []
  if (type.isUnion()) parts = type.types
  else if (flags & ts.ObjectFlags.Reference && (!symbol || isStandard(cx, symbol))) {
    // An iterator's other arguments are not stored.
    const isIterator = /Iter|Generator/.test(symbol?.name ?? '')
    parts = checker.getTypeArguments(type as ts.TypeReference).slice(0, isIterator ? 1 : undefined)
  } else if (symbol && symbol.flags & ts.SymbolFlags.ObjectLiteral)
    parts = type.getProperties().map((property) => checker.getTypeOfSymbol(property))
  return parts.map((part) => vagueIn(cx, part, seen)).find(Boolean)
}

/** Whether the checker gave a property `any` for want of anything better. */
export function isImplicitlyAny({ ts, checker }: Context, symbol: ts.Symbol): boolean {
  const node = symbol.declarations?.[0]
  const isProperty = node && (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node))
  return Boolean(isProperty && !node.type && checker.getTypeOfSymbol(symbol).flags & ts.TypeFlags.Any)
}
