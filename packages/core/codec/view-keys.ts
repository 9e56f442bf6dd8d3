import type { Codec } from './codec.js'

// Symbols, so that no field name can clash with them.
export const BYTES: unique symbol = /* @__PURE__ */ Symbol.for('zerive.bytes')
export const AT: unique symbol = /* @__PURE__ */ Symbol.for('zerive.at')
export const FINGERPRINT: unique symbol = /* @__PURE__ */ Symbol.for('zerive.fingerprint')

export interface View {
  readonly [BYTES]: Uint8Array
  readonly [AT]: number
  readonly [FINGERPRINT]: string
}

/** By layout, so that the view of a formula serves every class of that formula. */
export function isViewOf(value: unknown, codec: Codec): value is View {
  const fingerprint = (value as View | undefined)?.[FINGERPRINT]
  return fingerprint !== undefined && fingerprint === codec.spec.fingerprint
}

/** On a view, which is none of the platform's collections: the one that it stands for. See `formOf`. */
export const FORM: unique symbol = /* @__PURE__ */ Symbol.for('zerive.form')
/** On a struct's view, whose fields are not its own properties: their names. */
export const FIELDS: unique symbol = /* @__PURE__ */ Symbol.for('zerive.fields')
/** Beside `FIELDS`: a hex digit of `FIELD_TRAITS` for each. Code from an earlier release has none. */
export const TRAITS: unique symbol = /* @__PURE__ */ Symbol.for('zerive.traits')
/** On the view of a struct with an index signature: the map of its other properties. */
export const REST: unique symbol = /* @__PURE__ */ Symbol.for('zerive.rest')

export interface StructView {
  readonly [FIELDS]?: readonly string[]
  readonly [TRAITS]?: string
  readonly [REST]?: ReadonlyMap<string, unknown>
  readonly [field: string]: unknown
}

export function entriesOfView(view: StructView): [string, unknown][] {
  return [...view[FIELDS]!.map((field): [string, unknown] => [field, view[field]]), ...(view[REST] ?? [])]
}
