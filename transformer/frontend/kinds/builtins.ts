import type ts from 'typescript'
import {
  NUMBERS,
  TYPED_ARRAYS,
  type NumberName,
  type TypedArrayName,
} from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { problems } from '../model/problems.js'
import {
  alternativesOf,
  applied,
  intern,
  invalid,
  isPlain,
  isRecord,
  lazy,
  leaf,
  literal,
  object,
  once,
  optional,
  parameter,
  resolve,
  union,
  type Member,
  type ObjectShape,
  type Shape,
} from '../model/shape.js'
import { showShape } from '../model/show.js'
import { compareText } from '../model/sorting.js'
import { isStandard, ownName } from '../source/symbols.js'
import { custom } from './custom.js'
import { platformData, tupleOf } from './encoded.js'
import { foreign, isTextual } from './foreign.js'
import { tagged } from './tags.js'

export function scalar(cx: Context, name: string): Shape | undefined {
  if (name === 'char' || name === 'string' || name === 'boolean') return leaf(cx, { kind: name })
  return Object.hasOwn(NUMBERS, name) ? leaf(cx, { kind: 'number', name: name as NumberName }) : undefined
}

export function fixedArray(cx: Context, element: Shape, size: Shape): Shape {
  const resolved = resolve(size)
  if (resolved.kind === 'parameter') return parameter(cx)
  const length = resolved.kind === 'literal' ? resolved.value : undefined
  return typeof length === 'number' && Number.isInteger(length) && length >= 0
    ? applied(cx, { kind: 'array', length }, [element])
    : invalid(cx, problems.length())
}

function nonZero(cx: Context, integer: Shape): Shape {
  const shape = resolve(integer)
  if (shape.kind === 'parameter') return parameter(cx)
  return shape.kind === 'leaf' && shape.type.kind === 'number' && NUMBERS[shape.type.name].family !== 'float'
    ? leaf(cx, { ...shape.type, range: 'nonzero' })
    : invalid(
        cx,
        problems.unsupported(`NonZero<${showShape(integer)}>`, 'Name an integer type, as in NonZero<u32>.'),
      )
}

/** The shape of a type that `zerive` exports. */
export function own(cx: Context, name: string, args: readonly Shape[]): Shape | undefined {
  const [first, second] = args
  if (name === 'Str') return applied(cx, { kind: 'unsized' }, [scalar(cx, 'string')!])
  if (!first) return scalar(cx, name) ?? foreign(cx, name)
  switch (name) {
    case 'Box':
      return applied(cx, { kind: 'box' }, args)
    case 'Lazy':
    case 'LazyValue':
      return applied(cx, { kind: 'lazy' }, args)
    case 'Bincoded':
      return applied(cx, { kind: 'bincoded' }, args)
    case 'ArchivedVec':
      return applied(cx, { kind: 'vec' }, args)
    case 'Rc':
    case 'Arc':
      return applied(cx, { kind: 'shared', flavor: name === 'Rc' ? 'rc' : 'arc' }, args)
    case 'Weak':
      return applied(cx, { kind: 'option', none: 'null', niche: 'Null' }, [
        applied(cx, { kind: 'shared', flavor: 'weak' }, args),
      ])
    case 'Slice':
      return applied(cx, { kind: 'unsized' }, [applied(cx, { kind: 'vec' }, args)])
    case 'BTreeMap':
    case 'BTreeSet':
    case 'IndexMap':
    case 'IndexSet':
      return applied(cx, { kind: 'map', flavor: name.startsWith('BTree') ? 'btree' : 'index' }, args)
    case 'Tag':
      return second && tagged(cx, first, second)
    case 'CustomHash':
    case 'CustomOrder':
      return custom(cx, name, first)
    case 'NonZero':
      return nonZero(cx, first)
    default:
      return name === 'FixedArray' && second ? fixedArray(cx, first, second) : undefined
  }
}

/** Whether the values of a shape are strings, as the keys of an object are. */
function isText(shape: Shape): boolean {
  if (shape.kind === 'leaf') return shape.type.kind === 'string' || shape.type.kind === 'char'
  if (shape.kind !== 'applied') return false
  const { container, args } = shape
  if (container.kind === 'convert') return isTextual(container.via)
  return ['box', 'shared', 'unsized'].includes(container.kind) && isText(resolve(args[0]!))
}

/** With literal keys, as in `Record<'a' | 'b', T>`, it is an object type with its fields in that order. */
export function record(cx: Context, key: Shape, value: Shape): Shape {
  const keys = alternativesOf(key)
  // Its argument decides whether this is a map or an object type.
  if (keys.some((each) => each.kind === 'parameter')) return parameter(cx)
  if (keys.every((each) => each.kind === 'literal')) {
    const names = keys.map((each) => String(each.value))
    const written = resolve(key)
    if (written.kind === 'union' && written.unordered) names.sort(compareText)
    return object(
      cx,
      'Record',
      names.map((name) => ({ name, shape: value })),
    )
  }
  // Numbers are strings once they are keys, and a symbol is not stored.
  const isWritten = (each: Shape): boolean =>
    isText(each) || (each.kind === 'literal' && typeof each.value === 'string')
  const isNumeric = (each: Shape): boolean => each.kind === 'leaf' && each.type.kind === 'number'
  if (!keys.some((each) => isText(each) || isNumeric(each))) {
    const unknown = keys.find((each) => each.kind === 'invalid')
    return unknown ?? invalid(cx, problems.unsupported(`an object keyed by ${showShape(key)}`, 'Use a Map.'))
  }
  const stored = keys.every(isWritten) && keys.filter(isText).length === 1 ? key : scalar(cx, 'string')!
  return applied(cx, { kind: 'map', flavor: 'hash', record: true }, [stored, value])
}

/** `Partial` of an object type. */
function partial(cx: Context, whole: ObjectShape): Shape {
  const loosen = (each: Member): Member =>
    each.rest
      ? { ...each, shape: anyPartial(cx, each.shape) }
      : { ...each, shape: optional(cx, each.shape, each.published), omittable: true }
  const members = once(() => whole.members().map(loosen))
  return intern(cx, ['partial', whole], () => ({ kind: 'object', name: whole.name, members }))
}

/** `Partial` of a type argument, which the checker cannot be asked about. */
export function anyPartial(cx: Context, shape: Shape): Shape {
  return lazy(cx, ['any partial', shape], showShape(shape), () => {
    const whole = resolve(shape)
    if (whole.kind === 'object') return partial(cx, whole)
    if (whole.kind === 'parameter') return invalid(cx, problems.typeParameter('Partial'))
    if (whole.kind === 'union') {
      const members = whole.members.map((member) => anyPartial(cx, member))
      return union(cx, members, whole.name, whole.declared, whole)
    }
    if (whole.kind !== 'applied') return whole
    const { container, args } = whole
    if (container.kind === 'tuple')
      return tupleOf(
        cx,
        args.map((arg) => ({ shape: arg, arity: 'optional' })),
      )
    const isOpen = isRecord(whole) || (container.kind === 'vec' && !container.typed)
    return isOpen ? applied(cx, container, [...args.slice(0, -1), optional(cx, args.at(-1)!)]) : whole
  })
}

/** `NonNullable`, worked out here because the checker would lose a `Box` inside. */
function present(cx: Context, shape: Shape): Shape {
  const nones = [literal(cx, null), literal(cx, undefined)]
  const resolved = resolve(shape)
  if (resolved.kind === 'applied' && resolved.container.kind === 'option')
    return invalid(
      cx,
      problems.erased(
        resolved.args[0]!.kind === 'applied' && resolved.args[0]!.container.kind === 'shared'
          ? 'Weak'
          : 'Wrapped',
      ),
    )
  if (resolved.kind !== 'union' || !alternativesOf(resolved).some((each) => nones.includes(each)))
    return shape
  const kept = resolved.members
    .filter((member) => !nones.includes(resolve(member)))
    .map((member) => present(cx, member))
  return kept.length === 1 && resolved.tag === undefined
    ? kept[0]!
    : union(cx, kept, undefined, undefined, resolved)
}

function standard(cx: Context, name: string, args: readonly Shape[]): Shape | undefined {
  const [first, second] = args
  if (Object.hasOwn(TYPED_ARRAYS, name)) {
    const typed = name as TypedArrayName
    return applied(cx, { kind: 'vec', typed }, [scalar(cx, TYPED_ARRAYS[typed])!])
  }
  if (!first) return name === 'Date' ? foreign(cx, name) : undefined
  if (/^(Array|ReadonlyArray|Iterable)$/.test(name)) return applied(cx, { kind: 'vec' }, [first])
  if (/^(Generator|IteratorObject|(Iterable|Array|Map|Set|String)Iterator)$/.test(name))
    return applied(cx, { kind: 'vec', only: 'write' }, [first])
  if (/^(Readonly)?(Map|Set)$/.test(name)) return applied(cx, { kind: 'map', flavor: 'hash' }, args)
  if (name === 'Readonly' || name === 'NoInfer') return first
  if (name === 'NonNullable') return lazy(cx, [name, first], showShape(first), () => present(cx, first))
  if (name === 'Partial') return isPlain(first) ? partial(cx, first) : undefined
  return name === 'Record' && second ? record(cx, first, second) : undefined
}

/** The shape of a type that this package or the standard library declares, if it is one that we know. */
export function builtin(cx: Context, symbol: ts.Symbol, args: readonly Shape[]): Shape | undefined {
  const name = ownName(cx, symbol)
  if (name !== undefined) return own(cx, name, args)
  return isStandard(cx, symbol) ? standard(cx, symbol.name, args) : undefined
}

const BYTES = 'Use a Uint8Array.'
const FIXES: Record<string, string> = {
  SharedArrayBuffer: BYTES,
  DataView: BYTES,
  String: 'Write string.',
  Number: 'Write number.',
  Boolean: 'Write boolean.',
}

/**
 * The shape of a class of the platform, which keeps its state where no field shows it. An interface that
 * describes options or JSON has neither a constructor nor methods, and is like any other.
 */
export function ofPlatform(cx: Context, symbol: ts.Symbol): Shape | undefined {
  const { ts, checker } = cx
  const fromNode = symbol.declarations?.some((node) =>
    node.getSourceFile().fileName.includes('/@types/node/'),
  )
  if (!fromNode && !isStandard(cx, symbol)) return undefined
  const isMethod = ({ flags }: ts.Symbol): boolean =>
    (flags & ts.SymbolFlags.Method) !== 0 && !(flags & ts.SymbolFlags.Optional)
  const isClass =
    symbol.flags & ts.SymbolFlags.Value ||
    checker.getDeclaredTypeOfSymbol(symbol).getProperties().some(isMethod)
  if (!isClass) return undefined
  const fix = Object.hasOwn(FIXES, symbol.name) ? FIXES[symbol.name] : undefined
  return platformData(cx, symbol.name) ?? invalid(cx, problems.unsupported(symbol.name, fix))
}
