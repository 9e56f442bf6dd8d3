declare const VALUE: unique symbol

/** The result of `derive<T>()`. */
export interface Derived<T> {
  readonly name: string
  /** Exists only for the type checker. */
  readonly [VALUE]: T
}

/** A decorated class, or the result of `derive<T>()`. */
export type Type<T> = Derived<T> | { readonly name: string; readonly prototype: T }

export type Bytes = Uint8Array | ArrayBuffer | SharedArrayBuffer

/** The words of the option `only`. */
export type DeriveName = 'write' | 'read' | 'view' | 'mutate' | 'compare' | 'reflect'
