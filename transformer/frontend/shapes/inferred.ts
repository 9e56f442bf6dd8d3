// Shapes from the checker's types, for where no type is written, or it has to be computed.
import type ts from 'typescript'
import { fixedArray, own, record, scalar } from './builtins.js'
import type { Context } from '../model/context.js'
import { fromSymbol } from './declared.js'
import { lostIn } from '../source/erased.js'
import { isPrimitive, withBrands } from './intersections.js'
import { declarationOrder, inWrittenOrder } from '../source/order.js'
import { problems } from '../model/problems.js'
import {
  applied,
  intern,
  invalid,
  literal,
  lazy,
  once,
  optional,
  union,
  type Env,
  type Member,
  type Shape,
} from '../model/shape.js'
import { fromNode } from './syntax.js'

function primitive(cx: Context, type: ts.Type): Shape | undefined {
  const { TypeFlags: Flags } = cx.ts
  if (type.isStringLiteral() || type.isNumberLiteral()) return literal(cx, type.value)
  if (type.flags & Flags.BooleanLiteral) return literal(cx, cx.checker.typeToString(type) === 'true')
  if (type.flags & Flags.Null) return literal(cx, null)
  if (type.flags & Flags.VoidLike) return literal(cx, undefined)
  if (type.flags & Flags.Boolean) return scalar(cx, 'boolean')
  if (type.flags & Flags.Number) return scalar(cx, 'f64')
  if (type.flags & Flags.BigIntLike) return scalar(cx, 'i64')
  return type.flags & Flags.StringLike ? scalar(cx, 'string') : undefined
}

const TEXT_BRANDS = ['Uuid', 'IpAddr', 'Ipv4Addr', 'Ipv6Addr', 'SocketAddr']

/** Our brands are properties keyed by a symbol, whose name the checker spells `__@U8@123`. */
function branded(cx: Context, type: ts.IntersectionType, env: Env): Shape | undefined {
  const { ts, checker } = cx
  const isBase = (part: ts.Type): boolean =>
    !(part.flags & ts.TypeFlags.Object) || /^(Array|Map|Set)$/.test(part.symbol?.name)
  const base = type.types.find(isBase)
  if (!base) return undefined
  const brands = new Map(
    type.getProperties().map((property) => [/^__@([A-Z\d]+)@/.exec(property.name)?.[1], property]),
  )
  const named = [...brands.keys()].map(
    (brand) =>
      brand && own(cx, TEXT_BRANDS.find((name) => name.toUpperCase() === brand) ?? brand.toLowerCase(), []),
  )
  const plain = named.find((each) => typeof each === 'object') ?? fromType(cx, base, env)
  const others = isPrimitive(cx, type) ? [] : type.types.filter((part) => part !== base)
  const shape = withBrands(cx, plain, others)
  if (brands.has('NONZERO')) return own(cx, 'NonZero', [shape])
  if (shape.kind !== 'applied') return shape
  if (brands.has('BTREE') || brands.has('INDEX'))
    return own(cx, brands.has('BTREE') ? 'BTreeMap' : 'IndexMap', shape.args)
  const length = brands.get('LENGTH')
  return length
    ? fixedArray(cx, shape.args[0]!, fromType(cx, checker.getTypeOfSymbol(length).getNonNullableType(), env))
    : shape
}

function fromUnion(cx: Context, type: ts.UnionType, env: Env, written?: ts.TypeNode): Shape {
  const { TypeFlags: Flags } = cx.ts
  const some = type.getNonNullableType()
  const nones = type.types.filter((part) => part.flags & (Flags.Null | Flags.VoidLike))
  if (some !== type && nones.length > 0) {
    return union(
      cx,
      [some, ...nones].map((part) => fromType(cx, part, env, written)),
    )
  }
  const ordered = inWrittenOrder(cx, type.types, written)
  if (!ordered) return invalid(cx, problems.unordered(cx.checker.typeToString(type)))
  return union(
    cx,
    ordered.map((part) => fromType(cx, part, env)),
  )
}

function writtenTypeOf({ ts }: Context, symbol: ts.Symbol): ts.TypeNode | undefined {
  const source = symbol.declarations?.[0]
  return source &&
    (ts.isPropertySignature(source) || ts.isPropertyDeclaration(source) || ts.isParameter(source))
    ? source.type
    : undefined
}

/** `Pick` and `Partial` keep a property's declaration, and mostly its type. Nothing if that has changed. */
export function asDeclared(cx: Context, symbol: ts.Symbol, env: Env): Shape | undefined {
  const { ts, checker } = cx
  const written = writtenTypeOf(cx, symbol)
  if (!written) return undefined
  const omittable = symbol.flags & ts.SymbolFlags.Optional
  const partsOf = (each: ts.Type): readonly ts.Type[] =>
    (each.isUnion() ? each.types : [each]).filter(
      (part) => !(omittable && part.flags & ts.TypeFlags.Undefined),
    )
  const [was, is] = [partsOf(checker.getTypeFromTypeNode(written)), partsOf(checker.getTypeOfSymbol(symbol))]
  const same = was.length === is.length && was.every((part) => is.includes(part))
  // A property whose type is its own is `any` to the checker, and would be followed for ever.
  if (is[0] && is[0].flags & ts.TypeFlags.Any) return undefined
  return same ? fromNode(cx, written, env) : lostIn(cx, written)
}

function member(cx: Context, symbol: ts.Symbol, env: Env): Member {
  if (symbol.name.startsWith('__@'))
    return { name: symbol.name, shape: invalid(cx, problems.unsupported('a symbol key')) }
  const omittable = (symbol.flags & cx.ts.SymbolFlags.Optional) !== 0
  const shape =
    asDeclared(cx, symbol, env) ??
    fromType(cx, cx.checker.getTypeOfSymbol(symbol), env, writtenTypeOf(cx, symbol))
  return { name: symbol.name, shape: omittable ? optional(cx, shape) : shape, omittable }
}

function fromObject(cx: Context, type: ts.Type, env: Env): Shape {
  const { ts, checker } = cx
  const show = (): string => checker.typeToString(type)
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return invalid(cx, problems.function())
  if (checker.isTupleType(type)) {
    const reference = type as ts.TupleTypeReference
    if (reference.target.combinedFlags & ts.ElementFlags.NonRequired) {
      return invalid(cx, problems.unsupported(show(), 'Use a tuple of one length, or an array.'))
    }
    return applied(
      cx,
      { kind: 'tuple' },
      checker.getTypeArguments(reference).map((arg) => fromType(cx, arg, env)),
    )
  }
  const symbol = type.getSymbol()
  if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference
    const outer = isReference ? ((type as ts.TypeReference).target.outerTypeParameters?.length ?? 0) : 0
    const args = isReference ? checker.getTypeArguments(type as ts.TypeReference).slice(outer) : []
    const named = fromSymbol(
      cx,
      symbol,
      args.map((arg) => fromType(cx, arg, env)),
      env,
    )
    if (named) return named
  }
  const [index, another] = checker.getIndexInfosOfType(type)
  if (index && (another || type.getProperties().length > 0)) return invalid(cx, problems.unsupported(show()))
  if (index) {
    return lazy(cx, [type, ...env.values()], show(), () =>
      record(cx, fromType(cx, index.keyType, env), fromType(cx, index.type, env)),
    )
  }
  const properties = declarationOrder(cx, type)
  if (!properties) return invalid(cx, problems.unordered(show()))
  const members = once(() => properties.map((property) => member(cx, property, env)))
  return intern(cx, [type, ...env.values()], () => ({
    kind: 'object',
    name: type.aliasSymbol?.name ?? 'Object',
    members,
  }))
}

/** `written` is the syntax that the type came from, which can say how a union is ordered. */
export function fromType(cx: Context, type: ts.Type, env: Env, written?: ts.TypeNode): Shape {
  const { ts, checker } = cx
  const show = (): string => checker.typeToString(type)
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive))
    return invalid(cx, problems.vague(show()))
  if (type.flags & (ts.TypeFlags.EnumLike | ts.TypeFlags.TypeParameter)) {
    const isThis = type.symbol.flags & ts.SymbolFlags.Class
    if (isThis) return invalid(cx, problems.unsupported('this', 'Name the class.'))
    const named = fromSymbol(cx, type.symbol, [], env)
    if (named) return named
  }
  // An alias that was written has been looked at already, and found to need computing.
  const alias = type.aliasSymbol?.declarations?.find(ts.isTypeAliasDeclaration)
  if (alias && !(written && ts.findAncestor(written, (node) => node === alias))) {
    const args = type.aliasTypeArguments?.map((arg) =>
      lazy(cx, ['argument', arg, ...env.values()], checker.typeToString(arg), () => fromType(cx, arg, env)),
    )
    const named = fromSymbol(cx, type.aliasSymbol!, args ?? [], env)
    if (named) return named
  }
  const simple = primitive(cx, type) ?? (type.isIntersection() ? branded(cx, type, env) : undefined)
  if (simple) return simple
  if (type.isUnion()) return fromUnion(cx, type, env, written)
  return type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
    ? fromObject(cx, type, env)
    : invalid(cx, problems.unsupported(show()))
}
