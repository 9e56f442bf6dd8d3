import type { BTreeSet, LazyValue } from './containers.js'

type Primitive = string | number | bigint | boolean | symbol | null | undefined
/**
 * Only `void` spares the checker a method's return type. Inferring that from a body whose `this` is
 * `Archived<T>` would lead back here, which is an error.
 */
type Method = (...args: never) => void

/** What `access` returns: a deep readonly subset of `T` that reads from the bytes on demand. */
export type Archived<T> = unknown extends T
  ? T
  : T extends Primitive | Method | Date | LazyValue<unknown>
    ? T
    : T extends ArrayBufferView
      ? Readonly<T>
      : T extends readonly unknown[]
        ? number extends T['length']
          ? ArchivedVec<Archived<T[number]>>
          : { readonly [K in keyof T]: Archived<T[K]> }
        : T extends ReadonlyMap<infer K, infer V>
          ? IfSorted<T, ArchivedBTreeMap<Archived<K>, Archived<V>>, ReadonlyMap<Archived<K>, Archived<V>>>
          : T extends ReadonlySet<infer K>
            ? IfSorted<T, ArchivedBTreeSet<Archived<K>>, ReadonlySet<Archived<K>>>
            : string extends keyof T
              ? ReadonlyMap<string, Archived<T[keyof T]>>
              : T extends Sequence<T, infer Item>
                ? ArchivedVec<Archived<Item>>
                : { readonly [K in keyof T as ViewKey<K, T[K]>]: Archived<T[K]> }

/** `Iterable` and the iterators are stored as arrays. A class that happens to be iterable is not. */
type Sequence<T, Item> = Iterable<Item> & (keyof T extends symbol ? unknown : { next: Method })

type IfSorted<T, Then, Else> = Exclude<keyof BTreeSet<never>, keyof Set<never>> extends keyof T ? Then : Else

/** Views have the data, and the methods that declare their `this`. */
type ViewKey<K, V> = [V] extends [(this: infer This, ...args: never) => void]
  ? unknown extends This
    ? never
    : K
  : K

export interface ArchivedBTreeMap<K, V> extends ReadonlyMap<K, V> {
  /** The entries whose keys are at least `from` and less than `to`, in order. */
  range(from?: K, to?: K): IterableIterator<[K, V]>
}

export interface ArchivedBTreeSet<K> extends ReadonlySet<K> {
  /** The keys that are at least `from` and less than `to`, in order. */
  range(from?: K, to?: K): IterableIterator<K>
}

/** What `accessMut` returns. Strings, arrays and maps cannot be replaced, since their size would change. */
export type ArchivedMut<T> = unknown extends T
  ? T
  : T extends Primitive | Method | Date | LazyValue<unknown> | ArrayBufferView
    ? T
    : T extends readonly unknown[]
      ? number extends T['length']
        ? ArchivedVec<ArchivedMut<T[number]>> & { set(index: number, value: Input<T[number]>): void }
        : { readonly [K in keyof T]: ArchivedMut<T[K]> }
      : T extends ReadonlyMap<infer K, infer V>
        ? IfSorted<T, ArchivedBTreeMap<Archived<K>, ArchivedMut<V>>, ReadonlyMap<Archived<K>, ArchivedMut<V>>>
        : T extends ReadonlySet<unknown>
          ? Archived<T>
          : string extends keyof T
            ? ReadonlyMap<string, ArchivedMut<T[keyof T]>>
            : {
                [K in keyof T as Resizes<T[K]> extends true ? never : ViewKey<K, T[K]>]: ArchivedMut<T[K]>
              } & {
                readonly [K in keyof T as Resizes<T[K]> extends true ? K : never]: ArchivedMut<T[K]>
              }

/** Branded strings, such as `char` and `Uuid`, have a fixed size, and so have tuples. */
type Resizes<T, Some = NonNullable<T>> = [Some] extends [string]
  ? [string, keyof Some] extends [Some, keyof string]
    ? true
    : false
  : [Some] extends [Iterable<unknown>]
    ? [Some] extends [readonly [unknown, ...unknown[]]]
      ? false
      : true
    : string extends keyof Some
      ? true
      : false

/** What can be written as a `T`: a value, a view, or just the data, with any iterable for an array. */
export type Input<T> = NoInfer<T | Archived<T> | Data<T>>

type Data<T> = unknown extends T
  ? T
  : T extends Primitive | Date | LazyValue<unknown>
    ? T
    : T extends ArrayBufferView & ArrayLike<infer Element>
      ? Iterable<Element>
      : T extends readonly unknown[]
        ? number extends T['length']
          ? Iterable<Data<T[number]>>
          : { readonly [K in keyof T]: Data<T[K]> }
        : T extends ReadonlyMap<infer K, infer V>
          ? Iterable<readonly [Data<K>, Data<V>]>
          : T extends ReadonlySet<infer K>
            ? Iterable<Data<K>>
            : string extends keyof T
              ? { readonly [key: string]: Data<T[keyof T]> } | Iterable<readonly [string, Data<T[keyof T]>]>
              : T extends Sequence<T, infer Item>
                ? Iterable<Data<Item>>
                : { readonly [K in keyof T as NonNullable<T[K]> extends Method ? never : K]: Data<T[K]> }

/** Methods that views serve from a temporary array, as far as the project's `lib` knows them. */
export type CopyingMethod =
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
export interface ArchivedVec<T> extends Pick<
  readonly T[],
  'concat' | (CopyingMethod & keyof (readonly unknown[]))
> {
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
  flatMap<U>(visit: Visitor<T, ArchivedVec<U>>, thisArg?: unknown): U[]
  flatMap<U>(visit: Visitor<T, U | readonly U[]>, thisArg?: unknown): U[]
}

type Flat<T> = T extends ArchivedVec<infer Item> ? Item : T
