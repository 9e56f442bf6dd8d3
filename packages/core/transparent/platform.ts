// The platform's objects keep their contents in slots that no proxy has, and `assert` and `structuredClone` look
// there. So each is a real copy, whose own hidden properties stand before the methods that would change it.
import { refuse } from './read-only.js'

const CHANGING =
  /^(set|(add|append|clear|compile|copyWithin|delete|fill|resize|reverse|sort)$|getOrInsert|swap|transfer|write|\w+Write$)/

const guards = /* @__PURE__ */ new WeakMap<object, [string, PropertyDescriptor][]>()

function guardsOf(prototype: object | null): [string, PropertyDescriptor][] {
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return []
  let known = guards.get(prototype)
  if (known) return known
  const byName = new Map(guardsOf(Object.getPrototypeOf(prototype) as object | null))
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (member.set)
      byName.set(name, { ...member, enumerable: false, set: () => refuse(`assign to ${name} of`) })
    else if (CHANGING.test(name)) byName.set(name, { value: () => refuse(`call ${name} on`) })
  }
  guards.set(prototype, (known = [...byName]))
  return known
}

/** Not frozen: a typed array cannot be, and a `RegExp` must move its `lastIndex` to match. */
export function guarded<T extends object>(copy: T): T {
  for (const [name, guard] of guardsOf(Object.getPrototypeOf(copy) as object))
    Object.defineProperty(copy, name, guard)
  return Object.preventExtensions(copy)
}

/** A copy of an object that holds no others. It is `undefined` for any class that is not the platform's own. */
export function copyOf(value: object): object | undefined {
  // The `slice` of a Buffer would share the archive's bytes.
  if (ArrayBuffer.isView(value))
    return value instanceof DataView ? undefined : Uint8Array.prototype.slice.call(value)
  switch (Object.getPrototypeOf(value)) {
    case Date.prototype:
      return new Date(value as Date)
    case RegExp.prototype:
      return new RegExp(value as RegExp)
    case ArrayBuffer.prototype:
      return (value as ArrayBuffer).slice(0)
    case (globalThis as Partial<typeof globalThis>).URL?.prototype: {
      const url = new URL((value as URL).href)
      guarded(url.searchParams)
      return url
    }
    default:
      return undefined
  }
}
