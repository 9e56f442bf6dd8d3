// Shapes from the checker's types, for where no type is written, or it has to be computed.
import type ts from 'typescript'
import { isPrimitive, withBrands } from '../kinds/brands.js'
import { fixedArray, own, record, scalar } from '../kinds/builtins.js'
import { anyJson, anyObject, tupleOf } from '../kinds/encoded.js'
import { ofLists } from '../kinds/merge.js'
import { restMember } from '../kinds/rest.js'
import type { Context } from '../model/context.js'
import { MAX_MEMBERS, problems } from '../model/problems.js'
import {
  intern,
  invalid,
  lazy,
  literal,
  never,
  once,
  optional,
  union,
  type Env,
  type Member,
  type Shape,
} from '../model/shape.js'
import { compareLiterals, compareText } from '../model/sorting.js'
import { lostIn } from '../source/erased.js'
import { inWrittenOrder, storedOrder } from '../source/order.js'
import { isPublished } from '../source/text.js'
import { isImplicitlyAny } from '../source/vague.js'
import { fromSymbol } from './declared.js'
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
    !(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) ||
    checker.isTupleType(part) ||
    /^(Readonly)?(Array|Map|Set)$/.test(part.symbol?.name)
  const base = type.types.find(isBase)
  if (!base) return undefined
  if (type.types.every((part) => checker.isArrayType(part) || checker.isTupleType(part))) {
    const parts = type.types.map((part) => fromType(cx, part, env))
    const list = ofLists(cx, type, parts)
    if (list) return list
  }
  const brands = new Map(
    type.getProperties().map((property) => [/^__@([A-Z\d]+)@/.exec(property.name)?.[1], property]),
  )
  const named = [...brands.keys()].map(
    (brand) =>
      brand && own(cx, TEXT_BRANDS.find((name) => name.toUpperCase() === brand) ?? brand.toLowerCase(), []),
  )
  const plain = named.find((each) => typeof each === 'object') ?? fromType(cx, base, env)
  const others = isPrimitive(cx, type) ? [] : type.types.filter((part) => part !== base)
  const shape = withBrands(
    cx,
    plain,
    others.flatMap((part) => part.getProperties()),
  )
  if (brands.has('NONZERO')) return own(cx, 'NonZero', [shape])
  if (shape.kind !== 'applied') return shape
  if (brands.has('BTREE') || brands.has('INDEX'))
    return own(cx, brands.has('BTREE') ? 'BTreeMap' : 'IndexMap', shape.args)
  const length = brands.get('LENGTH')
  return length
    ? fixedArray(cx, shape.args[0]!, fromType(cx, checker.getTypeOfSymbol(length).getNonNullableType(), env))
    : shape
}

/** An intersection whose parts rule each other out stays in the checker's unions, as a type without properties. */
const isImpossible = ({ checker }: Context, type: ts.Type): boolean =>
  type.isIntersection() &&
  type.getProperties().length === 0 &&
  checker.isTypeAssignableTo(type, checker.getNeverType())

/** The checker lists an enum's members one by one. All together they are the enum, which may be one of flags. */
function withWholeEnums({ ts, checker }: Context, parts: readonly ts.Type[]): ts.Type[] {
  const wholeOf = (part: ts.Type): ts.Type => {
    const whole = part.flags & ts.TypeFlags.EnumLiteral ? checker.getBaseTypeOfLiteralType(part) : part
    return whole.isUnion() && whole.types.every((member) => parts.includes(member)) ? whole : part
  }
  return [...new Set(parts.map(wholeOf))]
}

function fromUnion(cx: Context, type: ts.UnionType, env: Env, written?: ts.TypeNode): Shape {
  const { TypeFlags: Flags } = cx.ts
  // A template can make this many, and ordering them only to refuse them takes seconds.
  const count = type.types.filter((part) => !(part.flags & (Flags.Null | Flags.VoidLike))).length
  if (count > MAX_MEMBERS) return invalid(cx, problems.tooManyVariants(count))
  const origins = written ? [written] : type.types.flatMap((part) => part.getSymbol()?.declarations ?? [])
  const published = origins.length > 0 && origins.every(isPublished)
  const some = type.getNonNullableType()
  const nones = type.types.filter((part) => part.flags & (Flags.Null | Flags.VoidLike))
  if (some !== type && nones.length > 0) {
    const members = [some, ...nones].map((part) => fromType(cx, part, env, written))
    return union(cx, members, undefined, undefined, { published })
  }
  const possible = type.types.filter((part) => !isImpossible(cx, part))
  const ordered = inWrittenOrder(cx, possible, written)
  const members = (ordered ?? withWholeEnums(cx, possible)).map((part) => fromType(cx, part, env))
  if (ordered) return union(cx, members, undefined, undefined, { published })
  if (members.length === 1) return members[0]!
  // Objects are sorted when their fields are known. Literals are needed sooner, as the keys of a `Record`.
  const literals = members
    .filter((each) => each.kind === 'literal')
    .sort((a, b) => compareLiterals(a.value, b.value))
  const others = members.filter((each) => each.kind !== 'literal')
  return union(cx, [...literals, ...others], undefined, undefined, { published, unordered: true })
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

function member(cx: Context, symbol: ts.Symbol, holder: ts.Type, env: Env): Member[] {
  const { name, flags, declarations = (holder.aliasSymbol ?? holder.getSymbol())?.declarations } = symbol
  const omittable = (flags & cx.ts.SymbolFlags.Optional) !== 0
  const published = declarations?.every(isPublished)
  if (name.startsWith('__@'))
    return omittable && published ? [] : [{ name, shape: invalid(cx, problems.unsupported('a symbol key')) }]
  const type = cx.checker.getTypeOfSymbol(symbol)
  const shape = isImplicitlyAny(cx, symbol)
    ? invalid(cx, problems.vague('any'))
    : (asDeclared(cx, symbol, env) ?? fromType(cx, type, env, writtenTypeOf(cx, symbol)))
  return [{ name, shape: omittable ? optional(cx, shape, published) : shape, omittable, published }]
}

function fromTuple(cx: Context, type: ts.TupleTypeReference, env: Env): Shape {
  const { Required, Optional } = cx.ts.ElementFlags
  const args = cx.checker.getTypeArguments(type)
  return tupleOf(
    cx,
    type.target.elementFlags.map((flags, i) => ({
      shape: argument(cx, args[i]!, 'Tuple', env),
      arity: flags & Required ? 'required' : flags & Optional ? 'optional' : 'rest',
    })),
  )
}

/** An object type by its properties and index signatures, whatever it is called. */
export function structureOfType(cx: Context, type: ts.Type, env: Env): Shape {
  const { ts, checker } = cx
  const indices = checker
    .getIndexInfosOfType(type)
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbol))
  const recordOf = ({ keyType, type: value, declaration }: ts.IndexInfo): Shape =>
    record(cx, fromType(cx, keyType, env), fromType(cx, value, env, declaration?.type))
  const key = [type, ...env.values()]
  const name = type.aliasSymbol?.name ?? 'Object'
  if (indices.length === 1 && type.getProperties().length === 0)
    return lazy(cx, key, name, () => recordOf(indices[0]!))
  const members = once(() => [
    ...storedOrder(cx, type).flatMap((property) => member(cx, property, type, env)),
    ...indices
      .map((index) => restMember(checker.typeToString(index.keyType), recordOf(index)))
      .sort((a, b) => compareText(a.name, b.name)),
  ])
  return intern(cx, key, () => ({ kind: 'object', name, members }))
}

function fromObject(cx: Context, type: ts.Type, env: Env): Shape {
  const { ts, checker } = cx
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return invalid(cx, problems.function())
  if (checker.isTupleType(type)) return fromTuple(cx, type as ts.TupleTypeReference, env)
  const symbol = type.getSymbol()
  if (symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    const isReference = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference
    const outer = isReference ? ((type as ts.TypeReference).target.outerTypeParameters?.length ?? 0) : 0
    const args = isReference ? checker.getTypeArguments(type as ts.TypeReference).slice(outer) : []
    const named = fromSymbol(
      cx,
      symbol,
      args.map((arg) => argument(cx, arg, symbol.name, env)),
      env,
      () => type,
    )
    if (named) return named
  }
  return structureOfType(cx, type, env)
}

const underWay = new Set<ts.Type>()

/** A type can be its own argument, as in `type Tree = Leaf | Tree[]`. Only then is it put off until later. */
function argument(cx: Context, type: ts.Type, name: string, env: Env): Shape {
  if (underWay.has(type))
    return lazy(cx, ['argument', type, ...env.values()], name, () => fromType(cx, type, env))
  underWay.add(type)
  try {
    return fromType(cx, type, env)
  } finally {
    underWay.delete(type)
  }
}

/** `written` is the syntax that the type came from, which can say how a union is ordered. */
export function fromType(cx: Context, type: ts.Type, env: Env, written?: ts.TypeNode): Shape {
  const { ts, checker } = cx
  const show = (): string => checker.typeToString(type)
  // The checker has other `any` types for what it could not resolve.
  if (type === checker.getAnyType() || type.flags & ts.TypeFlags.Unknown) return anyJson(cx)
  if (type.flags & ts.TypeFlags.Any) return invalid(cx, problems.vague(show()))
  if (type.flags & ts.TypeFlags.NonPrimitive) return anyObject(cx)
  if (type.flags & ts.TypeFlags.Never || isImpossible(cx, type)) return never(cx)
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
      lazy(
        cx,
        ['argument', arg, ...env.values()],
        arg.aliasSymbol?.name ?? arg.getSymbol()?.name ?? 'T',
        () => fromType(cx, arg, env),
      ),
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
