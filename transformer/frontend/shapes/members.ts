import type ts from 'typescript'
import { withBrands } from '../kinds/brands.js'
import { record } from '../kinds/builtins.js'
import { isJson } from '../kinds/encoded.js'
import { mergeMembers } from '../kinds/merge.js'
import { restMember } from '../kinds/rest.js'
import type { Context } from '../model/context.js'
import { problems, type Problem, type Site } from '../model/problems.js'
import {
  invalid,
  isRecord,
  literal,
  NO_ENV,
  optional,
  resolve,
  type Env,
  type Member,
  type Shape,
} from '../model/shape.js'
import { lostAmong, lostIn } from '../source/erased.js'
import { needsChecker } from '../source/generics.js'
import { isStandard, symbolAt } from '../source/symbols.js'
import { isPublished, mentions, textOf } from '../source/text.js'
import { vagueIn } from '../source/vague.js'
import { fromType, structureOfType } from './inferred.js'
import { fromExpression, fromNode } from './syntax.js'
import { storedShape, type Property } from './wrapping.js'

/** The fault of a library's type, or of one use of a generic, is shown at the field that uses it. */
function siteOf(node: ts.Node, label: string, env: Env): Site | undefined {
  const concrete = [...env.values()].some((shape) => shape.kind !== 'parameter')
  return concrete || isPublished(node) ? undefined : { node, label }
}

function faulty(cx: Context, node: ts.Node, owner: string, env: Env, problem: Problem): Member {
  const name = node.getText()
  return { name, shape: invalid(cx, problem), site: siteOf(node, `${owner}.${name}`, env) }
}

function nameOf({ ts, checker }: Context, name: ts.PropertyName | ts.BindingName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return 'text' in name ? name.text : undefined
  const type = checker.getTypeAtLocation(name.expression)
  return type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined
}

function declaredShape(cx: Context, node: Property, env: Env): Shape {
  // `name?: never` keeps a property out of one variant of a union.
  if (node.questionToken && node.type?.kind === cx.ts.SyntaxKind.NeverKeyword) return literal(cx, undefined)
  if (node.type) return writtenShape(cx, node.type, nameOf(cx, node.name)!, env)
  const initializer = 'initializer' in node ? node.initializer : undefined
  return (
    (initializer && fromExpression(cx, initializer, env)) ??
    lostIn(cx, initializer) ??
    inferredShape(cx, node, env)
  )
}

/** What the checker made of a member that is computed from its interface's arguments, or else what is written. */
function writtenShape(cx: Context, written: ts.TypeNode, name: string, env: Env): Shape {
  const symbol = env.instance && needsChecker(cx, written, env) && env.instance.getProperty(name)
  return symbol
    ? computedShape(cx, cx.checker.getTypeOfSymbol(symbol), written, env)
    : fromNode(cx, written, env)
}

/** The checker knows nothing of a `Box`, whether it is written in the member or in an argument. */
function computedShape(cx: Context, type: ts.Type, written: ts.TypeNode, env: Env): Shape {
  const used = [...env].flatMap(([symbol, arg]) => (mentions(cx, written, new Set([symbol])) ? arg : []))
  return lostIn(cx, written) ?? lostAmong(cx, used) ?? fromType(cx, type, NO_ENV, written)
}

function inferredShape(cx: Context, node: ts.Node, env: Env): Shape {
  const type = cx.checker.getTypeAtLocation(node)
  const vague = vagueIn(cx, type)
  return vague ? invalid(cx, problems.vague(cx.checker.typeToString(vague))) : fromType(cx, type, env)
}

/** Whether `undefined` is read back as no property. For a class, that is as its constructor leaves it. */
function isOmittable({ ts, program }: Context, node: Property): boolean {
  if (!node.questionToken || ts.isParameter(node)) return false
  if (ts.isPropertySignature(node) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient)
    return true
  const { useDefineForClassFields, target = ts.ScriptTarget.ES2022 } = program.getCompilerOptions()
  return !node.initializer && !(useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022)
}

function property(cx: Context, node: Property, owner: string, env: Env): Member {
  const name = nameOf(cx, node.name)
  if (name === undefined) return faulty(cx, node.name, owner, env, problems.fieldName())
  const shape = declaredShape(cx, node, env)
  const published = isPublished(node)
  return {
    name,
    shape: storedShape(cx, node, name, node.questionToken ? optional(cx, shape, published) : shape, env),
    published,
    omittable: isOmittable(cx, node),
    site: siteOf(node.name, `${owner}.${name}`, env),
  }
}

function getterMember(
  cx: Context,
  node: ts.GetAccessorDeclaration,
  owner: string,
  env: Env,
): Member | undefined {
  const name = nameOf(cx, node.name)
  if (name === undefined) return undefined
  const shape = node.type ? writtenShape(cx, node.type, name, env) : inferredShape(cx, node, env)
  return { name, shape, site: siteOf(node.name, `${owner}.${name}`, env) }
}

function recordOf(cx: Context, node: ts.IndexSignatureDeclaration, env: Env): Shape {
  const { checker } = cx
  const key = node.parameters[0]?.type
  if (!key || !node.type) return invalid(cx, problems.vague('any'))
  const info =
    env.instance &&
    needsChecker(cx, node.type, env) &&
    checker.getIndexInfosOfType(env.instance).find((each) => each.declaration === node)
  const value = info ? computedShape(cx, info.type, node.type, env) : fromNode(cx, node.type, env)
  return record(cx, fromNode(cx, key, env), value)
}

/** `{ [key: string]: T }` is a `Record`. */
export function indexed(cx: Context, [only, other]: readonly ts.TypeElement[], env: Env): Shape | undefined {
  return only && !other && cx.ts.isIndexSignatureDeclaration(only) ? recordOf(cx, only, env) : undefined
}

export function signatureMembers(
  cx: Context,
  nodes: readonly ts.TypeElement[],
  owner: string,
  env: Env,
): Member[] {
  const { ts } = cx
  return nodes.flatMap((node) => {
    const name = node.name && nameOf(cx, node.name)
    const canLack = node.questionToken !== undefined && isPublished(node)
    // A symbol names no data, and is mostly a brand.
    if (canLack && name === undefined) return []
    if (ts.isPropertySignature(node)) return property(cx, node, owner, env)
    // In an object type, accessors describe a property like any other.
    if (ts.isSetAccessorDeclaration(node)) return []
    if (ts.isGetAccessorDeclaration(node))
      return getterMember(cx, node, owner, env) ?? faulty(cx, node.name, owner, env, problems.fieldName())
    const method = invalid(cx, problems.function())
    if (canLack) return { name: name!, shape: optional(cx, method, true), omittable: true, published: true }
    if (node.name) return faulty(cx, node.name, owner, env, problems.function())
    if (!ts.isIndexSignatureDeclaration(node))
      return { name: textOf(node), shape: method, site: siteOf(node, owner, env) }
    const key = node.parameters[0]?.type
    if (key?.kind === ts.SyntaxKind.SymbolKeyword && isPublished(node)) return []
    return { ...restMember(key ? textOf(key) : '', recordOf(cx, node, env)), site: siteOf(node, owner, env) }
  })
}

type Heir = ts.ClassLikeDeclaration | ts.InterfaceDeclaration

function basesOf({ ts }: Context, node: Heir): readonly ts.ExpressionWithTypeArguments[] {
  return node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types ?? []
}

/** What a base stands for. A mixin's result is several classes, in the order in which they are constructed. */
function baseShapes(cx: Context, base: ts.ExpressionWithTypeArguments, env: Env): Shape[] {
  const { ts, checker } = cx
  const symbol = symbolAt(cx, base.expression)
  const isName = ts.isIdentifier(base.expression) || ts.isPropertyAccessExpression(base.expression)
  const isValue = symbol?.declarations?.length && !(symbol.flags & ts.SymbolFlags.Type)
  if (isName && !isValue) {
    const isInterface = symbol && symbol.flags & ts.SymbolFlags.Interface
    const args = isInterface ? (base.typeArguments ?? []) : [base]
    const isComputed = env.instance && args.some((arg) => needsChecker(cx, arg, env))
    // The checker does not tell an instance's bases, so all its members stand in. Its own then replace theirs.
    return [resolve(isComputed ? structureOfType(cx, env.instance, NO_ENV) : fromNode(cx, base, env))]
  }
  // Inside a mixin, the base is whatever it is given, which is a part of its own in the result.
  if (checker.getTypeAtLocation(base.expression).isTypeParameter()) return []
  const type = checker.getTypeAtLocation(base)
  const parts = type.isIntersection() ? [...type.types].reverse() : [type]
  return parts.map((part) => resolve(fromType(cx, part, env)))
}

function inherited(cx: Context, node: Heir, owner: string, env: Env): Member[] {
  return basesOf(cx, node).flatMap((base) =>
    baseShapes(cx, base, env).flatMap((shape) => {
      const site = siteOf(base, owner, env)
      if (isRecord(shape)) return { ...restMember('string', shape), site }
      if (isJson(shape)) return []
      if (shape.kind === 'object')
        return shape.members().map((member) => (member.site ? member : { ...member, site }))
      const fault =
        shape.kind === 'invalid'
          ? shape
          : invalid(cx, problems.unsupported(`${textOf(base)} as a base`, 'Keep it in a field.'))
      return { name: textOf(base), shape: fault, site }
    }),
  )
}

/** Whether an interface extends an array, a map or a set. */
export function extendsCollection(cx: Context, symbol: ts.Symbol): boolean {
  const iterator = cx.checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .find((property) => property.name.startsWith('__@iterator'))
  return (
    iterator !== undefined &&
    isStandard(cx, iterator) &&
    cx.checker.getDeclaredTypeOfSymbol(symbol).getProperty('forEach') !== undefined
  )
}

/** The collection that such an interface is, provided that it adds no data for which that has no place. */
export function collectionBase(
  cx: Context,
  symbol: ts.Symbol,
  nodes: readonly ts.InterfaceDeclaration[],
  env: Env,
): Shape {
  const bases = nodes.flatMap((node) => basesOf(cx, node)).flatMap((base) => baseShapes(cx, base, env))
  const base = bases.find((each) => each.kind !== 'object') ?? invalid(cx, problems.unsupported(symbol.name))
  const own = cx.checker.getDeclaredTypeOfSymbol(symbol).getProperties()
  return withBrands(
    cx,
    base,
    own.filter((property) => !isStandard(cx, property)),
  )
}

const unfolding = new Set<ts.Node>()

/** A type that extends itself is TypeScript's to report, and must not hang us meanwhile. */
function guarded(node: ts.Node, unfold: () => Member[]): Member[] {
  if (unfolding.has(node)) return []
  unfolding.add(node)
  try {
    return mergeMembers(unfold())
  } finally {
    unfolding.delete(node)
  }
}

export function interfaceMembers(cx: Context, nodes: readonly ts.InterfaceDeclaration[], env: Env): Member[] {
  const name = nodes[0]!.name.text
  return guarded(nodes[0]!, () => [
    ...nodes.flatMap((node) => inherited(cx, node, name, env)),
    ...nodes.flatMap((node) => signatureMembers(cx, node.members, name, env)),
  ])
}

function classElement(cx: Context, node: ts.ClassElement, owner: string, env: Env): Member[] {
  const { ts } = cx
  if (ts.isConstructorDeclaration(node)) {
    const fields = node.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node))
    return fields.map((parameter) => property(cx, parameter, owner, env))
  }
  const flags = ts.getCombinedModifierFlags(node)
  if (flags & ts.ModifierFlags.Static || !node.name) return []
  if (ts.isPrivateIdentifier(node.name))
    return [faulty(cx, node.name, owner, env, problems.hidden(node.name.text.slice(1)))]
  if (flags & ts.ModifierFlags.Accessor) return [faulty(cx, node.name, owner, env, problems.accessor())]
  return ts.isPropertyDeclaration(node) ? [property(cx, node, owner, env)] : []
}

/** The data that interfaces of the class's name add to it. Their methods are the class's own business. */
function augmentations(cx: Context, node: ts.ClassLikeDeclaration, env: Env): Member[] {
  const symbol = node.name && cx.checker.getSymbolAtLocation(node.name)
  const interfaces = symbol?.declarations?.filter(cx.ts.isInterfaceDeclaration) ?? []
  if (interfaces.length === 0) return []
  const type = cx.checker.getDeclaredTypeOfSymbol(symbol!)
  const isData = ({ name }: Member): boolean => {
    const property = type.getProperty(name)
    if (!property || !(property.flags & cx.ts.SymbolFlags.Property)) return false
    return cx.checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures().length === 0
  }
  return interfaceMembers(cx, interfaces, env).filter(isData)
}

/** An abstract field may be implemented by accessors. It is still stored, but only a setter can take it back. */
function asImplemented({ ts, checker }: Context, node: ts.ClassLikeDeclaration, member: Member): Member {
  // A class expression may have no name, but its keyword leads to its symbol too.
  const keyword = node.getChildren().find((child) => child.kind === ts.SyntaxKind.ClassKeyword)!
  const instance = checker.getDeclaredTypeOfSymbol(checker.getSymbolAtLocation(keyword)!)
  // With mixins, a property has the declarations of all the classes that name it.
  const implementations = (instance.getProperty(member.name)?.declarations ?? []).filter(
    (each) =>
      !ts.isInterfaceDeclaration(each.parent) &&
      !ts.isTypeLiteralNode(each.parent) &&
      !(ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Abstract),
  )
  if (implementations.length === 0 || !implementations.every(ts.isAccessor)) return member
  return { ...member, accessor: implementations.some(ts.isSetAccessor) ? 'setter' : 'getter' }
}

export function classMembers(cx: Context, node: ts.ClassLikeDeclaration, name: string, env: Env): Member[] {
  return guarded(node, () => {
    const own = [
      ...inherited(cx, node, name, env).map((member) => asImplemented(cx, node, member)),
      ...node.members.flatMap((member) => classElement(cx, member, name, env)),
    ]
    const added = augmentations(cx, node, env)
    return [...own, ...added.filter((member) => !own.some((each) => each.name === member.name))]
  })
}

export function classGetters(cx: Context, node: ts.ClassLikeDeclaration, owner: string, env: Env): Member[] {
  const { ts } = cx
  const parents = basesOf(cx, node).flatMap((base) => baseShapes(cx, base, env))
  return guarded(node, () => [
    ...parents.flatMap((parent) => (parent.kind === 'object' && parent.getters?.()) || []),
    ...node.members
      .filter(ts.isGetAccessorDeclaration)
      .filter((getter) => !(ts.getCombinedModifierFlags(getter) & ts.ModifierFlags.Static))
      .flatMap((getter) => getterMember(cx, getter, owner, env) ?? []),
  ])
}

export function isIterable(nodes: readonly (ts.ClassLikeDeclaration | ts.InterfaceDeclaration)[]): boolean {
  const declares = (member: ts.ClassElement | ts.TypeElement): boolean =>
    member.name?.getText() === '[Symbol.iterator]'
  return nodes.some((node) => (node.members as readonly (ts.ClassElement | ts.TypeElement)[]).some(declares))
}
