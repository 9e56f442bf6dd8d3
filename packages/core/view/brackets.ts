// `xs[0]` and `record[key]`. The proxy lies behind all of a view's own members, so that those never meet it.
import { CLASS } from '../codec/codec.js'
import { AT, BYTES } from '../codec/view-keys.js'

/**
 * Puts a proxy behind `prototype`. Assigning a key that no prototype before it has is 40 times slower, so `assigned`
 * lists what the constructor sets beside the position.
 */
export function trapMisses(
  prototype: object,
  traps: ProxyHandler<object>,
  assigned: PropertyKey[] = [],
): void {
  for (const key of [BYTES, AT, CLASS, ...assigned]) {
    if (!Object.hasOwn(prototype, key))
      Object.defineProperty(prototype, key, { value: prototype[key as never], writable: true })
  }
  const behind = Object.create(Object.getPrototypeOf(prototype) as object) as object
  Object.setPrototypeOf(prototype, new Proxy(behind, traps))
}

export function refuseAssignment(key: string): never {
  throw new TypeError(`Cannot assign to [${key}] of a view`)
}

/** Makes the entries of a record's view its properties, where it has no member of their name. */
export function readKeys<View>(prototype: object, entry: (view: View, key: string) => unknown): void {
  // A prototype has no entries, and tools that print an object do ask it.
  const find = (view: View, key: string | symbol): unknown =>
    typeof key === 'string' && (view as { [BYTES]?: unknown })[BYTES] !== undefined
      ? entry(view, key)
      : undefined
  const or = (found: unknown, inherited: () => unknown): unknown =>
    found === undefined ? inherited() : found
  const { constructor } = prototype
  if (Object.getOwnPropertyDescriptor(prototype, 'constructor')?.writable) {
    Object.defineProperty(prototype, 'constructor', {
      get(this: View): unknown {
        return or(find(this, 'constructor'), () => constructor)
      },
    })
  }
  trapMisses(prototype, {
    get: (behind, key, view: View) => or(find(view, key), () => Reflect.get(behind, key, view)),
    set: (behind, key, value, view) =>
      typeof key === 'string' && !(key in behind)
        ? refuseAssignment(key)
        : Reflect.set(behind, key, value, view),
  })
}
