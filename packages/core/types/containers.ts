import type { u32, u64 } from './scalars.js'

declare const LENGTH: unique symbol
declare const BTREE: unique symbol
declare const INDEX: unique symbol
declare const NONZERO: unique symbol

/** Rust's `[T; N]`: exactly `N` elements, stored inline. */
export type FixedArray<T, N extends number> = T[] & { readonly [LENGTH]?: N }

/** Stores `T` behind a pointer, which gives a recursive type a size. A plain `T` at run time. */
export type Box<T> = T
/** A value that is stored once, however many of these hold it. A plain `T` at run time. */
export type Rc<T> = T
/** As `Rc`, for Rust's `Arc`. */
export type Arc<T> = T
/** As `Rc` or `Arc`, with `null` for a pointer whose target is gone. */
export type Weak<T> = T | null
/** Rust's `str`, inside `Box`, `Rc`, `Arc` or `Weak`. */
export type Str = string
/** Rust's `[T]`, inside `Box`, `Rc`, `Arc` or `Weak`. */
export type Slice<T> = T[]

/** A `Map` that is stored, and read back, in the order of its keys. */
export type BTreeMap<K, V> = Map<K, V> & { readonly [BTREE]?: never }
/** A `Set` that is stored, and read back, in order. */
export type BTreeSet<K> = Set<K> & { readonly [BTREE]?: never }
/** A `Map` that keeps its insertion order. */
export type IndexMap<K, V> = Map<K, V> & { readonly [INDEX]?: never }
/** A `Set` that keeps its insertion order. */
export type IndexSet<K> = Set<K> & { readonly [INDEX]?: never }

/** A hash table that Rust wrote with another hasher or a hand-written `Hash`. A plain `M` at run time. */
export type CustomHash<M> = M
/** A B-tree whose keys have a hand-written `Ord` in Rust. A plain `M` at run time. */
export type CustomOrder<M> = M

/** An integer that is never zero. */
export type NonZero<T extends number | bigint> = T & { readonly [NONZERO]?: never }

export type Result<T, E> = { ok: true; value: T } | { ok: false; error: E }

export interface Duration {
  secs: u64
  /** Below 1,000,000,000. */
  nanos: u32
}

/** `T` in bincode's compact encoding, inside a `Vec<u8>`. A plain `T` at run time. */
export type Bincoded<T> = T

declare const LAZY: unique symbol

/** A field that is validated with the rest, but decoded on first use. Until then it keeps the bytes. */
export type Lazy<T> = LazyValue<T> &
  ([T] extends [ArrayLike<infer Item> & object] ? LazyArray<Item> : unknown)

export interface LazyValue<T> {
  readonly [LAZY]: true
  get(): T
}

/** Each element is decoded when it is asked for, and not kept. */
export interface LazyArray<T> extends Iterable<T> {
  readonly length: number
  at(index: number): T | undefined
}
