import { SetupError } from '../base/errors.js'
import { untransformed } from '../codec/link.js'
import type { Derived, DeriveName, Type } from '../types/type.js'
import type { AnyWrapper } from './wrappers.js'

/** The standard context's type refuses a class whose constructor is private or protected. */
type ClassContext = { readonly kind: 'class' }

/** Fits both standard decorators and `experimentalDecorators`. */
export type AnyClassDecorator = (target: { readonly prototype: unknown }, context?: ClassContext) => void

export interface DeriveOptions {
  /** Keeps the key order of every record under this root, except inside other decorated classes. */
  readonly records?: 'ordered'
  /** Generates the code for these uses alone. A call that needs other code throws `NOT_DERIVED`. */
  readonly only?: readonly DeriveName[]
}

export interface ArchiveOptions extends DeriveOptions {
  /** The comparisons to derive, with a build error where one cannot be. By default, all that can. */
  readonly compare?: readonly ('eq' | 'ord')[]
  /** The name of the view's class. */
  readonly archived?: string
  /** A type whose layout this class borrows. Fields match by name. */
  readonly as?: Type<unknown>
}

/** What a class decorator gets from Babel's 2018 form of the proposal, which Next compiles to. */
const isDescriptor = (target: unknown): boolean => (target as ClassContext | undefined)?.kind === 'class'

function record(type: object): object | void {
  if (typeof type !== 'function' && isDescriptor(type)) return { ...type, finisher: record }
  untransformed.set(
    type,
    () =>
      new SetupError(
        'NOT_TRANSFORMED',
        `${(type as Type<unknown>).name} was compiled without Zerive's transformer. Run \`npx zerive init\`: it sets up your tools, or says what is missing.`,
      ),
  )
}

/**
 * Derives a serializer, a validator, a view, a deserializer and comparisons for a class.
 * The transformer erases it; if it runs, the first use of the class throws a `SetupError`.
 */
export function Archive(target: { readonly prototype: unknown }, context?: ClassContext): void
export function Archive(options?: ArchiveOptions): AnyClassDecorator
export function Archive(target?: { readonly prototype: unknown } | ArchiveOptions): unknown {
  return typeof target === 'function' || isDescriptor(target) ? record(target!) : record
}

/** Derives the same as `@Archive` for a type that is not a class: `derive<Shape[]>()`. */
export function derive<T>(options?: DeriveOptions): Derived<T>
export function derive<T>(): Derived<T> {
  const type = { name: 'derive<T>()' }
  record(type)
  return type as Derived<T>
}

/** Fits a field, and with `experimentalDecorators` a parameter property too. */
export type AnyFieldDecorator = (target: unknown, context?: unknown, index?: number) => void

/** Changes how a field is stored. Wrappers apply in reverse: the last one meets the value first. */
export function With(...wrappers: [AnyWrapper, ...AnyWrapper[]]): AnyFieldDecorator
export function With(): AnyFieldDecorator {
  return () => {}
}

type Class = { readonly prototype: unknown }

/** Declares a layout with no meaning of its own, for other classes to write and read. It may be abstract. */
export function Formula(target: Class, context?: ClassContext): void
export function Formula(): AnyClassDecorator
export function Formula(target?: Class): AnyClassDecorator | void {
  return Archive(target!)
}

export interface FormulaOptions {
  /** The one variant of a union formula that the class stands for. */
  readonly variant?: string
}

/** Writes the class as the formula `_F`, or as itself. Without `()`, a line break must follow. */
export function Serialize<_F = unknown>(target: Class, context?: ClassContext): void
export function Serialize<_F = unknown>(options?: FormulaOptions): AnyClassDecorator
export function Serialize(target?: Class | FormulaOptions): AnyClassDecorator | void {
  return Archive(target as Class)
}

/** Reads the class from the formula `_F`, or from itself. Without `()`, a line break must follow. */
export function Deserialize<_F = unknown>(target: Class, context?: ClassContext): void
export function Deserialize<_F = unknown>(options?: FormulaOptions): AnyClassDecorator
export function Deserialize(target?: Class | FormulaOptions): AnyClassDecorator | void {
  return Archive(target as Class)
}
