// Applies the wrappers of a field, or of a `Wrapped` type, to its shape.
import type ts from 'typescript'
import type { Converter, WrapperSource } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import type { Direction } from '../model/manifest.js'
import { problems, type Problem } from '../model/problems.js'
import {
  alternativesOf,
  applied,
  invalid,
  lazy,
  literal,
  NO_ENV,
  parameter,
  resolve,
  type Applied,
  type Env,
  type Shape,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { directionOf } from '../shapes/bindings.js'
import { scalar } from '../kinds/builtins.js'
import { foreign } from '../kinds/foreign.js'
import { fromType } from '../shapes/inferred.js'
import { fromNode } from '../shapes/syntax.js'
import type { Property } from '../shapes/wrapping.js'
import { recordsIn } from '../source/records.js'
import { mentions, textOf } from '../source/text.js'
import { captureOf, isWrappable, ownerOf } from './captures.js'
import { constantOf } from './constants.js'
import { asStringConverter, hoist, isWrapped, structureOf, wrapped } from './conversions.js'
import { wrapperOfType, wrappersOn, type Wrapper } from './parse.js'

/** What a wrapper is given: a shape, and the checker's type for its values where that is known. */
interface Subject {
  readonly shape: Shape
  readonly type?: ts.Type
}

/** The type of what a conversion hands on to the next wrapper. */
const storedTypes = new WeakMap<Shape, ts.Type>()

/** Where wrappers are written. */
interface Site {
  /** What an error at run time calls the value. */
  readonly name: string
  direction(): Direction
  /** How generated code gets at the user's functions. */
  sourceOf(wrapper: Wrapper): WrapperSource | Problem
}

class Wrapping {
  constructor(
    private readonly cx: Context,
    private readonly site: Site,
  ) {}

  apply(wrapper: Wrapper, subject: Subject): Shape {
    const { cx } = this
    const looksInside =
      wrapper.kind === 'builtin' && !['AsBox', 'AsJson', 'AsFormula', 'Identity'].includes(wrapper.name)
    const resolved = resolve(subject.shape)
    // As in rkyv, the niche is that of the field as it is stored.
    if (resolved.kind === 'applied' && resolved.container.kind === 'niched')
      return applied(cx, resolved.container, [this.apply(wrapper, { ...subject, shape: resolved.args[0]! })])
    // An object's members may be what is being worked out, as in `next?: Wrapped<Link, typeof AsBox>`.
    const shape = resolved.kind === 'object' && !looksInside ? resolved : structureOf(cx, resolved)
    if (shape.kind === 'parameter' && looksInside) return parameter(cx)
    if (shape.kind === 'invalid' && shape.problem.code === MISFIT) return shape
    if (wrapper.kind === 'unknown') return invalid(cx, problems.notAWrapper(wrapper.text))
    // The value has been converted already, so this wrapper meets what that conversion stores.
    if (isWrapped(shape)) {
      const type = storedTypes.get(shape)
      const result = applied(cx, shape.container, [this.apply(wrapper, { shape: shape.args[0]!, type })])
      if (type) storedTypes.set(result, type)
      return result
    }
    const result =
      wrapper.kind === 'user' ? this.user(wrapper, subject) : this.builtin(wrapper, shape, subject)
    if (typeof result !== 'string') return result
    const shown = subject.type ? cx.checker.typeToString(subject.type) : showShape(subject.shape)
    return invalid(cx, problems.misfit(wrapper.text, shown, result))
  }

  /** Gives the new shape, or says what the wrapper needs. */
  private user(wrapper: Wrapper & { kind: 'user' }, { shape, type }: Subject): Shape | string {
    const { cx } = this
    const { checker } = cx
    const { from, to, written, path } = wrapper
    const before = hoist(shape)
    // `into` must take the field's values, and the field must hold what `from` gives.
    const fits =
      !type || before || (checker.isTypeAssignableTo(type, from) && checker.isTypeAssignableTo(from, type))
    if (!fits) return `a field of type ${checker.typeToString(from)}`
    const source = this.site.sourceOf(wrapper)
    if ('code' in source) return invalid(cx, source)
    const via: Converter = { kind: 'user', ...source, path, field: this.site.name }
    const stored = written ? fromNode(cx, written, NO_ENV) : fromType(cx, to, NO_ENV)
    return this.convert(via, { shape, type }, stored, to)
  }

  private convert(via: Converter, source: Subject, stored: Shape, type?: ts.Type): Shape {
    const result = wrapped(this.cx, via, source.shape, stored, source.type && recordsIn(this.cx, source.type))
    if (type) storedTypes.set(result, type)
    return result
  }

  private builtin(wrapper: Wrapper & { kind: 'builtin' }, shape: Shape, subject: Subject): Shape | string {
    const { cx } = this
    const container = shape.kind === 'applied' ? shape.container : undefined
    const args = shape.kind === 'applied' ? shape.args : []
    const asText = (via: Converter): Shape =>
      this.convert(via, { shape, type: subject.type }, scalar(cx, 'string')!, cx.checker.getStringType())
    switch (wrapper.name) {
      case 'AsBox':
        return applied(cx, { kind: 'box' }, [subject.shape])
      case 'AsVec':
        if (container?.kind === 'vec') return shape
        return container?.kind === 'map'
          ? applied(cx, { ...container, listed: true }, args)
          : 'a map or a set'
      case 'AsJson':
        return asText({ kind: 'builtin', name: 'json' })
      case 'AsString': {
        const via = asStringConverter(cx, shape)
        if (via === 'none') return scalar(cx, 'string')!
        return via ? asText(via) : 'a URL, a number, a bigint, a boolean, an enum, a UUID or an address'
      }
      case 'AsUnixTime':
        if (shape !== resolve(foreign(cx, 'Date')!)) return 'a Date'
        return this.convert({ kind: 'builtin', name: 'unixTime' }, { shape }, foreign(cx, 'Duration')!)
      case 'Unshare': {
        if (container?.kind !== 'shared' || container.flavor === 'weak') return 'an Rc or an Arc'
        const target = resolve(args[0]!)
        return target.kind === 'applied' && target.container.kind === 'unsized' ? target.args[0]! : args[0]!
      }
      case 'Niche':
      case 'NicheInto': {
        const niche = wrapper.name === 'Niche' ? 'Default' : wrapper.niche
        if (!niche) return 'its argument written as a literal'
        if (container?.kind !== 'option') return 'a type with null or undefined'
        return applied(cx, { ...container, niche }, args)
      }
      case 'Each':
      case 'EachEntry': {
        const fits =
          wrapper.parts.length === args.length &&
          ['option', 'vec', 'array', 'map'].includes(container?.kind ?? '')
        if (fits) return this.each(wrapper.parts, shape as Applied, subject.type)
        return wrapper.name === 'Each' ? 'an option, an array or a set' : 'a map'
      }
      case 'AsFormula':
        return applied(cx, { kind: 'formula', direction: this.site.direction() }, [
          subject.shape,
          wrapper.formula!,
        ])
      case 'Identity':
        return subject.shape
      default:
        return 'a whole field, and no other wrapper beside it'
    }
  }

  private each(
    parts: readonly Wrapper[],
    { container, args }: Applied,
    type: ts.Type | undefined,
  ): Shape | string {
    const { cx } = this
    if (container.kind === 'vec' && container.typed) return 'an array that is not a typed array'
    const types = type ? partTypes(cx, type, container.kind) : []
    return applied(
      cx,
      container,
      parts.map((part, i) => this.apply(part, { shape: args[i]!, type: types[i] })),
    )
  }
}

const MISFIT = problems.notAWrapper('').code

function partTypes({ ts, checker }: Context, type: ts.Type, kind: string): readonly (ts.Type | undefined)[] {
  if (kind === 'option') return [type.getNonNullableType()]
  if (kind !== 'map') return [type.getNumberIndexType()]
  const [index] = checker.getIndexInfosOfType(type)
  if (index) return [index.keyType, index.type]
  const collection = type.isIntersection() ? type.types[0]! : type
  return (collection as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference
    ? checker.getTypeArguments(collection as ts.TypeReference)
    : []
}

function skipped(cx: Context, field: Property, shape: Shape): Shape {
  const written = 'initializer' in field ? field.initializer : undefined
  const initializer = written && captureOf(cx, field, written)
  const canBeAbsent = !written && alternativesOf(shape).includes(literal(cx, undefined))
  return initializer || canBeAbsent
    ? applied(cx, { kind: 'skipped', initializer }, [])
    : invalid(cx, problems.noInitializer())
}

/** The shape in which a field is stored. */
export function withWrappers(cx: Context, field: Property, name: string, declared: Shape, env: Env): Shape {
  const wrappers = wrappersOn(cx, field)
  const [only, other] = wrappers
  if (!only || !isWrappable(cx, field)) return declared
  if (wrappers.some(({ argument }) => cx.ts.isSpreadElement(argument))) return invalid(cx, problems.spread())
  // Lazy, since a wrapper looks into types that may lead back to this class.
  return lazy(cx, ['wrapped', field, ...env.values()], showShape(declared), () => {
    if (!other && only.kind === 'builtin' && only.name === 'Skip') return skipped(cx, field, declared)
    const wrapping = new Wrapping(cx, {
      name,
      direction: () => directionOf(cx, ownerOf(cx, field)!),
      sourceOf: ({ argument }) => captureOf(cx, field, argument)!,
    })
    const type =
      env.size > 0 && mentionsParameter(cx, field) ? undefined : cx.checker.getTypeAtLocation(field)
    return wrappers.reduce((shape, wrapper) => wrapping.apply(wrapper, { shape, type }), declared)
  })
}

/** With no initializer to run, only a field that can be `undefined` can be skipped. */
function skippedType(cx: Context, node: ts.Node, declared: Shape): Shape {
  const { ts } = cx
  const { parent } = node
  const field = ts.isPropertySignature(parent) || ts.isPropertyDeclaration(parent) ? parent : undefined
  const canBeAbsent = field?.questionToken ?? alternativesOf(declared).includes(literal(cx, undefined))
  return canBeAbsent && !(field && 'initializer' in field && field.initializer)
    ? applied(cx, { kind: 'skipped' }, [])
    : invalid(cx, problems.skippedType())
}

/** The shape of `Wrapped<T, W>`, where `declared` is that of `T`. */
export function wrappedType(cx: Context, node: ts.NodeWithTypeArguments, declared: Shape, env: Env): Shape {
  const { ts, checker } = cx
  const [written, ...listed] = node.typeArguments!
  const open = listed.find((each) => mentions(cx, each, env))
  if (open) return invalid(cx, problems.wrapperConstant(textOf(open), 'Write typeof with its name here.'))
  const unfold = (): Shape => {
    const wrappers = listed.map((each) => wrapperOfType(cx, each)).reverse()
    const [only, other] = wrappers
    if (!other && only?.kind === 'builtin' && only.name === 'Skip') return skippedType(cx, node, declared)
    const field = ts.findAncestor(
      node,
      (each) => ts.isPropertySignature(each) || ts.isPropertyDeclaration(each),
    )
    const wrapping = new Wrapping(cx, {
      name: (field?.name as Partial<ts.Identifier> | undefined)?.text ?? 'value',
      direction: () => 'both',
      sourceOf(wrapper) {
        const constant = constantOf(
          cx,
          wrappers.find(({ argument }) => argument === wrapper.argument)!,
        )
        return 'code' in constant ? constant : { constant }
      },
    })
    const type = mentions(cx, written!, env) ? undefined : checker.getTypeFromTypeNode(written!)
    return wrappers.reduce((shape, wrapper) => wrapping.apply(wrapper, { shape, type }), declared)
  }
  return lazy(cx, ['Wrapped', node, declared], showShape(declared), unfold, true)
}

/** The checker knows a generic class's field only in terms of its parameters. */
function mentionsParameter({ ts, checker }: Context, field: Property): boolean {
  const isOpen = (node: ts.Node): boolean =>
    (ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node).isTypeParameter()) ||
    (ts.forEachChild(node, isOpen) ?? false)
  return field.type !== undefined && isOpen(field.type)
}
