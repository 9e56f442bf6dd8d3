// The views of arrays, maps and sets.
declare const VEC: unique symbol
declare const SHADOWED: unique symbol

export interface ArchivedBTreeMap<K, V> extends ReadonlyMap<K, V> {
  /** The entries whose keys are at least `from` and less than `to`, in order. */
  range(from?: K, to?: K): IterableIterator<[K, V]>
}

export interface ArchivedBTreeSet<K> extends ReadonlySet<K> {
  /** The keys that are at least `from` and less than `to`, in order. */
  range(from?: K, to?: K): IterableIterator<K>
}

/** The view of an object with an index signature, where a field has the name of a map's member. */
export interface ShadowedMap<V> extends Iterable<[string, V]> {
  /** Exists only for the type checker. */
  readonly [SHADOWED]: true
}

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

/** The view of an array. `at(i)` is much faster than `[i]`. Test for it with `isArchivedVec`. */
export interface ArchivedVec<T> extends Pick<
  readonly T[],
  'concat' | (CopyingMethod & keyof (readonly unknown[]))
> {
  /** Exists only for the type checker, and is optional so that every array is an `ArchivedVec`. */
  readonly [VEC]?: never
  readonly length: number
  readonly [index: number]: T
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

type Vecs<T> = T extends unknown ? (typeof VEC extends keyof T ? T : never) : never

/** `T`, if it is a union of the view of an array and something else. Otherwise `never`. */
export type MixedWithVec<T> = unknown extends T
  ? never
  : [Vecs<T>] extends [never]
    ? never
    : [T] extends [Vecs<T> | null | undefined]
      ? never
      : T
