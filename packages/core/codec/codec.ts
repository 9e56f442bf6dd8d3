import type { Note, Place } from '../state/notes.js'
import type { Reader } from '../state/reader.js'
import type { DeriveName } from '../types/type.js'

// Registered symbols, so that classes built against two copies of this package still fit together.
export const CODEC: unique symbol = /* @__PURE__ */ Symbol.for('zerive.codec')
/** On a decorated class's prototype: the class. Views and undecorated subclasses inherit it. */
export const CLASS: unique symbol = /* @__PURE__ */ Symbol.for('zerive.class')

export type Read<T = unknown> = (reader: Reader, at: number) => T
export type Peek<T = unknown> = (bytes: Uint8Array, at: number) => T

/** The code generated for one type. It lacks what `only` leaves out, and a formula's way that it does not serve. */
export interface Derives {
  size: number
  align: number
  /** The two passes of writing. */
  note: Note
  place: Place
  check: Read<void>
  /** Validates and deserializes in one pass. */
  read: Read
  view: Peek
  equals?: (a: unknown, b: unknown) => boolean
  /** `equals`, with one side still in its bytes. */
  matches?: (bytes: Uint8Array, at: number, value: unknown) => boolean
  /** -1, 0, 1, or NaN where there is no order. */
  compare?: (a: unknown, b: unknown) => number
}

/** What a call needs of a codec. Every codec has an alignment, so that stands for its layout alone. */
export type Derive = 'align' | 'note' | 'read' | 'view' | 'equals' | 'compare'

/** Chooses among the forms in which a class serves its formulas. */
export interface Formulas {
  choose(codec: Codec, derive: Derive, formula: unknown): Codec
  implied(own: Codec, derive: Derive, a: unknown, b: unknown): Codec | undefined
}

/** Another class that the code uses, as itself or by id, with the stamp that it was built for. */
export type Link = readonly [find: () => object | string | undefined, name: string, stamp: string]

export interface Spec {
  /** Classes only: the name under which a module that cannot import the class finds it. */
  readonly id?: string
  readonly name: string
  readonly stamp: string
  /** Of the layout, which for a class that serves a formula is the formula's. */
  readonly fingerprint?: string
  /** The option of that name. */
  readonly only?: readonly DeriveName[]
  /** The JSON from which `schemaOf` works. */
  readonly schema?: string
  /** The stamp of the formula, where that is another type. */
  readonly formula?: string
  /** For the transformer, when it builds code that uses this class and sees only a declaration file. */
  readonly manifest?: string
  /** Throws if the class's wrappers are not what they were at build time. */
  readonly verify?: (self: Codec) => void
  /** Present where a class serves a formula. */
  readonly formulas?: Formulas
  /** The code for the class's other formulas. */
  readonly others?: readonly Spec[]
  /** Whether the type holds a shared pointer anywhere. */
  readonly shares?: boolean
  /** Finishes the view of a root that may be a tuple. */
  readonly rootView?: (view: unknown) => unknown
  readonly links?: readonly Link[]
  /** The constants that `Wrapped` names. `find` gives the constant or its id, and `words` is what it must say of itself. */
  readonly wrappers?: readonly (readonly [find: () => unknown, name: string, words: readonly string[]])[]
  /** Finds the codecs of `links`. */
  readonly linker?: (spec: Spec) => Codec[]
  /** A generic class has none, and nor has one whose formulas are all among `others`. */
  readonly build?: (self: Codec, ...links: Codec[]) => Derives
}

/** Its `Derives` are filled in on first use, when import cycles have settled. */
export interface Codec extends Derives {
  readonly owner: object
  readonly spec: Spec
  /** The user's own expressions that generated code needs: wrappers, and the initializers of skipped fields. */
  readonly captured: readonly (() => unknown)[]
  /** The codecs of `spec.others`, once one has been needed. */
  others?: readonly Codec[]
  ready: boolean
}

export type Holder = { readonly [CODEC]?: Codec } | undefined
