import type { Derives } from '../codec/codec.js'
import { FORM } from '../codec/view-keys.js'
import { reread } from '../read/reread.js'
import { checkToDecode } from '../state/decoding.js'
import type { Reader } from '../state/reader.js'
import type { Lazy } from '../types/containers.js'
import { follow, u32 } from '../view/peek.js'
import { indexIn } from '../view/vec.js'
import { INSPECT, toJson } from '../view/view.js'
import { reject } from '../write/scalars.js'

/** What the rest of the archive's shared pointers were decoded to, which those in a `Lazy` must agree with. */
type Targets = Reader['shared']

/** The elements of an array that is still in its bytes. */
interface Elements {
  readonly length: number
  at(index: number): unknown
}

/** Marked as pure, since bundlers keep any class that has a symbol for a key, used or not. */
const LazyValue = /* @__PURE__ */ (() =>
  class Lazy {
    #decode: (() => unknown) | undefined
    #elements: Elements | undefined
    #value: unknown

    constructor(decode: () => unknown, elements?: Elements) {
      this.#decode = decode
      this.#elements = elements
    }

    get [FORM](): string {
      return 'Lazy'
    }

    get(): unknown {
      if (this.#decode) {
        this.#value = this.#decode()
        // From here on the bytes are not needed, and changes to the value must show.
        this.#decode = this.#elements = undefined
      }
      return this.#value
    }

    get length(): number | undefined {
      return (this.#elements ?? (this.get() as Elements | undefined))?.length
    }

    at(index: number): unknown {
      return (this.#elements ?? (this.get() as Elements)).at(index)
    }

    *[Symbol.iterator](): Generator<unknown> {
      for (let i = 0; i < this.length!; i++) yield this.at(i)
    }

    /** `JSON.stringify` does not ask the result for its own `toJSON`. */
    toJSON(key?: string): unknown {
      const value = this.get() as { toJSON?: (key?: string) => unknown } | undefined
      return typeof value?.toJSON === 'function' && !ArrayBuffer.isView(value)
        ? value.toJSON(key)
        : toJson(value)
    }

    [INSPECT](): unknown {
      return this.#decode ? 'Lazy { <not decoded> }' : this.#value
    }
  })()

/** A `Lazy` that holds its value already, for a class that is built by hand. */
export function lazy<T>(value: T): Lazy<T> {
  return new LazyValue(() => value) as unknown as Lazy<T>
}

/** A `Lazy` of what `convert` makes of another's value or elements, which stay undecoded until then. */
export function mapLazy(source: object, convert: (value: unknown) => unknown): object {
  const inner = source as InstanceType<typeof LazyValue>
  return new LazyValue(() => convert(inner.get()), {
    get length(): number {
      return inner.length!
    },
    at: (index) => convert(inner.at(index)),
  })
}

export interface LazySpec {
  readonly inner: Derives
  /** For an array: the code of its elements, and its length if that is fixed. */
  readonly element?: Pick<Derives, 'size' | 'read'>
  readonly length?: number
}

export function lazyCodec({ inner, element, length: fixed }: LazySpec): Omit<Derives, 'size' | 'align'> {
  const decode = (read: Derives['read'], bytes: Uint8Array, at: number, shared: Targets): unknown =>
    reread((reader) => read(Object.assign(reader, { shared }), at), bytes, at, 'Lazy')
  function elementsAt(
    bytes: Uint8Array,
    at: number,
    { size, read }: Pick<Derives, 'size' | 'read'>,
    shared: Targets,
  ): Elements {
    const length = fixed ?? u32(bytes, at + 4)
    const start = fixed === undefined ? follow(bytes, at, length * size) : at
    return {
      length,
      at: (index) =>
        (index = indexIn(index, length)) < 0 ? undefined : decode(read, bytes, start + index * size, shared),
    }
  }
  const open = (bytes: Uint8Array, at: number, shared?: Targets): unknown =>
    new LazyValue(
      () => decode(inner.read, bytes, at, shared),
      element && elementsAt(bytes, at, element, shared),
    )
  const valueOf = (value: unknown): unknown =>
    typeof (value as Lazy<unknown> | undefined)?.get === 'function'
      ? (value as Lazy<unknown>).get()
      : reject(value, 'a Lazy')
  return {
    note: (notes, at, value) => inner.note(notes, at, valueOf(value)),
    place: inner.place,
    check: inner.check,
    read(reader, at) {
      checkToDecode(inner.check, reader, at)
      return open(reader.source, at, reader.shared)
    },
    view: (bytes, at) => open(bytes, at),
    equals: (a, b) => inner.equals!(valueOf(a), valueOf(b)),
    matches: (bytes, at, value) => inner.matches!(bytes, at, valueOf(value)),
    compare: (a, b) => inner.compare!(valueOf(a), valueOf(b)),
  }
}
