import type ts from 'typescript'
import { anyPartial } from '../kinds/builtins.js'
import { tupleOf, type Element } from '../kinds/encoded.js'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import {
  applied,
  intern,
  invalid,
  literal,
  once,
  optional,
  resolve,
  union,
  type Env,
  type Shape,
} from '../model/shape.js'
import { lostFromProperties, lostIn } from '../source/erased.js'
import { isStandard, ownName, symbolAt } from '../source/symbols.js'
import { aliasName, isPublished, mentions, nameAround, nameOfReference, textOf } from '../source/text.js'
import { fromSymbol } from './declared.js'
import { asDeclared, fromType } from './inferred.js'
import { intersection } from './intersections.js'
import { indexed, signatureMembers } from './members.js'
import { niched } from './niched.js'
import { wrappedShape } from './wrapping.js'

/** Mapped, conditional and indexed types, which only the checker can work out. */
export function computed(cx: Context, node: ts.TypeNode, env: Env): Shape {
  if (env.size > 0 && mentions(cx, node, env)) return invalid(cx, problems.typeParameter(textOf(node)))
  return (
    lostIn(cx, node) ??
    lostFromProperties(cx, node) ??
    fromType(cx, cx.checker.getTypeFromTypeNode(node), env, node)
  )
}

function reference(cx: Context, node: ts.NodeWithTypeArguments, name: ts.Node, env: Env): Shape {
  const symbol = symbolAt(cx, name)
  if (!symbol?.declarations?.length) return invalid(cx, problems.unresolved(textOf(name)))
  const mark = ownName(cx, symbol)
  const [first, second] = node.typeArguments ?? []
  if (first && mark === 'Wrapped') return wrappedShape(cx, node, fromNode(cx, first, env), env)
  if (first && mark === 'Niched') return niched(cx, fromNode(cx, first, env), second)
  const args = node.typeArguments?.map((arg) => fromNode(cx, arg, env)) ?? []
  const isOpen = env.size > 0 && mentions(cx, node, env)
  // A base's members are also those of the interface that extends it.
  const instance = (): ts.Type | undefined =>
    !isOpen
      ? cx.checker.getTypeFromTypeNode(node)
      : cx.ts.isHeritageClause(node.parent)
        ? env.instance
        : undefined
  const named = fromSymbol(cx, symbol, args, env, instance)
  if (named) return named
  const isPartial = isOpen && symbol.name === 'Partial' && isStandard(cx, symbol)
  return isPartial && args[0] ? anyPartial(cx, args[0]) : computed(cx, node, env)
}

function tuple(cx: Context, node: ts.TupleTypeNode, env: Env): Shape {
  const { ts } = cx
  const elements = node.elements.map((element): Element | undefined => {
    const named = ts.isNamedTupleMember(element) ? element : undefined
    const isOptional = named?.questionToken ?? ts.isOptionalTypeNode(element)
    const isRest = named?.dotDotDotToken ?? ts.isRestTypeNode(element)
    const type = named || isOptional || isRest ? (element as ts.RestTypeNode).type : element
    if (!isRest) return { shape: fromNode(cx, type, env), arity: isOptional ? 'optional' : 'required' }
    return ts.isArrayTypeNode(type)
      ? { shape: fromNode(cx, type.elementType, env), arity: 'rest' }
      : undefined
  })
  return elements.every((each) => each !== undefined) ? tupleOf(cx, elements) : computed(cx, node, env)
}

/** `T['name']` and `T[number]` are what was declared there, which can say more than the checker's type. */
function access(cx: Context, node: ts.IndexedAccessTypeNode, env: Env): Shape {
  const { ts, checker } = cx
  if (mentions(cx, node, env)) return computed(cx, node, env)
  const holder = checker.getTypeFromTypeNode(node.objectType)
  const index = checker.getTypeFromTypeNode(node.indexType)
  if (index.flags & ts.TypeFlags.Number && checker.isArrayType(holder)) {
    const array = resolve(fromNode(cx, node.objectType, env))
    if (array.kind === 'applied' && array.container.kind === 'vec') return array.args[0]!
  }
  const property = index.isStringLiteral() ? holder.getProperty(index.value) : undefined
  const shape = property?.declarations?.length === 1 ? asDeclared(cx, property, env) : undefined
  if (!shape) return computed(cx, node, env)
  return property!.flags & ts.SymbolFlags.Optional
    ? optional(cx, shape, isPublished(property!.declarations![0]!))
    : shape
}

/** The shape of a type as it is written. */
export function fromNode(cx: Context, node: ts.TypeNode, env: Env): Shape {
  const { ts } = cx
  const name = nameOfReference(cx, node)
  if (name) return reference(cx, node, name, env)
  if (ts.isArrayTypeNode(node)) return applied(cx, { kind: 'vec' }, [fromNode(cx, node.elementType, env)])
  if (ts.isTupleTypeNode(node)) return tuple(cx, node, env)
  if (ts.isIntersectionTypeNode(node)) return intersection(cx, node, env)
  if (ts.isIndexedAccessTypeNode(node)) return access(cx, node, env)
  if (ts.isTypeQueryNode(node) && ts.isIdentifier(node.exprName) && !node.typeArguments)
    return fromExpression(cx, node.exprName, env) ?? computed(cx, node, env)
  if (ts.isUnionTypeNode(node)) {
    return union(
      cx,
      node.types.map((member) => fromNode(cx, member, env)),
      aliasName(cx, node),
      undefined,
      { published: isPublished(node) },
    )
  }
  if (
    ts.isParenthesizedTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
  ) {
    return fromNode(cx, node.type, env)
  }
  if (ts.isTypeLiteralNode(node)) {
    const name = nameAround(cx, node)
    // The members of a literal are not those of the interface around it.
    const members = once(() => signatureMembers(cx, node.members, name, new Map(env)))
    return (
      indexed(cx, node.members, env) ??
      intern(cx, [node, ...env.values()], () => ({ kind: 'object', name, members }))
    )
  }
  // Without strictNullChecks, the checker would not tell these two apart from `any`.
  if (node.kind === ts.SyntaxKind.UndefinedKeyword) return literal(cx, undefined)
  if (ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword) return literal(cx, null)
  return ts.isFunctionTypeNode(node) ? invalid(cx, problems.function()) : computed(cx, node, env)
}

/** The type that was written for an expression, if one was. It says more than the checker's does. */
export function fromExpression(cx: Context, node: ts.Expression, env: Env): Shape | undefined {
  const { ts, checker } = cx
  if (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node))
    return fromExpression(cx, node.expression, env)
  if (ts.isAssertionExpression(node))
    return ts.isConstTypeReference(node.type) ? undefined : fromNode(cx, node.type, env)
  if (ts.isNewExpression(node) && node.typeArguments) {
    const symbol = symbolAt(cx, node.expression)
    return (
      symbol &&
      fromSymbol(
        cx,
        symbol,
        node.typeArguments.map((arg) => fromNode(cx, arg, env)),
        env,
      )
    )
  }
  const source = ts.isCallExpression(node)
    ? checker.getResolvedSignature(node)?.declaration
    : symbolAt(cx, node)?.valueDeclaration
  const written = (source as { type?: ts.Node } | undefined)?.type
  if (!written || !ts.isTypeNode(written)) return undefined
  // `let x: typeof x` is TypeScript's to report, and must not be followed for ever.
  if (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) return undefined
  // Narrowing or a generic call may have changed it.
  const same = checker.getTypeFromTypeNode(written) === checker.getTypeAtLocation(node)
  return same ? fromNode(cx, written, env) : undefined
}
