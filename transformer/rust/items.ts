// The Rust to be printed, as data. Types are text with full paths, which the printer shortens.
import type { Field, Type } from '../../packages/schema/index.js'

/** A type where a field can say `#[rkyv(with = ...)]`. */
export interface Spelling {
  readonly type: string
  readonly wrapper?: string
}

export interface RustField extends Spelling {
  /** The fields of a tuple struct or a tuple variant have none. */
  readonly name?: string
  readonly source: Type
  /** Absent where the item stands for no struct and no enum. */
  readonly declared?: Field
  readonly notes: readonly string[]
}

export interface RustVariant {
  readonly name: string
  readonly tag: number
  readonly fields: readonly RustField[]
  readonly notes: readonly string[]
}

export type Body =
  | { readonly kind: 'struct'; readonly fields: readonly RustField[] }
  | { readonly kind: 'enum'; readonly variants: readonly RustVariant[] }

export interface Item {
  readonly name: string
  readonly source: Type
  readonly body: Body
}

export interface Alias {
  readonly name: string
  readonly type: string
}

/** A niche that rkyv does not have: one value of an integer type. */
export interface Sentinel {
  readonly name: string
  /** The type that has the niche, and the plain integer with the same bytes. */
  readonly type: string
  readonly integer: string
  readonly value: bigint
}

export function fieldsOf({ body }: Item): readonly RustField[] {
  return body.kind === 'struct' ? body.fields : body.variants.flatMap((variant) => variant.fields)
}
