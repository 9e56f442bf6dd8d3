declare const LENGTH: unique symbol

/** Rust's `[T; N]`: exactly `N` elements, stored inline. */
export type FixedArray<T, N extends number> = T[] & { readonly [LENGTH]?: N }

/** Stores `T` behind a pointer, which gives a recursive type a size. A plain `T` at run time. */
export type Box<T> = T
