// A class that serves a formula gets a type with the formula's layout and the class's values. From there
// on it is a type like any other, so every emitter works for it.
import {
  encodingOf,
  fingerprintOf,
  showType,
  type Converter,
  type MapType,
  type Type,
} from '../../../packages/schema/index.js'
import { isSound } from '../checks/verify.js'
import { isTextual } from '../kinds/foreign.js'
import { asRecord } from '../kinds/rest.js'
import { classify } from '../kinds/unions.js'
import { perProgram, type Context } from '../model/context.js'
import { graphOf } from '../model/graph.js'
import type { Direction } from '../model/manifest.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  resolve,
  type Applied,
  type Binding,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { bindingsOf } from '../shapes/bindings.js'
import { isWrapped } from '../wrappers/conversions.js'
import { bindNumber } from './bind-numbers.js'
import { bindNewtype, bindStruct, type Place } from './bind-structs.js'
import { bindEnum, bindVariant } from './bind-unions.js'
import { lower, typeOf } from './lower.js'

const resultsOf = perProgram(() => new Map<unknown, unknown>())

/** One result for each list of keys, which is what lets recursive formulas end. */
export function shared<T>(cx: Context, keys: readonly unknown[], create: () => T): T {
  let table = resultsOf(cx)
  for (const key of keys) {
    if (!table.has(key)) table.set(key, new Map())
    table = table.get(key) as Map<unknown, unknown>
  }
  if (!table.has(table)) table.set(table, create())
  return table.get(table) as T
}

/** Binding looks deep into a formula, so that has to be whole and sound. If not, its faults are the result. */
function withFormula(cx: Context, shape: Shape, use: (formula: Type) => Type): Type {
  const formula = lower(cx, shape)
  return isSound(cx, formula) ? use(formula) : formula
}

export function bindTo(cx: Context, shape: Shape, formulaShape: Shape, direction: Direction): Type {
  const place = { own: showShape(shape), formula: showShape(formulaShape) }
  return withFormula(cx, formulaShape, (formula) => bind(cx, shape, formula, direction, place))
}

const underWay = new Set<Binding>()

export function bindClass(cx: Context, shape: ObjectShape, binding: Binding): Type {
  const { direction, variant } = binding
  if (underWay.has(binding)) return graphOf(cx).fault(problems.circularFormula(shape.name))
  underWay.add(binding)
  try {
    return shared(cx, [shape, binding], () =>
      withFormula(cx, binding.formula!, (formula) => {
        if (variant !== undefined) return bindVariant(cx, shape, formula, variant, direction)
        return formula.kind === 'struct'
          ? bindStruct(cx, shape, formula, direction)
          : bindNewtype(cx, shape, formula, direction)
      }),
    )
  } finally {
    underWay.delete(binding)
  }
}

function mismatch(cx: Context, shape: Shape, formula: Type, direction: Direction, place: Place): Type {
  const [own, stored] = [showShape(shape), showType(formula)]
  const reason = direction === 'read' ? `${stored} does not fit ${own}` : `${own} does not fit ${stored}`
  return graphOf(cx).fault(problems.incompatible(direction, place.own, place.formula, reason))
}

export function bind(cx: Context, shape: Shape, formula: Type, direction: Direction, place: Place): Type {
  const create = (): Type =>
    new Binder(cx, direction, place).bind(shape, formula) ?? mismatch(cx, shape, formula, direction, place)
  return shared(cx, [shape, formula, direction, place], create)
}

/** How a class stores a value does not matter once a formula decides that. */
function simplify(cx: Context, shape: Shape): Shape {
  const resolved = asRecord(cx, resolve(shape))
  if (
    resolved.kind === 'applied' &&
    ['box', 'shared', 'unsized', 'bincoded', 'niched'].includes(resolved.container.kind)
  ) {
    return simplify(cx, resolved.args[0]!)
  }
  const simpler = resolved.kind === 'union' ? classify(cx, resolved) : undefined
  return simpler && simpler.kind !== 'choice' ? simplify(cx, simpler) : resolved
}

const isEncoded = (shape: Shape): boolean =>
  shape.kind === 'applied' && encodingOf(shape.container as Type) !== undefined

/** Each method gives nothing where the shape does not fit. */
class Binder {
  constructor(
    private readonly cx: Context,
    private readonly direction: Direction,
    private readonly place: Place,
  ) {}

  bind(declared: Shape, formula: Type): Type | undefined {
    const { cx } = this
    const graph = graphOf(cx)
    const shape = simplify(cx, declared)
    const container = shape.kind === 'applied' ? shape.container : undefined
    const [first, second] = shape.kind === 'applied' ? shape.args : []
    if (shape.kind === 'parameter') return formula
    if (container?.kind === 'formula') {
      return withFormula(cx, second!, (named) =>
        fingerprintOf(named) === fingerprintOf(formula)
          ? this.inner(first!, formula)
          : mismatch(cx, second!, formula, this.direction, this.place),
      )
    }
    if (formula.kind === 'convert' && this.takes(formula, shape)) return formula
    if (shape.kind === 'invalid') return typeOf(cx, shape)
    if (formula.kind === 'enum' && formula.mixed && typeOf(cx, shape) === formula) return formula
    if (formula.kind === 'shared')
      return {
        ...formula,
        inner: this.inner(shape, formula.inner),
        formula: formula.formula ?? formula.inner,
      }
    if (formula.kind === 'box')
      return graph.later({ ...formula }, () => ({ inner: this.inner(shape, formula.inner) }))
    if (container?.kind === 'lazy')
      return graph.later({ kind: container.kind }, () => ({ inner: this.inner(first!, formula) })) as Type
    if (formula.kind === 'lazy') return this.inner(shape, formula.inner)
    if (formula.kind === 'bincoded')
      return graph.later({ ...formula }, () => ({ inner: this.inner(shape, formula.inner) }))
    if (formula.kind === 'option' && (container?.kind !== 'convert' || isEncoded(shape)))
      return this.option(shape, formula)
    if (formula.kind === 'enum' && formula.mixed && !isWrapped(shape))
      return bindEnum(cx, shape, formula, this.direction, this.place)
    if (container?.kind === 'convert' && isWrapped(shape))
      return this.converted(container.via, first!, formula)
    if (encodingOf(formula) || isEncoded(shape)) return this.encoded(shape, formula)
    if (container?.kind === 'convert') return this.converted(container.via, first!, formula)
    if (formula.kind === 'convert') return this.bind(shape, formula.inner)
    if (formula.kind === 'enum') return bindEnum(cx, shape, formula, this.direction, this.place)
    if (shape.kind === 'object') return this.object(shape, formula)
    return shape.kind === 'applied' ? this.container(shape, formula) : this.scalar(shape, formula)
  }

  private inner(shape: Shape, formula: Type, direction = this.direction): Type {
    return bind(this.cx, shape, formula, direction, this.place)
  }

  private converted(via: Converter, stored: Shape, formula: Type): Type {
    return graphOf(this.cx).later({ kind: 'convert' as const, via }, () => ({
      inner: this.inner(stored, formula),
    }))
  }

  /** JSON text is no string, and an index is no number: both sides must mean the same by their bytes. */
  private encoded(shape: Shape, formula: Type): Type | undefined {
    const theirs = encodingOf(formula)
    if (formula.kind !== 'convert' || !theirs) return undefined
    if (
      shape.kind === 'applied' &&
      JSON.stringify(encodingOf(shape.container as Type)) === JSON.stringify(theirs)
    )
      return this.converted(theirs, shape.args[0]!, formula.inner)
    if (this.direction !== 'write') return undefined
    const isListed = (each: Shape): boolean => each.kind === 'literal' && theirs.args!.includes(each.value)
    const fits =
      theirs.name === 'anyJson' || (theirs.name === 'literalIndex' && alternativesOf(shape).every(isListed))
    return fits ? formula : undefined
  }

  /** Whether a shape is what a conversion of the formula's own converts. */
  private takes(formula: Type & { kind: 'convert' }, shape: Shape): boolean {
    const source = graphOf(this.cx).sources.get(formula)
    if (source) return simplify(this.cx, source) === shape
    if (shape.kind === 'leaf') return shape.type.kind === 'string' && isTextual(formula.via)
    return (
      shape.kind === 'applied' && shape.container.kind === 'convert' && shape.container.via === formula.via
    )
  }

  private option(shape: Shape, formula: Type & { kind: 'option' }): Type | undefined {
    const later = (parts: object, inner: () => Type): Type =>
      graphOf(this.cx).later({ ...formula, ...parts }, () => ({ inner: inner() }))
    if (shape.kind === 'applied' && shape.container.kind === 'option') {
      return later({ none: shape.container.none }, () => this.inner(shape.args[0]!, formula.inner))
    }
    if (this.direction !== 'write') return undefined
    if (shape.kind === 'literal' && shape.value == null)
      return later({ none: String(shape.value) }, () => formula.inner)
    return later({ required: true }, () => this.inner(shape, formula.inner))
  }

  private object(shape: ObjectShape, formula: Type): Type | undefined {
    const { cx, direction } = this
    // A class that serves this formula has code for it already.
    const binding =
      shape.class &&
      bindingsOf(cx, shape.class).find((each) => each.formula && typeOf(cx, each.formula) === formula)
    if (binding && (binding.direction === direction || binding.direction === 'both'))
      return bindClass(cx, shape, binding)
    if (formula.kind === 'struct')
      return typeOf(cx, shape) === formula ? formula : bindStruct(cx, shape, formula, direction)
    const isSequence = formula.kind === 'vec' || formula.kind === 'array' || formula.kind === 'map'
    if (isSequence && direction === 'write' && shape.iterable) return formula
    return binding ? bindNewtype(cx, shape, formula, direction) : undefined
  }

  private container({ container, args }: Applied, formula: Type): Type | undefined {
    const graph = graphOf(this.cx)
    const writes = this.direction === 'write'
    const [first, second] = args as [Shape, Shape | undefined]
    if (formula.kind === 'tuple') {
      const fits = container.kind === 'tuple' && args.length === formula.elements.length
      return fits
        ? graph.later({ ...formula }, () => ({
            elements: args.map((arg, i) => this.inner(arg, formula.elements[i]!)),
          }))
        : undefined
    }
    if (formula.kind === 'map') {
      const entry = container.kind === 'vec' && formula.value ? simplify(this.cx, first) : undefined
      if (container.kind === 'map')
        return this.map({ ...formula, record: container.record, named: container.named }, first, second)
      if (container.kind !== 'vec' || !writes) return undefined
      if (!entry) return this.map(formula, first, undefined)
      const isPair = entry.kind === 'applied' && entry.container.kind === 'tuple' && entry.args.length === 2
      return isPair ? this.map({ ...formula, record: undefined }, entry.args[0]!, entry.args[1]) : undefined
    }
    if (formula.kind !== 'vec' && formula.kind !== 'array') return undefined
    if (container.kind === 'map' && formula.kind === 'vec' && (container.listed || writes)) {
      const { element } = formula
      const [key, value] = !second
        ? [element]
        : element.kind === 'tuple' && element.elements.length === 2
          ? element.elements
          : []
      return key && this.map({ ...container, listed: true, key, value }, first, second)
    }
    if (container.kind === 'array' && formula.kind === 'array' && container.length !== formula.length)
      return undefined
    if (container.kind !== 'vec' && (container.kind !== 'array' || (formula.kind === 'vec' && !writes)))
      return undefined
    const { typed, only } = container.kind === 'vec' ? container : { typed: undefined, only: undefined }
    const isExact =
      typed &&
      formula.kind === 'vec' &&
      fingerprintOf(formula.element) === fingerprintOf(typeOf(this.cx, first))
    if (!writes && (only || (typed && !isExact))) return undefined
    const kept = formula.kind === 'vec' && { typed: isExact ? typed : undefined }
    return graph.later({ ...formula, ...kept }, () => ({ element: this.inner(first, formula.element) }))
  }

  /** A key is hashed and ordered as a whole, so even a reader needs all of it. */
  private map(formula: MapType, key: Shape, value: Shape | undefined): Type | undefined {
    if (!value !== !formula.value) return undefined
    return graphOf(this.cx).later({ ...formula }, () => ({
      key: this.inner(key, formula.key, this.direction === 'write' ? 'write' : 'both'),
      value: value && this.inner(value, formula.value!),
    }))
  }

  private scalar(shape: Shape, formula: Type): Type | undefined {
    const isText = formula.kind === 'string' || formula.kind === 'str' || formula.kind === 'char'
    if (shape.kind === 'leaf') {
      const { type } = shape
      if (type.kind === 'number')
        return formula.kind === 'number' ? bindNumber(type, formula, this.direction) : undefined
      if (type.kind === 'char' && this.direction !== 'write')
        return formula.kind === 'char' ? formula : undefined
      return (type.kind === 'boolean' ? formula.kind === 'boolean' : isText) ? formula : undefined
    }
    const choices = alternativesOf(shape)
    if (formula.kind === 'constant')
      return shape.kind === 'literal' && shape.value === formula.value ? formula : undefined
    // Literals can be written as the type that they belong to, but not read from it.
    const kind = isText ? 'string' : formula.kind
    if (
      this.direction !== 'write' ||
      !choices.every((each) => each.kind === 'literal' && typeof each.value === kind)
    )
      return undefined
    return formula.kind === 'number' ? bindNumber({ kind: 'number', name: 'f64' }, formula, 'write') : formula
  }
}
