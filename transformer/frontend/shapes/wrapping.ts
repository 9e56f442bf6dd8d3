// Wrappers are made of shapes, and change the shapes of fields. This is where that circle is closed.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import type { Env, Shape } from '../model/shape.js'

export type Property = ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration

interface Wrapping {
  readonly field: (cx: Context, field: Property, name: string, declared: Shape, env: Env) => Shape
  readonly type: (cx: Context, node: ts.NodeWithTypeArguments, declared: Shape, env: Env) => Shape
}

const wrappings = new WeakMap<Context, Wrapping>()

export function useWrappers(cx: Context, wrapping: Wrapping): void {
  wrappings.set(cx, wrapping)
}

/** The shape in which a field is stored. */
export const storedShape: Wrapping['field'] = (cx, ...field) => wrappings.get(cx)!.field(cx, ...field)

/** The shape of a `Wrapped<T, W>`, given that of its `T`. */
export const wrappedShape: Wrapping['type'] = (cx, ...type) => wrappings.get(cx)!.type(cx, ...type)
