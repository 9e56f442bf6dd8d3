type Primitive = string | number | bigint | boolean | symbol | null | undefined
type Method = (...args: never) => unknown

/** What `access` returns: a deep readonly subset of `T` that reads from the bytes on demand. */
export type Archived<T> = T extends Primitive | Method
  ? T
  : T extends ArrayBufferView
    ? Readonly<T>
    : T extends readonly unknown[]
      ? number extends T['length']
        ? ArchivedVec<Archived<T[number]>>
        : { readonly [K in keyof T]: Archived<T[K]> }
      : { readonly [K in keyof T as ViewKey<K, T[K]>]: Archived<T[K]> }

/** Views have the data, and the methods that declare their `this`. */
type ViewKey<K, V> = [V] extends [(this: infer This, ...args: never) => unknown]
  ? unknown extends This
    ? never
    : K
  : K

/** What can be written as a `T`: a value, a view, or just the data, with any iterable for an array. */
export type Input<T> = NoInfer<T | Archived<T> | Data<T>>

type Data<T> = T extends Primitive
  ? T
  : T extends ArrayBufferView & ArrayLike<infer Element>
    ? Iterable<Element>
    : T extends readonly unknown[]
      ? number extends T['length']
        ? Iterable<Data<T[number]>>
        : { readonly [K in keyof T]: Data<T[K]> }
      : { readonly [K in keyof T as NonNullable<T[K]> extends Method ? never : K]: Data<T[K]> }

/** Methods that views serve from a temporary array, as far as the project's `lib` knows them. */
export type CopyingMethod =
  | 'concat'
  | 'entries'
  | 'filter'
  | 'findLast'
  | 'findLastIndex'
  | 'includes'
  | 'indexOf'
  | 'join'
  | 'keys'
  | 'lastIndexOf'
  | 'map'
  | 'reduce'
  | 'reduceRight'
  | 'toReversed'
  | 'toSorted'
  | 'toSpliced'
  | 'with'

type Visitor<T, R = unknown> = (value: T, index: number, vec: ArchivedVec<T>) => R

/** The view of an array. It has no index signature: use `at`. */
export interface ArchivedVec<T> extends Pick<readonly T[], CopyingMethod & keyof (readonly unknown[])> {
  readonly length: number
  at(index: number): T | undefined
  [Symbol.iterator](): IterableIterator<T>
  values(): IterableIterator<T>
  forEach(visit: Visitor<T, void>, thisArg?: unknown): void
  find<S extends T>(test: (value: T, index: number) => value is S, thisArg?: unknown): S | undefined
  find(test: Visitor<T>, thisArg?: unknown): T | undefined
  findIndex(test: Visitor<T>, thisArg?: unknown): number
  some(test: Visitor<T>, thisArg?: unknown): boolean
  every(test: Visitor<T>, thisArg?: unknown): boolean
  slice(start?: number, end?: number): T[]
  flat(depth?: 1): Flat<T>[]
  flat(depth: number): unknown[]
  flatMap<U>(visit: Visitor<T, U>, thisArg?: unknown): Flat<U>[]
}

type Flat<T> = T extends ArchivedVec<infer Item> ? Item : T
