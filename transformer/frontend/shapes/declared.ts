import type ts from 'typescript'
import { MAX_VARIANTS } from '../../../packages/schema/index.js'
import { libraryClassOf } from '../library/find.js'
import { fromLibrary } from '../library/shapes.js'
import type { Context } from '../model/context.js'
import { isLibraryClass, type ClassSource } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import {
  depthOf,
  intern,
  invalid,
  lazy,
  literal,
  once,
  parameter,
  union,
  type Env,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { classNameOf, parameterCount } from '../source/classes.js'
import { isStandard } from '../source/symbols.js'
import { mentions } from '../source/text.js'
import { builtin, opaque } from './builtins.js'
import { classGetters, classMembers, indexed, interfaceMembers, isIterable } from './members.js'
import { fromNode } from './syntax.js'
import { isTag } from './unions.js'

/** Past this, type arguments are taken to grow without end, as in `type T<A> = { next: T<A[]> }`. */
const MAX_ARGUMENT_DEPTH = 16

type Generic = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration

function bind(cx: Context, { typeParameters }: Generic, args: readonly Shape[]): Env {
  const env = new Map<ts.Symbol, Shape>()
  typeParameters?.forEach((parameter, index) => {
    const fallback = (): Shape =>
      parameter.default
        ? fromNode(cx, parameter.default, new Map(env))
        : invalid(cx, problems.typeParameter(parameter.name.text))
    env.set(cx.checker.getSymbolAtLocation(parameter.name)!, args[index] ?? fallback())
  })
  return env
}

function enumMember(cx: Context, node: ts.EnumMember): Shape {
  const value = cx.checker.getConstantValue(node)
  const name = cx.ts.isComputedPropertyName(node.name) ? node.name.getText() : node.name.text
  return value === undefined
    ? invalid(cx, problems.enumValue(`${node.parent.name.text}.${name}`))
    : literal(cx, value, name)
}

function enumeration(cx: Context, symbol: ts.Symbol, declarations: readonly ts.EnumDeclaration[]): Shape {
  const all = declarations.flatMap((node) => node.members.map((member) => enumMember(cx, member)))
  const values = all.map((shape) => (shape.kind === 'literal' ? shape.value : shape))
  // A member with an earlier one's value is another name for it.
  const members = all.filter((_, index) => values.indexOf(values[index]) === index)
  const misfit = members.find((shape) => shape.kind === 'literal' && !isTag(shape.value))
  if (
    misfit?.kind === 'literal' &&
    members.length <= MAX_VARIANTS &&
    values.every((value) => typeof value === 'number')
  ) {
    return invalid(cx, problems.enumValue(`${symbol.name}.${misfit.member!}`))
  }
  return union(cx, members, symbol.name, true)
}

export function fromClass(cx: Context, node: ts.ClassLikeDeclaration, args: readonly Shape[]): ObjectShape {
  const env = bind(cx, node, args)
  const built = libraryClassOf(cx, node)
  if (built) return fromLibrary(cx, built, [...env.values()])
  const name = classNameOf(cx, node)
  const members = once(() => classMembers(cx, node, name, env))
  return intern(cx, [node, ...env.values()], () => ({
    kind: 'object',
    name,
    members,
    class: node,
    args: [...env.values()],
    getters: once(() => classGetters(cx, node, name, env)),
    iterable: isIterable([node]),
  }))
}

/** A class on its own. A generic one has placeholders for its arguments. */
export function shapeOfClass(cx: Context, source: ClassSource): ObjectShape {
  const args = Array.from({ length: parameterCount(source) }, (_, index) => parameter(cx, index))
  return isLibraryClass(source) ? fromLibrary(cx, source, args) : fromClass(cx, source, args)
}

/** An alias whose type has to be worked out from its arguments is left to the checker. */
function isComputed(cx: Context, alias: ts.TypeAliasDeclaration): boolean {
  const { ts } = cx
  const isOperation = (node: ts.Node): boolean =>
    ts.isMappedTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) ||
    (ts.isTypeReferenceNode(node) &&
      /^(Partial|Required|Pick|Omit|Exclude|Extract)$/.test(node.typeName.getText()))
  const computes = (node: ts.Node, parameters: Env): boolean =>
    isOperation(node)
      ? mentions(cx, node, parameters)
      : (ts.forEachChild(node, (child) => computes(child, parameters)) ?? false)
  const unknown = alias.typeParameters?.map(() => parameter(cx))
  return unknown !== undefined && computes(alias.type, bind(cx, alias, unknown))
}

/** The shape of a named type, or nothing where only the checker can tell. */
export function fromSymbol(
  cx: Context,
  symbol: ts.Symbol,
  args: readonly Shape[],
  env: Env,
): Shape | undefined {
  const { ts } = cx
  if (symbol.flags & ts.SymbolFlags.TypeParameter)
    return env.get(symbol) ?? invalid(cx, problems.typeParameter(symbol.name))
  const known = builtin(cx, symbol, args)
  if (known) return known
  if (args.some((arg) => depthOf(arg) > MAX_ARGUMENT_DEPTH))
    return invalid(cx, problems.expanding(symbol.name))

  const declarations = symbol.declarations ?? []
  const alias = declarations.find(ts.isTypeAliasDeclaration)
  if (alias) {
    if (isStandard(cx, symbol) || isComputed(cx, alias)) return undefined
    const bound = bind(cx, alias, args)
    return lazy(cx, [alias, ...bound.values()], symbol.name, () => fromNode(cx, alias.type, bound))
  }
  const member = declarations.find(ts.isEnumMember)
  if (member) return enumMember(cx, member)
  const enums = declarations.filter(ts.isEnumDeclaration)
  if (enums.length > 0) return enumeration(cx, symbol, enums)

  const node = declarations.find(ts.isClassLike)
  const interfaces = declarations.filter(ts.isInterfaceDeclaration)
  if (!node && !interfaces[0]) return undefined
  const unsupported = opaque(cx, symbol)
  if (unsupported) return unsupported
  if (node) return fromClass(cx, node, args)
  const bound = bind(cx, interfaces[0]!, args)
  const [{ name, members: elements, heritageClauses }] = interfaces as [ts.InterfaceDeclaration]
  if (
    !heritageClauses &&
    interfaces.length === 1 &&
    elements.length === 1 &&
    ts.isIndexSignatureDeclaration(elements[0]!)
  ) {
    return lazy(cx, [symbol, ...bound.values()], name.text, () => indexed(cx, elements, bound)!)
  }
  const members = once(() => interfaceMembers(cx, interfaces, bound))
  return intern(cx, [symbol, ...bound.values()], () => ({
    kind: 'object',
    name: name.text,
    members,
    iterable: isIterable(interfaces),
  }))
}
