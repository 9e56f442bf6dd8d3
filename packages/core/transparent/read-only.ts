// An object or array whose properties are fetched when they are first read, and that refuses every change.
import { setOwn } from '../read/scalars.js'
import { INSPECT } from '../view/view.js'

/** What a `Source` gives for a property that the value does not have. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol('absent')

/** The own properties of a value, each as a view or as a value. `self` is the proxy that stands for it. */
export interface Source {
  readonly prototype: object | null
  /** Arrays only. */
  readonly length?: number
  read(key: PropertyKey, self: object): unknown
  /** In the order in which decoding adds them. It may list keys that are `ABSENT`. */
  keys(): Iterable<PropertyKey>
}

export type Wrap = (part: unknown) => unknown

export function refuse(change: string): never {
  throw new TypeError(`Cannot ${change} a transparent view, which is read-only. Use deserialize for a value.`)
}

const HANDLER: unique symbol = /* @__PURE__ */ Symbol('handler')

interface Target {
  [HANDLER]?: ReadOnly
}

const unfilledPrototypes = /* @__PURE__ */ new WeakMap<object, object>()

/**
 * Node prints a proxy's target and passes its traps by. It first asks the target for one of these two, also for the
 * message of a failed assertion, and that is the moment to fill it.
 */
function unfilled(prototype: object | null): object {
  let known = unfilledPrototypes.get(prototype ?? unfilledPrototypes)
  if (known) return known
  known = Object.create(prototype) as object
  for (const key of [INSPECT, Symbol.toStringTag]) {
    Object.defineProperty(known, key, {
      get(this: Target): unknown {
        this[HANDLER]?.fill(this)
        return prototype === null ? undefined : Reflect.get(prototype, key, this)
      },
    })
  }
  unfilledPrototypes.set(prototype ?? unfilledPrototypes, known)
  return known
}

/** The target stays empty until all the keys are asked for. From then on it is the value, and answers by itself. */
class ReadOnly implements ProxyHandler<Target> {
  readonly proxy: object
  private isFilled = false
  private known: Map<PropertyKey, unknown> | undefined = undefined

  constructor(
    private readonly source: Source,
    private readonly wrap: Wrap,
  ) {
    const prototype = unfilled(source.prototype)
    const target = (
      source.length === undefined ? Object.create(prototype) : Object.setPrototypeOf([], prototype)
    ) as Target
    target[HANDLER] = this
    this.proxy = new Proxy(target, this)
  }

  private own(key: PropertyKey): unknown {
    if (key === 'length' && this.source.length !== undefined) return this.source.length
    let value = this.known?.get(key)
    if (value !== undefined) return value
    value = this.wrap(this.source.read(key, this.proxy))
    // A number costs less to read again than to keep.
    if (value !== ABSENT && typeof value !== 'number') (this.known ??= new Map()).set(key, value)
    return value
  }

  fill(target: Target): Target {
    if (this.isFilled) return target
    // Reading can fail, and must then leave the target as it was.
    const entries = Array.from(this.source.keys(), (key) => [key, this.own(key)] as const)
    const { prototype, length } = this.source
    delete target[HANDLER]
    Object.setPrototypeOf(target, prototype)
    for (const [key, value] of entries) {
      if (value === ABSENT) continue
      // Assigning is faster, but would meet an inherited setter.
      if (key in target) setOwn(target, key as string, value)
      else (target as Record<PropertyKey, unknown>)[key] = value
    }
    if (length !== undefined) (target as unknown[]).length = length
    this.isFilled = true
    this.known = undefined
    return target
  }

  get(target: Target, key: PropertyKey, receiver: unknown): unknown {
    if (this.isFilled) return Reflect.get(target, key, receiver)
    const value = this.own(key)
    const { prototype } = this.source
    return value !== ABSENT ? value : prototype === null ? undefined : Reflect.get(prototype, key, receiver)
  }

  has(target: Target, key: PropertyKey): boolean {
    if (this.isFilled) return key in target
    const { prototype } = this.source
    return this.own(key) !== ABSENT || (prototype !== null && key in prototype)
  }

  getOwnPropertyDescriptor(target: Target, key: PropertyKey): PropertyDescriptor | undefined {
    if (this.isFilled) return Reflect.getOwnPropertyDescriptor(target, key)
    const value = this.own(key)
    const isOrdinary = key !== 'length' || this.source.length === undefined
    return value === ABSENT
      ? undefined
      : { value, writable: true, enumerable: isOrdinary, configurable: isOrdinary }
  }

  ownKeys(target: Target): (string | symbol)[] {
    return Reflect.ownKeys(this.fill(target))
  }

  getPrototypeOf(): object | null {
    return this.source.prototype
  }

  /** An object that inherits from this one, as a template's scope may, gets a property of its own. */
  set(target: Target, key: PropertyKey, value: unknown, receiver: unknown): boolean {
    if (receiver === this.proxy) refuse(`assign to ${String(key)} of`)
    return Reflect.set(this.fill(target), key, value, receiver)
  }

  /** Freezing changes no value, and libraries do it to what they are given. */
  defineProperty(target: Target, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const freezes = Object.entries(descriptor).every(
      ([name, setting]) => (name === 'writable' || name === 'configurable') && setting === false,
    )
    if (!freezes || !Object.hasOwn(this.fill(target), key)) refuse(`define ${String(key)} on`)
    return Reflect.defineProperty(target, key, descriptor)
  }

  preventExtensions(target: Target): boolean {
    return Reflect.preventExtensions(this.fill(target))
  }

  deleteProperty(_: Target, key: PropertyKey): boolean {
    return refuse(`delete ${String(key)} of`)
  }

  setPrototypeOf(): boolean {
    return refuse('set the prototype of')
  }
}

export function readOnly(source: Source, wrap: Wrap): object {
  return new ReadOnly(source, wrap).proxy
}
