// Which generic types have to be computed from their arguments. Only the checker can do that, and only for
// a type that it has instantiated itself, so this decides where to start taking its word.
import type ts from 'typescript'
import { cached, type Context } from '../model/context.js'
import { isStandard, ownName, symbolAt } from './symbols.js'
import { mentions, nameOfReference } from './text.js'

/** The generics of the standard library that are worked out on shapes. */
const KNOWN = /^(Readonly|NoInfer|NonNullable|Partial|Record)$/

type Parameters = Pick<ReadonlySet<ts.Symbol>, 'has'>

type Generic = ts.TypeAliasDeclaration | ts.InterfaceDeclaration

type Seen = Set<ts.Symbol | ts.Node>

function parametersOf({ checker }: Context, { typeParameters }: Generic): Parameters {
  return new Set(typeParameters?.map((parameter) => checker.getSymbolAtLocation(parameter.name)!))
}

function isOperation({ ts }: Context, node: ts.Node): boolean {
  return (
    ts.isMappedTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
  )
}

/** An alias with any of these has always been left to the checker, whose order its stored fields then have. */
function hasOperation(cx: Context, node: ts.Node, parameters: Parameters): boolean {
  const isUtility =
    cx.ts.isTypeReferenceNode(node) &&
    /^(Partial|Required|Pick|Omit|Exclude|Extract)$/.test(node.typeName.getText())
  return isUtility || isOperation(cx, node)
    ? mentions(cx, node, parameters)
    : (cx.ts.forEachChild(node, (child) => hasOperation(cx, child, parameters)) ?? false)
}

function computesWith(cx: Context, node: ts.Node, parameters: Parameters, seen: Seen): boolean {
  const { ts } = cx
  const isSignature =
    ts.isFunctionLike(node) && !ts.isIndexSignatureDeclaration(node) && !ts.isGetAccessor(node)
  if (isSignature || !mentions(cx, node, parameters)) return false
  if (isOperation(cx, node) || ts.isTemplateLiteralTypeNode(node) || ts.isTypeQueryNode(node)) return true
  // What is spread into a tuple may be another tuple.
  const spread =
    ts.isRestTypeNode(node) || (ts.isNamedTupleMember(node) && node.dotDotDotToken) ? node.type : undefined
  if (spread && !ts.isArrayTypeNode(spread)) return true
  const name = nameOfReference(cx, node)
  const symbol = name && symbolAt(cx, name)
  if (symbol && isComputedBelow(cx, symbol, seen)) return true
  const given = (node as ts.NodeWithTypeArguments).typeArguments?.length ?? 0
  if (symbol && !seen.has(node) && computesDefault(cx, symbol, given, seen.add(node))) return true
  return ts.forEachChild(node, (child) => computesWith(cx, child, parameters, seen)) ?? false
}

function isComputedBelow(cx: Context, symbol: ts.Symbol, seen: Seen): boolean {
  const { ts } = cx
  if (seen.has(symbol) || ownName(cx, symbol) !== undefined) return false
  seen.add(symbol)
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration)
  if (isStandard(cx, symbol)) return alias !== undefined && !KNOWN.test(symbol.name)
  const generics = alias ? [alias] : (symbol.declarations?.filter(ts.isInterfaceDeclaration) ?? [])
  return generics.some((generic) => {
    if (!generic.typeParameters) return false
    const parameters = parametersOf(cx, generic)
    if (alias && hasOperation(cx, alias.type, parameters)) return true
    return bodyOf(cx, generic).some((part) => computesWith(cx, part, parameters, seen))
  })
}

function bodyOf({ ts }: Context, generic: Generic): ts.Node[] {
  return ts.isTypeAliasDeclaration(generic)
    ? [generic.type]
    : [...(generic.heritageClauses ?? []), ...generic.members]
}

/** Whether a generic uses a parameter past the `given` ones, whose default is computed: `type F<T, R = T['a']> = R`. */
export function computesDefault(
  cx: Context,
  symbol: ts.Symbol,
  given: number,
  seen: Seen = new Set(),
): boolean {
  const { ts, checker } = cx
  const generic = symbol.declarations?.find(
    (each) => ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each),
  )
  const omitted = generic?.typeParameters?.slice(given) ?? []
  return omitted.some(({ name, default: fallback }) => {
    if (!fallback || !computesWith(cx, fallback, parametersOf(cx, generic!), seen)) return false
    const own = new Set([checker.getSymbolAtLocation(name)!])
    const users = [...bodyOf(cx, generic!), ...omitted.flatMap((each) => each.default ?? [])]
    return users.some((part) => mentions(cx, part, own))
  })
}

/** Whether a generic alias, or some member of a generic interface, has to be computed from its arguments. */
export const isComputed = cached((cx, symbol: ts.Symbol): boolean => isComputedBelow(cx, symbol, new Set()))

/** Whether the type at `node` has to be computed from one of the parameters. */
export function needsChecker(cx: Context, node: ts.Node, parameters: Parameters): boolean {
  return computesWith(cx, node, parameters, new Set())
}
