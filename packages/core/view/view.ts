import { CLASS } from '../codec/codec.js'
import { checkReadable } from '../codec/intact.js'
import {
  entriesOfView,
  AT,
  BYTES,
  FIELDS,
  FINGERPRINT,
  FORM,
  TRAITS,
  type StructView,
  type View,
} from '../codec/view-keys.js'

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

const needsConverting = (value: unknown): boolean =>
  typeof value === 'bigint' ||
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) && value.some(needsConverting))

/** A tuple's view is a plain array, and at the root no other view converts its bigints and typed arrays. */
export function rootView(view: unknown): unknown {
  if (Array.isArray(view) && needsConverting(view))
    Reflect.defineProperty(view, 'toJSON', { value: () => toJson(view) })
  return view
}

/** For `toJSON`, whose result may well be stored. */
export function intact<T extends object>(view: T): T {
  checkReadable((view as Partial<View>)[BYTES]!, 'view')
  return view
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

/** What a class's own `toJSON` is run on, since it may well spread its object. */
function valueOf(view: unknown): unknown {
  if (Array.isArray(view)) return view.map(valueOf)
  const self = view as
    (StructView & Iterable<[string, unknown]> & { [FORM]?: string; [CLASS]?: ViewClass }) | undefined
  const form = self?.[FORM]
  if (!form || form === 'Lazy') return view
  const items = valueOf(form === 'object' ? entriesOfView(self) : [...self]) as [string, unknown][]
  if (form === 'array') return items
  if (form === 'Set' || form === 'Map') return form === 'Set' ? new Set(items) : new Map(items)
  return Object.setPrototypeOf(Object.fromEntries(items), (self[CLASS] ?? Object).prototype)
}

/**
 * A field named `toJSON` hides the method, and `JSON.stringify` then looks at own properties alone. Such views get
 * theirs when the constructor sets their position.
 */
export function ownEntries<View>(
  prototype: object,
  entries: (view: View) => Iterable<[string, unknown]>,
): void {
  Object.defineProperty(prototype, AT, {
    set(this: View & { [BYTES]: Uint8Array }, at: number) {
      Object.defineProperty(this, AT, { value: at, writable: true, enumerable: true })
      for (const [key, value] of this[BYTES].length > 0 ? entries(this) : []) {
        const field = Object.getOwnPropertyDescriptor(prototype, key)
        Object.defineProperty(this, key, { ...(field?.get ? field : { value }), enumerable: true })
      }
    },
  })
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
  const methods: Record<PropertyKey, unknown> = {
    [FORM]: 'object',
    [FIELDS]: fields,
    [TRAITS]: traits,
    toJSON(this: Record<string, unknown>): object {
      return entries(intact(this), toJson)
    },
    [INSPECT](this: Record<string, unknown>): unknown {
      return Object.setPrototypeOf(
        entries(this, (value) => value),
        shown,
      )
    },
  }
  // A class may have these to hide a field.
  for (const key of ['toJSON', INSPECT]) {
    if (key in owner.prototype)
      methods[key] = function (this: object, ...args: unknown[]): unknown {
        return Reflect.apply(owner.prototype[key as never], valueOf(intact(this)), args)
      }
  }
  extendView(view, fingerprint, owner.prototype, methods)
}

/** For a struct with a field named `toJSON`. */
export function defineOwnFields(view: ViewClass): void {
  ownEntries(view.prototype, entriesOfView)
}
