import { NUMBERS, type Converter, type Literal, type RecordMap } from '../../../packages/schema/index.js'
import { urlShape } from '../kinds/encoded.js'
import { isTextual } from '../kinds/foreign.js'
import { asRecord } from '../kinds/rest.js'
import { asOption } from '../kinds/unions.js'
import type { Context } from '../model/context.js'
import { alternativesOf, applied, resolve, type Applied, type Container, type Shape } from '../model/shape.js'

const builtin = (name: string, ...args: (Literal | Converter)[]): Converter => ({
  kind: 'builtin',
  name,
  args,
})

/** A shape without its aliases, and as an option if it is one. */
export function structureOf(cx: Context, shape: Shape): Shape {
  const resolved = resolve(shape)
  return (resolved.kind === 'union' && asOption(cx, resolved)) || asRecord(cx, resolved)
}

type Wrapped = Applied & { readonly container: Container & { kind: 'convert'; source: Shape } }

export function isWrapped(shape: Shape): shape is Wrapped {
  return (
    shape.kind === 'applied' && shape.container.kind === 'convert' && shape.container.source !== undefined
  )
}

const chain = (outer: Converter | undefined, inner: Converter): Converter =>
  outer ? builtin('chain', outer, inner) : inner

/**
 * The conversions that wrappers have put inside a shape, as one conversion of the whole. They usually run
 * element by element, but a wrapper that takes the whole value must be given it converted.
 */
export function hoist(shape: Shape): Converter | undefined {
  // Wrappers build their shapes directly, so there is no alias to look through.
  if (shape.kind !== 'applied') return undefined
  const [first, second] = shape.args.map(hoist)
  if (isWrapped(shape)) return first ? chain(shape.container.via, first) : shape.container.via
  const { container } = shape
  if (container.kind === 'box' || (!first && !second)) return first
  const form =
    container.kind === 'option'
      ? container.none
      : container.kind !== 'map'
        ? 'array'
        : container.record
          ? 'record'
          : shape.args[1]
            ? 'map'
            : 'set'
  return builtin('each', form, first, second)
}

/** The shape of a `source` that a wrapper converts to `stored`. */
export function wrapped(
  cx: Context,
  last: Converter,
  source: Shape,
  stored: Shape,
  records?: RecordMap,
): Shape {
  const whole = chain(hoist(source), last)
  const via = records ? builtin('records', whole, JSON.stringify(records)) : whole
  return applied(cx, { kind: 'convert', via, source }, [stored])
}

/** How `AsString` stores a shape: `none` for one that is text already, and nothing if it cannot. */
export function asStringConverter(cx: Context, shape: Shape): Converter | 'none' | undefined {
  if (shape === urlShape(cx)) return builtin('url')
  if (shape.kind === 'leaf') {
    const { type } = shape
    if (type.kind === 'number')
      return builtin(NUMBERS[type.name].family === 'big' ? 'bigintText' : 'numberText')
    return type.kind === 'boolean' ? builtin('choiceText', false, true) : 'none'
  }
  if (shape.kind === 'applied') {
    const { container } = shape
    return container.kind === 'convert' && isTextual(container.via)
      ? builtin('checkedText', container.via)
      : undefined
  }
  const choices = alternativesOf(shape)
  return choices.every((each) => each.kind === 'literal')
    ? builtin('choiceText', ...choices.map((each) => each.value))
    : undefined
}
