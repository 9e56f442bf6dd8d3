import type ts from 'typescript'
import { builtin, ofPlatform, scalar } from '../kinds/builtins.js'
import { orderedMembers } from '../kinds/rewrite.js'
import { isTag } from '../kinds/tags.js'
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
  leaf,
  literal,
  once,
  parameter,
  union,
  type Env,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { classNameOf, parameterCount } from '../source/classes.js'
import { computesDefault, isComputed } from '../source/generics.js'
import { optionsOf } from '../source/options.js'
import { isStandard } from '../source/symbols.js'
import {
  classGetters,
  classMembers,
  collectionBase,
  extendsCollection,
  indexed,
  interfaceMembers,
  isIterable,
} from './members.js'
import { fromNode } from './syntax.js'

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
  return value === undefined ? scalar(cx, 'f64')! : literal(cx, value, name)
}

function enumeration(cx: Context, symbol: ts.Symbol, declarations: readonly ts.EnumDeclaration[]): Shape {
  const all = declarations.flatMap((node) => node.members.map((member) => enumMember(cx, member)))
  const values = all.map((shape) => (shape.kind === 'literal' ? shape.value : shape))
  // Numbers that are no tags are mostly flags, whose combinations are values of the enum too.
  if (values.every((value) => typeof value === 'number') && values.some((value) => !isTag(value))) {
    const width = values.every((value) => (value | 0) === value) ? 'i32' : 'i53'
    const members = all.flatMap((each) =>
      each.kind === 'literal' && Number.isFinite(each.value)
        ? [[each.member!, each.value as number] as const]
        : [],
    )
    const name = values.every(Number.isSafeInteger) ? width : 'f64'
    return leaf(cx, { kind: 'number', name, enum: { name: symbol.name, members } })
  }
  // A member with an earlier one's value is another name for it.
  const members = all.filter((_, index) => values.indexOf(values[index]) === index)
  return union(cx, members, symbol.name, true)
}

export function fromClass(cx: Context, node: ts.ClassLikeDeclaration, args: readonly Shape[]): ObjectShape {
  const env = bind(cx, node, args)
  const built = libraryClassOf(cx, node)
  if (built) return fromLibrary(cx, built, [...env.values()])
  const name = classNameOf(cx, node)
  const members = once(() => {
    const declared = classMembers(cx, node, name, env)
    return optionsOf(cx, node).records ? orderedMembers(cx, declared) : declared
  })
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

function fromInterface(
  cx: Context,
  symbol: ts.Symbol,
  nodes: readonly ts.InterfaceDeclaration[],
  args: readonly Shape[],
  instance: ts.Type | undefined,
): Shape {
  const { name, members: elements, heritageClauses } = nodes[0]!
  const env: Env = Object.assign(bind(cx, nodes[0]!, args), { instance })
  const key = [symbol, ...env.values(), ...(instance ? [instance] : [])]
  if (
    !heritageClauses &&
    nodes.length === 1 &&
    elements.length === 1 &&
    cx.ts.isIndexSignatureDeclaration(elements[0]!)
  )
    return lazy(cx, key, name.text, () => indexed(cx, elements, env)!)
  if (heritageClauses && extendsCollection(cx, symbol))
    return lazy(cx, key, name.text, () => collectionBase(cx, symbol, nodes, env))
  const members = once(() => interfaceMembers(cx, nodes, env))
  return intern(cx, key, () => ({ kind: 'object', name: name.text, members, iterable: isIterable(nodes) }))
}

/**
 * The shape of a named type, or nothing where only the checker can tell. `instance` gives the checker's type for
 * it with these arguments, if there is one.
 */
export function fromSymbol(
  cx: Context,
  symbol: ts.Symbol,
  args: readonly Shape[],
  env: Env,
  instance?: () => ts.Type | undefined,
): Shape | undefined {
  const { ts } = cx
  if (symbol.flags & ts.SymbolFlags.TypeParameter)
    return env.get(symbol) ?? invalid(cx, problems.typeParameter(symbol.name))
  const known = builtin(cx, symbol, args)
  if (known) return known
  if (args.some((arg) => depthOf(arg) > MAX_ARGUMENT_DEPTH))
    return invalid(cx, problems.expanding(symbol.name))
  if (computesDefault(cx, symbol, args.length)) return undefined

  const declarations = symbol.declarations ?? []
  const alias = declarations.find(ts.isTypeAliasDeclaration)
  if (alias) {
    if (isStandard(cx, symbol) || isComputed(cx, symbol)) return undefined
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
  const platform = ofPlatform(cx, symbol)
  if (platform) return platform
  if (node) return fromClass(cx, node, args)
  return fromInterface(cx, symbol, interfaces, args, isComputed(cx, symbol) ? instance?.() : undefined)
}
