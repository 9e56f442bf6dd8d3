// Wrappers are made of shapes, and change the shapes of fields. This is where that circle is closed.
import type ts from 'typescript'
import type { Context } from '../model/context.js'
import type { Env, Shape } from '../model/shape.js'

export type Property = ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration

type Wrap = (cx: Context, field: Property, name: string, declared: Shape, env: Env) => Shape

const wraps = new WeakMap<Context, Wrap>()

export function useWrappers(cx: Context, wrap: Wrap): void {
  wraps.set(cx, wrap)
}

/** The shape in which a field is stored. */
export const storedShape: Wrap = (cx, ...field) => wraps.get(cx)!(cx, ...field)
