// The checker orders a union by when it first met each member, which changes with unrelated files. Tags
// and offsets must not, so computed types get their order from the declarations that they come from.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { compareText } from '../model/sorting.js'
import { isStandard, symbolAt } from './symbols.js'

/** A type's properties as they are stored: as declared where they all have a declaration, or else by name. */
export function storedOrder(cx: Context, type: ts.Type): readonly ts.Symbol[] {
  if (!type.isIntersection())
    return declarationOrder(cx, type) ?? type.getProperties().toSorted((a, b) => compareText(a.name, b.name))
  const names = new Set(type.types.flatMap((part) => storedOrder(cx, part).map((symbol) => symbol.name)))
  return [...names].flatMap((name) => type.getProperty(name) ?? [])
}

/** A type's properties in the order of their declarations, or nothing if they have no such order. */
function declarationOrder(cx: Context, type: ts.Type): readonly ts.Symbol[] | undefined {
  const { ts } = cx
  if (type.isIntersection()) {
    const parts = type.types.map((part) => declarationOrder(cx, part))
    const names = new Set(parts.flatMap((part) => part?.map((symbol) => symbol.name) ?? []))
    return parts.includes(undefined) ? undefined : [...names].map((name) => type.getProperty(name)!)
  }
  const properties = type.getProperties()
  if (properties.length < 2) return properties
  const placed = properties.flatMap((symbol) =>
    symbol.declarations?.[0] ? { symbol, node: symbol.declarations[0] } : [],
  )
  if (placed.length < properties.length) return undefined
  const ancestry = (node: ts.Node): number => {
    const holder = ts.findAncestor(
      node.parent,
      (each) => ts.isClassLike(each) || ts.isInterfaceDeclaration(each),
    )
    return holder ? depthBelowBases(cx.checker.getTypeAtLocation(holder)) : 0
  }
  const fileOf = (node: ts.Node): string => node.getSourceFile().fileName
  placed.sort(
    ({ node: a }, { node: b }) =>
      ancestry(a) - ancestry(b) || (fileOf(a) === fileOf(b) ? a.pos - b.pos : fileOf(a) < fileOf(b) ? -1 : 1),
  )
  return placed.map(({ symbol }) => symbol)
}

function depthBelowBases(type: ts.Type): number {
  const declared = (type as Partial<ts.TypeReference>).target ?? type
  return Math.max(0, ...(declared.getBaseTypes() ?? []).map((base) => 1 + depthBelowBases(base)))
}

/** Literal types come in two copies, so they are known by their value. */
const keyOf = (type: ts.Type): unknown => (type.isLiteral() ? type.value : type)

/** The members that a type may have, in the order in which its syntax leads to them. */
function candidates(cx: Context, node: ts.TypeNode, seen: Set<ts.Node>): unknown[] {
  const { ts, checker } = cx
  if (seen.has(node)) return []
  seen.add(node)
  const within = (nodes: readonly ts.TypeNode[] = []): unknown[] =>
    nodes.flatMap((each) => candidates(cx, each, seen))
  const typeOf = (each: ts.TypeNode): ts.Type => checker.getTypeFromTypeNode(each)

  if (ts.isParenthesizedTypeNode(node)) return within([node.type])
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return within(node.types)
  if (ts.isArrayTypeNode(node)) return within([node.elementType])
  if (ts.isTemplateLiteralTypeNode(node)) {
    let texts = [node.head.text]
    for (const { type, literal } of node.templateSpans) {
      const parts = candidates(cx, type, new Set(seen))
      texts = texts.flatMap((text) => parts.map((part) => text + String(part) + literal.text))
    }
    return texts
  }
  if (ts.isTypeOperatorNode(node)) {
    if (node.operator !== ts.SyntaxKind.KeyOfKeyword) return within([node.type])
    return declarationOrder(cx, typeOf(node.type))?.map((symbol) => symbol.name) ?? []
  }
  if (ts.isIndexedAccessTypeNode(node)) {
    const object = typeOf(node.objectType)
    if (checker.isTupleType(object)) return checker.getTypeArguments(object as ts.TypeReference).map(keyOf)
    const index = typeOf(node.indexType)
    const holders = object.isUnion() ? (inWrittenOrder(cx, object.types, node.objectType) ?? []) : [object]
    const properties = holders.flatMap(
      (holder) =>
        (index.isStringLiteral() ? holder.getProperty(index.value) : declarationOrder(cx, holder)) ?? [],
    )
    return properties.flatMap((symbol) => {
      const written = (symbol.declarations?.[0] as { type?: ts.TypeNode } | undefined)?.type
      return written ? within([written]) : [keyOf(checker.getTypeOfSymbol(symbol))]
    })
  }
  const symbol = ts.isTypeReferenceNode(node) ? symbolAt(cx, node.typeName) : undefined
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration)
  if (symbol && alias) {
    const args = within((node as ts.TypeReferenceNode).typeArguments)
    return isStandard(cx, symbol) ? args : [...args, ...within([alias.type]), keyOf(typeOf(node))]
  }
  const enums = symbol?.declarations?.filter(ts.isEnumDeclaration) ?? []
  if (enums.length > 0)
    return enums.flatMap((each) => each.members.map((member) => checker.getConstantValue(member)))
  return node.kind === ts.SyntaxKind.BooleanKeyword
    ? [checker.getFalseType(), checker.getTrueType()]
    : [keyOf(typeOf(node))]
}

/** The members of a union in the order that `written` gives them, or nothing if it leaves one out. */
export function inWrittenOrder(
  cx: Context,
  types: readonly ts.Type[],
  written: ts.TypeNode | undefined,
): ts.Type[] | undefined {
  if (types.length === 0) return []
  const order = written ? candidates(cx, written, new Set()) : []
  const placed = types.map((type) => ({ type, place: order.indexOf(keyOf(type)) }))
  if (placed.some(({ place }) => place < 0)) return undefined
  return placed.sort((a, b) => a.place - b.place).map(({ type }) => type)
}
