import { FIELDS, FINGERPRINT, FORM, REST, TRAITS, type StructView } from '../codec/view-keys.js'

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')

export interface ViewClass {
  new (bytes: Uint8Array, at: number): object
  readonly prototype: object
  /** Keeps the shape of views alive, and with it the engine's optimised code. */
  specimen?: object
}

/** What JSON has no form for gets a readable one: bigints become strings, and typed arrays arrays. */
export function toJson(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value)
  return Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as unknown[], toJson) : value
}

/**
 * Each view class has a constructor of its own and gets its parent only here: a shared constructor
 * would meet so many shapes that the engine would give up on it.
 */
export function extendView(view: ViewClass, fingerprint: string, parent: object, methods: object = {}): void {
  const { prototype } = view
  Object.setPrototypeOf(prototype, parent)
  Object.defineProperty(prototype, FINGERPRINT, { value: fingerprint })
  for (const key of Reflect.ownKeys(methods)) {
    const value: unknown = methods[key as never]
    if (!Object.hasOwn(prototype, key)) Object.defineProperty(prototype, key, { value, writable: true })
  }
  view.specimen = new view(new Uint8Array(0), 0)
}

export function entriesOfView(view: StructView): [string, unknown][] {
  return [...view[FIELDS]!.map((field): [string, unknown] => [field, view[field]]), ...(view[REST] ?? [])]
}

/** The view of the same struct as a variant of another union, where its tag is another. */
export function variantView(view: ViewClass, fingerprint: string): ViewClass {
  const variant = class extends view {}
  Object.defineProperty(variant, 'name', { value: view.name })
  extendView(variant, fingerprint, view.prototype)
  return variant
}

/** A class's views inherit from it, which gives them its methods and makes `instanceof` work. */
export function defineStructView(
  view: ViewClass,
  fingerprint: string,
  name: string,
  fields: string[],
  owner: { prototype: object } = Object,
  traits?: string,
): void {
  const entries = (self: Record<string, unknown>, convert: (value: unknown) => unknown): object =>
    Object.fromEntries(entriesOfView(self).map(([key, value]) => [key, convert(value)]))
  // Node prints the name of an object's class before its fields.
  const shown = { [name]: class {} }[name]!.prototype
  Object.defineProperty(view, 'name', { value: name })
  extendView(view, fingerprint, owner.prototype, {
    [FORM]: 'object',
    [FIELDS]: fields,
    [TRAITS]: traits,
    toJSON(this: Record<string, unknown>): object {
      return entries(this, toJson)
    },
    [INSPECT](this: Record<string, unknown>): unknown {
      return Object.setPrototypeOf(
        entries(this, (value) => value),
        shown,
      )
    },
  })
}
