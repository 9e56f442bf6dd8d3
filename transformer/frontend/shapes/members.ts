import type ts from 'typescript'
import type { Context } from '../model/context.js'
import { problems, type Problem, type Site } from '../model/problems.js'
import { invalid, literal, optional, resolve, type Env, type Member, type Shape } from '../model/shape.js'
import { lostIn } from '../source/erased.js'
import { symbolAt } from '../source/symbols.js'
import { textOf } from '../source/text.js'
import { record } from './builtins.js'
import { fromType } from './inferred.js'
import { fromExpression, fromNode } from './syntax.js'
import { storedShape, type Property } from './wrapping.js'

/** A field that is declared again takes the new type and keeps its old place. */
export function mergeMembers(members: readonly Member[]): Member[] {
  return [...new Map(members.map((member) => [member.name, member])).values()]
}

/** The fault of a library's type, or of one use of a generic, is shown at the field that uses it. */
function siteOf(node: ts.Node, label: string, env: Env): Site | undefined {
  const concrete = [...env.values()].some((shape) => shape.kind !== 'parameter')
  return concrete || node.getSourceFile().isDeclarationFile ? undefined : { node, label }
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
  if (node.type) return fromNode(cx, node.type, env)
  const initializer = 'initializer' in node ? node.initializer : undefined
  return (
    (initializer && fromExpression(cx, initializer, env)) ??
    lostIn(cx, initializer) ??
    fromType(cx, cx.checker.getTypeAtLocation(node), env)
  )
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
  return {
    name,
    shape: storedShape(cx, node, name, node.questionToken ? optional(cx, shape) : shape, env),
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
  const shape = node.type
    ? fromNode(cx, node.type, env)
    : fromType(cx, cx.checker.getTypeAtLocation(node), env)
  return { name, shape, site: siteOf(node.name, `${owner}.${name}`, env) }
}

/** `{ [key: string]: T }` is a `Record`. */
export function indexed(cx: Context, [only, other]: readonly ts.TypeElement[], env: Env): Shape | undefined {
  const key = only && !other && cx.ts.isIndexSignatureDeclaration(only) && only.parameters[0]?.type
  return key
    ? record(cx, fromNode(cx, key, env), fromNode(cx, (only as ts.IndexSignatureDeclaration).type, env))
    : undefined
}

export function signatureMembers(
  cx: Context,
  nodes: readonly ts.TypeElement[],
  owner: string,
  env: Env,
): Member[] {
  const { ts } = cx
  return nodes.flatMap((node) => {
    if (ts.isPropertySignature(node)) return property(cx, node, owner, env)
    // In an object type, accessors describe a property like any other.
    if (ts.isSetAccessorDeclaration(node)) return []
    if (ts.isGetAccessorDeclaration(node))
      return getterMember(cx, node, owner, env) ?? faulty(cx, node.name, owner, env, problems.fieldName())
    if (node.name) return faulty(cx, node.name, owner, env, problems.function())
    const problem = ts.isIndexSignatureDeclaration(node)
      ? problems.unsupported('an index signature beside other members', 'Move it to a field of its own.')
      : problems.function()
    return { name: textOf(node), shape: invalid(cx, problem), site: siteOf(node, owner, env) }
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
  if (isName && !isValue) return [resolve(fromNode(cx, base, env))]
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
