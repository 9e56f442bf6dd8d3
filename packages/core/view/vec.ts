import { AT, BYTES, FINGERPRINT, FORM, type View } from '../codec/view-keys.js'
import type { CopyingMethod } from '../types/collections.js'
import { refuseAssignment, trapMisses } from './brackets.js'
import { extendView, INSPECT, intact, toJson, type ViewClass } from './view.js'

/** Where the first element lies. */
export const START: unique symbol = /* @__PURE__ */ Symbol.for('zerive.start')

/** On the views of arrays of structs: the size of an element. */
export const STRIDE: unique symbol = /* @__PURE__ */ Symbol.for('zerive.stride')

/** Resolves an index as `Array.prototype.at` does. Negative where there is no such element. */
export function indexIn(index: number, length: number): number {
  const whole = Math.trunc(index) || 0
  return whole < 0 ? whole + length : whole < length ? whole : -1
}

class VecIterator {
  private index = 0

  constructor(private readonly vec: VecView) {}

  next(): IteratorResult<unknown> {
    const done = this.index >= this.vec.length
    // A single result object, which the engine can then optimise away.
    return { value: done ? undefined : this.vec.at(this.index++), done }
  }

  [Symbol.iterator](): this {
    return this
  }
}

type Visitor = (value: unknown, index: number, vec: VecView) => unknown

/** All that array views have in common. Generated code supplies `length` and `at`. */
abstract class VecView {
  abstract readonly length: number
  abstract at(index: number): unknown
  declare set?: (index: number, value: unknown) => void;

  [Symbol.iterator](): VecIterator {
    return new VecIterator(this)
  }

  values(): VecIterator {
    return new VecIterator(this)
  }

  forEach(visit: Visitor, thisArg?: unknown): void {
    for (let i = 0; i < this.length; i++) visit.call(thisArg, this.at(i), i, this)
  }

  findIndex(test: Visitor, thisArg?: unknown): number {
    for (let i = 0; i < this.length; i++) if (test.call(thisArg, this.at(i), i, this)) return i
    return -1
  }

  find(test: Visitor, thisArg?: unknown): unknown {
    const index = this.findIndex(test, thisArg)
    return index < 0 ? undefined : this.at(index)
  }

  some(test: Visitor, thisArg?: unknown): boolean {
    return this.findIndex(test, thisArg) >= 0
  }

  every(test: Visitor, thisArg?: unknown): boolean {
    return this.findIndex((...args) => !test.apply(thisArg, args)) < 0
  }

  slice(start = 0, end = this.length): unknown[] {
    const clamp = (index: number): number =>
      index >= this.length ? this.length : Math.max(indexIn(index, this.length), 0)
    const items = []
    for (let i = clamp(start), stop = clamp(end); i < stop; i++) items.push(this.at(i))
    return items
  }

  /** Nested views are not arrays, so the method of arrays would leave them as they are. */
  flat(depth = 1): unknown[] {
    return flatten(this, depth)
  }

  flatMap(visit: Visitor, thisArg?: unknown): unknown[] {
    return flatten(
      this.slice().map((item, i) => visit.call(thisArg, item, i, this)),
      1,
    )
  }

  concat(...others: unknown[]): unknown[] {
    return flatten([this, ...others], 1)
  }

  toString(): string {
    return String(this.slice())
  }

  toJSON(): unknown {
    return toJson(intact(this).slice())
  }
}

/**
 * Node shows only the first elements, so the rest stay holes and are not read. As a method under its symbol, this would
 * keep the class in every bundle.
 */
function inspect(this: VecView, _depth: number, options?: { maxArrayLength?: number | null }): unknown[] {
  return Object.assign(this.slice(0, options?.maxArrayLength ?? Infinity), { length: this.length })
}

function flatten(items: Iterable<unknown>, depth: number): unknown[] {
  const isList = (item: unknown): item is Iterable<unknown> => Array.isArray(item) || item instanceof VecView
  return [...items].flatMap((item) => (depth >= 1 && isList(item) ? flatten(item, depth - 1) : [item]))
}

// prettier-ignore
const COPYING: readonly CopyingMethod[] = [
  'entries', 'filter', 'findLast', 'findLastIndex', 'includes', 'indexOf', 'join',
  'keys', 'lastIndexOf', 'map', 'reduce', 'reduceRight', 'toReversed', 'toSorted', 'toSpliced', 'with',
]

/** Each read makes a new view, so the views of one position stand for each other in a search. */
function searched(vec: VecView, method: CopyingMethod, wanted: View): unknown[] {
  if (Object(wanted) !== wanted || !/^includes|Of$/.test(method)) return vec.slice()
  const bytes = wanted[BYTES] as Uint8Array | undefined
  return (vec.slice() as (View | undefined)[]).map((item, i) => {
    const own = item?.[BYTES]
    if (!own && !bytes && item !== vec.at(i) && typeof item === 'object')
      throw new TypeError('Each read makes these elements anew. Search with findIndex.')
    const isSame =
      own &&
      own.buffer === bytes?.buffer &&
      own.byteOffset + item[AT] === bytes.byteOffset + wanted[AT] &&
      item[FINGERPRINT] === wanted[FINGERPRINT]
    return isSame ? wanted : item
  })
}

/** Replaced by the first array of objects, so that bundles without one leave the search out. */
let itemsFor: typeof searched = (vec) => vec.slice()

const isIndex = (key: string | symbol): key is string => typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key)

const BY_INDEX: ProxyHandler<object> = {
  // As a real property, this symbol would slow down `concat` for every array of the program.
  get: (behind, key, vec: VecView): unknown =>
    isIndex(key) ? vec.at(+key) : key === Symbol.isConcatSpreadable || Reflect.get(behind, key, vec),
  // This trap is not told which view is meant. The methods of arrays ask only about indices below its length.
  has: (behind, key) => isIndex(key) || key in behind,
  set(behind, key, value, vec: VecView) {
    if (!isIndex(key)) return Reflect.set(behind, key, value, vec)
    if (vec.set) vec.set(+key, value)
    else refuseAssignment(key)
    return true
  },
}

export function defineScalarsView(view: ViewClass, fingerprint: string, stride?: number): void {
  const shared = VecView.prototype as unknown as Record<string, unknown>
  const isFirst = !shared.map
  for (const name of isFirst ? COPYING : []) {
    Object.defineProperty(shared, name, {
      writable: true,
      value(this: VecView, ...args: unknown[]): unknown {
        return Reflect.apply(Array.prototype[name], itemsFor(this, name, args[0] as View), args)
      },
    })
  }
  if (isFirst) trapMisses(shared, BY_INDEX, ['length', START])
  extendView(view, fingerprint, shared, { [STRIDE]: stride, [FORM]: 'array', [INSPECT]: inspect })
  view.specimen = new VecIterator(view.specimen as VecView)
}

export function defineVecView(view: ViewClass, fingerprint: string, stride?: number): void {
  itemsFor = searched
  defineScalarsView(view, fingerprint, stride)
}

/** Resolves the index of an element to assign. */
export function slotIn(index: number, length: number): number {
  const slot = indexIn(index, length)
  if (slot < 0) throw new RangeError(`There is no element ${index} among ${length}`)
  return slot
}
