import { untransformed } from './codec.js'
import type { Derived } from './types/type.js'

/** Fits both standard decorators and `experimentalDecorators`. */
export type AnyClassDecorator = (
  target: { readonly prototype: unknown },
  context?: ClassDecoratorContext,
) => void

const record: AnyClassDecorator = (target) => void untransformed.add(target)

/**
 * Derives a serializer, a validator, a view, a deserializer and comparisons for a class.
 * The transformer erases it; if it runs, the first use of the class throws a `SetupError`.
 */
export function Archive(target: { readonly prototype: unknown }, context?: ClassDecoratorContext): void
export function Archive(): AnyClassDecorator
export function Archive(target?: { readonly prototype: unknown }): AnyClassDecorator | void {
  return typeof target === 'function' ? record(target) : record
}

/** Derives the same as `@Archive` for a type that is not a class: `derive<Shape[]>()`. */
export function derive<T>(): Derived<T> {
  const type = { name: 'derive<T>()' }
  untransformed.add(type)
  return type as Derived<T>
}
