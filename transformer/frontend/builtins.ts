import type ts from 'typescript'
import { NUMBERS, TYPED_ARRAYS, type NumberName, type TypedArrayName } from '../../packages/schema/index.js'
import type { Context } from './context.js'
import { problems } from './problems.js'
import { alternativesOf, applied, intern, invalid, leaf, resolve, type Shape } from './shape.js'
import { isStandard, ownName } from './symbols.js'

export function scalar(cx: Context, name: string): Shape | undefined {
  if (name === 'char' || name === 'string' || name === 'boolean') return leaf(cx, { kind: name })
  return Object.hasOwn(NUMBERS, name) ? leaf(cx, { kind: 'number', name: name as NumberName }) : undefined
}

export function fixedArray(cx: Context, element: Shape, size: Shape): Shape {
  const resolved = resolve(size)
  if (resolved.kind === 'parameter') return resolved
  const length = resolved.kind === 'literal' ? resolved.value : undefined
  return typeof length === 'number' && Number.isInteger(length) && length >= 0
    ? applied(cx, { kind: 'array', length }, [element])
    : invalid(cx, problems.length())
}

function own(cx: Context, name: string, [first, second]: readonly Shape[]): Shape | undefined {
  if (!first) return scalar(cx, name)
  if (name === 'Box') return applied(cx, { kind: 'box' }, [first])
  return name === 'FixedArray' && second ? fixedArray(cx, first, second) : undefined
}

/** `Record<'a' | 'b', T>` is an object type, with its fields in the order of the union. */
function record(cx: Context, key: Shape, value: Shape): Shape | undefined {
  const keys = alternativesOf(key)
  if (!keys.every((each) => each.kind === 'literal')) return undefined
  const members = keys.map((each) => ({ name: String(each.value), shape: value }))
  return intern(cx, ['record', key, value], () => ({
    kind: 'object',
    name: 'Record',
    members: () => members,
  }))
}

function standard(cx: Context, name: string, [first, second]: readonly Shape[]): Shape | undefined {
  if (Object.hasOwn(TYPED_ARRAYS, name)) {
    const typed = name as TypedArrayName
    return applied(cx, { kind: 'vec', typed }, [scalar(cx, TYPED_ARRAYS[typed])!])
  }
  if (!first) return undefined
  if (name === 'Array' || name === 'ReadonlyArray') return applied(cx, { kind: 'vec' }, [first])
  if (name === 'Readonly' || name === 'NoInfer') return first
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
  Buffer: BYTES,
  ArrayBuffer: BYTES,
  SharedArrayBuffer: BYTES,
  DataView: BYTES,
  String: 'Write string.',
  Number: 'Write number.',
  Boolean: 'Write boolean.',
}

/** An object of the platform keeps its state where no field shows it. */
export function opaque(cx: Context, symbol: ts.Symbol): Shape | undefined {
  const fromNode = symbol.declarations?.some((node) =>
    node.getSourceFile().fileName.includes('/@types/node/'),
  )
  const fix = Object.hasOwn(FIXES, symbol.name) ? FIXES[symbol.name] : undefined
  return fromNode || isStandard(cx, symbol) ? invalid(cx, problems.unsupported(symbol.name, fix)) : undefined
}
