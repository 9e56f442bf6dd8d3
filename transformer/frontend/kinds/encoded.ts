// Types that rkyv has no counterpart for, each as a conversion to one that it has.
import type { Literal } from '../../../packages/schema/index.js'
import type { Context } from '../model/context.js'
import { applied, leaf, object, optional, type Applied, type Shape } from '../model/shape.js'

export function encoded(cx: Context, name: string, stored: Shape, args?: readonly Literal[]): Shape {
  return applied(cx, { kind: 'convert', via: { kind: 'builtin', name, args } }, [stored])
}

/** The name of the conversion that a shape is by itself, without any wrapper. */
export function conversionOf(shape: Shape): string | undefined {
  if (shape.kind !== 'applied' || shape.container.kind !== 'convert') return undefined
  const { via, source } = shape.container
  return via.kind === 'builtin' && !source ? via.name : undefined
}

const text = (cx: Context): Shape => leaf(cx, { kind: 'string' })

/** `any` and `unknown`. */
export const anyJson = (cx: Context): Shape => encoded(cx, 'anyJson', text(cx))

/** `object`. */
export const anyObject = (cx: Context): Shape => encoded(cx, 'anyObject', text(cx))

export const isJson = (shape: Shape): boolean => /^any(Json|Object)$/.test(conversionOf(shape) ?? '')

export const urlShape = (cx: Context): Shape => encoded(cx, 'url', text(cx))

/** The platform's classes whose whole state can be stored. */
export function platformData(cx: Context, name: string): Shape | undefined {
  const bytes = (): Shape =>
    applied(cx, { kind: 'vec', typed: 'Uint8Array' }, [leaf(cx, { kind: 'number', name: 'u8' })])
  switch (name) {
    case 'URL':
      return urlShape(cx)
    case 'RegExp': {
      const members = ['source', 'flags'].map((field) => ({ name: field, shape: text(cx) }))
      return encoded(cx, 'regExp', object(cx, 'RegExp', members))
    }
    case 'ArrayBuffer':
      return encoded(cx, 'arrayBuffer', bytes())
    case 'Buffer':
      return encoded(cx, 'buffer', bytes())
    case 'Object':
      return anyObject(cx)
    default:
      return undefined
  }
}

export interface Element {
  readonly shape: Shape
  /** The shape of a `rest` element is that of each of its items. */
  readonly arity: 'required' | 'optional' | 'rest'
}

/** A tuple of varying length has an `Option` for each optional element, and a `Vec` for the rest. */
export function tupleOf(cx: Context, elements: readonly Element[]): Shape {
  const parts = elements.map(({ shape, arity }) => {
    if (arity === 'rest') return applied(cx, { kind: 'vec' }, [shape])
    return arity === 'optional' ? optional(cx, shape) : shape
  })
  const tuple = applied(cx, { kind: 'tuple' }, parts)
  if (elements.every(({ arity }) => arity === 'required')) return tuple
  const pattern = elements.map(({ arity }) => ({ required: '1', optional: '?', rest: '*' })[arity]).join('')
  return pattern === '*' ? parts[0]! : encoded(cx, 'openTuple', tuple, [pattern])
}

/** The elements of an array, or of a tuple of any length. Other shapes have none. */
export function elementsOf(shape: Shape): Element[] | undefined {
  if (shape.kind !== 'applied') return undefined
  const { container, args } = shape
  if (container.kind === 'vec') return container.typed ? undefined : [{ shape: args[0]!, arity: 'rest' }]
  if (container.kind === 'tuple') return args.map((each) => ({ shape: each, arity: 'required' }))
  if (container.kind !== 'convert' || conversionOf(shape) !== 'openTuple') return undefined
  const pattern = (container.via as { args: readonly Literal[] }).args[0] as string
  return (args[0] as Applied).args.map((part, index) => {
    if (pattern[index] === '*') return { shape: (part as Applied).args[0]!, arity: 'rest' }
    return { shape: part, arity: pattern[index] === '?' ? 'optional' : 'required' }
  })
}
