// The questions that tell, from a type alone, how it is stored.
import type { BTreeSet, LazyValue } from './containers.js'

type Primitive = string | number | bigint | boolean | symbol | null | undefined

/**
 * Only `void` spares the checker a method's return type. Inferring that from a body whose `this` is
 * `Archived<T>` would lead back here, which is an error.
 */
export type Method = (...args: never) => void

/** By its members, since a project may have the DOM's `URL`, Node's, both or neither. */
interface Url {
  readonly href: string
  readonly searchParams: object
  readonly toJSON: Method
}

/** The platform's classes that are stored behind a pointer, and made anew on each read. */
export type Rebuilt = Url | RegExp | ArrayBuffer

/** What a view gives as it is. */
export type Whole = Primitive | Date | LazyValue<unknown> | Rebuilt

/** Whether `T` is `object` or `Object`, which are stored as JSON. */
export type IsAnyObject<T> = keyof T extends keyof typeof Object.prototype
  ? object extends T
    ? true
    : false
  : false

/** `Iterable` and the iterators are stored as arrays. A class that happens to be iterable is not. */
export type Sequence<T, Item> = Iterable<Item> & (keyof T extends symbol ? unknown : { next: Method })

export type IfSorted<T, Then, Else> =
  Exclude<keyof BTreeSet<never>, keyof Set<never>> extends keyof T ? Then : Else

/** Only the arrays and tuples of the language map to arrays. An interface that extends `Array` does not. */
type Blank<T> = { [K in keyof T]: unknown }

export type IsTuple<T extends readonly unknown[]> = number extends T['length']
  ? Blank<T> extends readonly unknown[]
    ? '0' extends keyof T
      ? true
      : T extends readonly [...unknown[], unknown]
        ? true
        : false
    : false
  : true

/** Those of the keys `K` that stand for many: `string`, `number`, a template or a brand. */
type Pattern<K> = K extends PropertyKey ? (Record<never, 0> extends Record<K, 0> ? K : never) : never

/** The keys of the index signatures that are stored. */
export type RestKey<T> = Exclude<Pattern<keyof T>, symbol>

export type RestValue<T> = T[RestKey<T> & keyof T]

/** `K`, unless it is the key of an index signature. */
export type Name<K> = [Pattern<K>] extends [never] ? K : never

/** The names of the fields, which `keyof T` loses beside a signature for all strings. */
export type Names<T> = keyof { [K in keyof T as Name<K>]: 0 }

/**
 * Whether `T` may be written `Record<string, V> & { … }`. Inference takes the record out of only such a type.
 * `Readonly` and `Partial` merge the parts, so whatever they could have made counts too.
 */
export type IsExtendedRecord<T, Bare = Record<string extends keyof T ? string : RestKey<T>, RestValue<T>>> = [
  RestKey<Beside<T, Bare>> & RestKey<Beside<T, Readonly<Bare>>>,
] extends [never]
  ? true
  : true extends Same<T, Readonly<T>> | Same<T, Partial<T>>
    ? true
    : false

type Beside<T, Part> = T extends Part & infer Others ? Others : T

type Same<A, B> = (<X>() => X extends A ? 1 : 0) extends <X>() => X extends B ? 1 : 0 ? true : false

type NamedValue<T, Fields = { [K in keyof T as Name<K>]-?: T[K] }> = Fields[keyof Fields]

/**
 * Whether the named fields may be stored as entries of the record. Types cannot tell for certain, but that
 * is never so where the values are JSON, or both primitives and objects.
 */
export type MayBeBare<T, V = NonNullable<RestValue<T>>> =
  unknown extends RestValue<T>
    ? false
    : [V] extends [Primitive]
      ? Holds<T>
      : [Extract<V, Primitive>] extends [never]
        ? Holds<T>
        : false

type Holds<T> = [NamedValue<T>] extends [RestValue<T>] ? IsExtendedRecord<T> : false

/** The members of `V` that are viewed in another way than a `Field` that they hold. */
export type Wider<Field, V> = Field extends readonly unknown[]
  ? IsTuple<Field> extends true
    ? V extends readonly unknown[]
      ? IsTuple<V> extends true
        ? never
        : V
      : never
    : never
  : Field extends Whole | Iterable<unknown>
    ? never
    : [RestKey<Field>] extends [never]
      ? V extends Whole | Iterable<unknown>
        ? never
        : string extends keyof V
          ? V
          : never
      : never
