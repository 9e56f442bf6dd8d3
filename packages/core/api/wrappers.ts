// The transformer reads these from their types, so a wrapper may reach `@With` through any variable.
import type { Type } from '../types/type.js'

/** A wrapper that the transformer knows by name. */
export interface BuiltinWrapper<Name extends string, Args extends readonly unknown[] = []> {
  readonly builtin: Name
  readonly args: Args
}

/** Stores a field of type `From` as a `To`. */
export interface Wrapper<From, To> {
  readonly into: (value: From) => To
  readonly from: (stored: To) => From
}

export type AnyWrapper =
  | BuiltinWrapper<string, readonly unknown[]>
  | { readonly into: (value: never) => unknown; readonly from: (stored: never) => unknown }

/* @__NO_SIDE_EFFECTS__ */
function builtin<Name extends string, Args extends readonly unknown[]>(
  name: Name,
  ...args: Args
): BuiltinWrapper<Name, Args> {
  return { builtin: name, args }
}

/** Stores the field behind a pointer. */
export const AsBox = /* @__PURE__ */ builtin('AsBox')
/** Stores a URL, a number, a bigint, an enum, a UUID or an address as text. */
export const AsString = /* @__PURE__ */ builtin('AsString')
/** Stores a map or a set as a plain list of its entries. */
export const AsVec = /* @__PURE__ */ builtin('AsVec')
/** Stores a `Date` as Rust's `SystemTime`: a `Duration` since 1970. */
export const AsUnixTime = /* @__PURE__ */ builtin('AsUnixTime')
/** Stores anything that JSON can hold as a string. */
export const AsJson = /* @__PURE__ */ builtin('AsJson')
/** Leaves the field out. It reads as its initializer. */
export const Skip = /* @__PURE__ */ builtin('Skip')
/** Stores an option without a tag, in a bit pattern that its value cannot have. */
export const Niche = /* @__PURE__ */ builtin('Niche')
/** Stores the value of an `Rc` or an `Arc` in place, once for each pointer. */
export const Unshare = /* @__PURE__ */ builtin('Unshare')
/** Changes nothing: for the side of `EachEntry` that needs no wrapper. */
export const Identity = /* @__PURE__ */ builtin('Identity')

export type Sentinel = number | bigint | null | 'Zero' | 'NaN' | 'Null' | 'Bool'

/** As `Niche`, with the pattern named: a number that the field never holds, or one of rkyv's strategies. */
export function NicheInto<const N extends Sentinel>(sentinel: N): BuiltinWrapper<'NicheInto', [N]> {
  return builtin('NicheInto', sentinel)
}

/** Applies a wrapper to the value of an option, or to each element of an array or a set. */
export function Each<W extends AnyWrapper>(wrapper: W): BuiltinWrapper<'Each', [W]> {
  return builtin('Each', wrapper)
}

/** Applies one wrapper to each key of a map, and another to each value. */
export function EachEntry<K extends AnyWrapper, V extends AnyWrapper>(
  key: K,
  value: V,
): BuiltinWrapper<'EachEntry', [K, V]> {
  return builtin('EachEntry', key, value)
}

/** Stores the field in the layout of a formula. */
export function AsFormula<F extends Type<unknown>>(formula: F): BuiltinWrapper<'AsFormula', [F]> {
  return builtin('AsFormula', formula)
}

export function defineWrapper<From, To>(wrapper: Wrapper<From, To>): Wrapper<From, To> {
  return wrapper
}
