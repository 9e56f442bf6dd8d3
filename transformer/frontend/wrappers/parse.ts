// What the arguments of `@With` are. Their types say so, wherever they were made.
import type ts from 'typescript'
import type { Option } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import type { Shape } from '../model/shape.js'
import { shapeOfTypeType, shapeOfTypeValue } from '../shapes/bindings.js'
import { nichingOf } from '../shapes/niched.js'
import { usesOn } from '../source/decorators.js'
import { ownName, ownValueName, symbolAt } from '../source/symbols.js'
import { nameOfReference, textOf } from '../source/text.js'

export type Wrapper = {
  readonly text: string
  /** The argument of `@With` that it is, or is part of. In `Wrapped`, the name after `typeof`, or else the type. */
  readonly argument: ts.Node
} & (
  | {
      readonly kind: 'builtin'
      readonly name: string
      readonly parts: readonly Wrapper[]
      readonly niche?: Option['niche']
      readonly formula?: Shape
    }
  | {
      readonly kind: 'user'
      readonly from: ts.Type
      readonly to: ts.Type
      /** `To` as it was written, if that can be found. */
      readonly written?: ts.TypeNode
      /** The way from the argument to this wrapper. */
      readonly path: readonly number[]
    }
  | { readonly kind: 'unknown' }
)

/** The call that made a wrapper, or its declared type, found through constants and function results. */
function originOf(
  cx: Context,
  node: ts.Node | undefined,
  depth = 0,
): ts.CallExpression | ts.TypeReferenceNode | undefined {
  const { ts, checker } = cx
  if (!node || depth > 8) return undefined
  if (ts.isParenthesizedExpression(node)) return originOf(cx, node.expression, depth)
  if (ts.isCallExpression(node) && ownValueName(cx, node.expression)) return node
  const source = ts.isCallExpression(node)
    ? checker.getResolvedSignature(node)?.declaration
    : symbolAt(cx, node)?.valueDeclaration
  const { type, initializer, body } = (source ?? {}) as {
    type?: ts.Node
    initializer?: ts.Expression
    body?: ts.ConciseBody
  }
  if (type) return ts.isTypeReferenceNode(type) && ownName(cx, symbolAt(cx, type.typeName)) ? type : undefined
  const result = body && ts.isBlock(body) ? body.statements.find(ts.isReturnStatement)?.expression : body
  return originOf(cx, initializer ?? result, depth + 1)
}

function nicheOf(cx: Context, type: ts.Type, node: ts.Node | undefined): Option['niche'] {
  return node && /^(Number\.)?NaN$/.test(node.getText()) ? 'NaN' : nichingOf(cx, type)
}

function parse(
  cx: Context,
  type: ts.Type,
  node: ts.Node | undefined,
  argument: ts.Node,
  path: readonly number[],
): Wrapper {
  const { ts, checker } = cx
  const text = textOf(node ?? argument)
  const member = (name: string): ts.Type | undefined => {
    const symbol = type.getProperty(name)
    return symbol && checker.getTypeOfSymbol(symbol)
  }
  const origin = originOf(cx, node)
  const name = member('builtin')
  if (name?.isStringLiteral() && checker.isTupleType(member('args') ?? name)) {
    const args = checker.getTypeArguments(member('args') as ts.TypeReference)
    const nodes = origin && ts.isCallExpression(origin) ? origin.arguments : []
    if (name.value === 'AsFormula') {
      const formula = nodes[0] ? shapeOfTypeValue(cx, nodes[0]) : shapeOfTypeType(cx, args[0]!, text)
      return { kind: 'builtin', text, argument, name: name.value, parts: [], formula }
    }
    if (name.value === 'NicheInto')
      return {
        kind: 'builtin',
        text,
        argument,
        name: name.value,
        parts: [],
        niche: nicheOf(cx, args[0]!, nodes[0]),
      }
    return {
      kind: 'builtin',
      text,
      argument,
      name: name.value,
      parts: args.map((arg, i) => parse(cx, arg, nodes[i], argument, [...path, i])),
    }
  }
  const [to, from] = ['into', 'from'].map((method) => member(method)?.getCallSignatures()[0]?.getReturnType())
  if (!to || !from) return { kind: 'unknown', text, argument }
  const written = origin?.typeArguments?.[1]
  const isExact = written && checker.getTypeFromTypeNode(written) === to
  return { kind: 'user', text, from, to, written: isExact ? written : undefined, argument, path }
}

/** The wrappers of a field, in the order in which they meet its value. */
export function wrappersOn(cx: Context, field: ts.Node): Wrapper[] {
  return usesOn(cx, field)
    .flatMap((use) => (use.name === 'With' ? use.arguments : []))
    .map((argument) => parse(cx, cx.checker.getTypeAtLocation(argument), argument, argument, []))
    .reverse()
}

/** The name in `typeof W`, also behind aliases. */
function queriedName(cx: Context, node: ts.TypeNode, depth = 0): ts.Node | undefined {
  const { ts } = cx
  if (ts.isTypeQueryNode(node)) return node.exprName
  if (ts.isImportTypeNode(node) && node.isTypeOf) return node.qualifier
  if (ts.isParenthesizedTypeNode(node)) return queriedName(cx, node.type, depth)
  const name = nameOfReference(cx, node)
  const alias = name && symbolAt(cx, name)?.declarations?.find(ts.isTypeAliasDeclaration)
  return alias && depth < 8 ? queriedName(cx, alias.type, depth + 1) : undefined
}

/** A wrapper that is given by its type. */
export function wrapperOfType(cx: Context, node: ts.TypeNode): Wrapper {
  const name = queriedName(cx, node)
  return parse(cx, cx.checker.getTypeFromTypeNode(node), name, name ?? node, [])
}

export function holdsUserCode(wrapper: Wrapper): boolean {
  return wrapper.kind === 'user' || (wrapper.kind === 'builtin' && wrapper.parts.some(holdsUserCode))
}
