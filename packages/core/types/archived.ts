import type { ArchivedBTreeMap, ArchivedBTreeSet, ArchivedVec, ShadowedMap } from './collections.js'
import type {
  IfSorted,
  IsAnyObject,
  IsExtendedRecord,
  IsTuple,
  MayBeBare,
  Method,
  Name,
  Names,
  Rebuilt,
  RestKey,
  RestValue,
  Sequence,
  Whole,
  Wider,
} from './kinds.js'

/** What `access` returns: a deep readonly subset of `T` that reads from the bytes on demand. */
export type Archived<T> = unknown extends T
  ? T
  : T extends ArrayBufferView
    ? Readonly<T>
    : T extends Whole | Method
      ? T
      : T extends readonly unknown[]
        ? IsTuple<T> extends true
          ? Tuple<T, 'view'>
          : ArchivedVec<Archived<T[number]>>
        : T extends ReadonlyMap<infer K, infer V>
          ? IfSorted<T, ArchivedBTreeMap<Archived<K>, Archived<V>>, ReadonlyMap<Archived<K>, Archived<V>>>
          : T extends ReadonlySet<infer K>
            ? IfSorted<T, ArchivedBTreeSet<Archived<K>>, ReadonlySet<Archived<K>>>
            : [RestKey<T>] extends [never]
              ? T extends Sequence<T, infer Item>
                ? ArchivedVec<Archived<Item>>
                : IsAnyObject<T> extends true
                  ? T
                  : { readonly [K in keyof T as ViewKey<K, T[K]>]: Archived<T[K]> }
              : WithRest<T, { readonly [K in keyof T as ViewKey<Name<K>, T[K]>]: Archived<T[K]> }, 'view'>

/** Views have the data, and the methods that declare their `this`. */
type ViewKey<K, V> = [V] extends [(this: infer This, ...args: never) => void]
  ? unknown extends This
    ? unknown extends V
      ? K
      : never
    : K
  : K

/** What `accessMut` returns. Strings, arrays and maps cannot be replaced, since their size would change. */
export type ArchivedMut<T> = unknown extends T
  ? T
  : T extends Whole | Method | ArrayBufferView
    ? T
    : T extends readonly unknown[]
      ? IsTuple<T> extends true
        ? Tuple<T, 'mutable'>
        : ArchivedVec<ArchivedMut<T[number]>> & { set(index: number, value: Input<T[number]>): void }
      : T extends ReadonlyMap<infer K, infer V>
        ? IfSorted<T, ArchivedBTreeMap<Archived<K>, ArchivedMut<V>>, ReadonlyMap<Archived<K>, ArchivedMut<V>>>
        : T extends ReadonlySet<unknown>
          ? Archived<T>
          : [RestKey<T>] extends [never]
            ? IsAnyObject<T> extends true
              ? T
              : MutableFields<T>
            : WithRest<T, MutableFields<T>, 'mutable'>

type MutableFields<T> = {
  [K in keyof T as true extends Resizes<T[K]> ? never : ViewKey<Name<K>, T[K]>]: ArchivedMut<T[K]>
} & {
  readonly [K in keyof T as true extends Resizes<T[K]> ? Name<K> : never]: ArchivedMut<T[K]>
}

/** For each member of a union. Branded strings, such as `char` and `Uuid`, have a fixed size, and so has `{}`. */
type Resizes<T> = unknown extends T
  ? true
  : T extends string
    ? [string, keyof T] extends [T, keyof string]
      ? true
      : false
    : T extends readonly unknown[]
      ? number extends T['length']
        ? true
        : false
      : T extends Iterable<unknown> | Rebuilt
        ? true
        : T extends object
          ? [RestKey<T>] extends [never]
            ? [string, keyof T] extends [T, never]
              ? false
              : IsAnyObject<T>
            : true
          : false

/** What can be written as a `T`: a value, a view, or just the data, with any iterable for an array. */
export type Input<T> = NoInfer<T | Archived<T> | Data<T>>

type Data<T> = unknown extends T
  ? T
  : T extends ArrayBufferView & ArrayLike<infer Element>
    ? 'readUInt8' extends keyof T
      ? Uint8Array
      : Iterable<Element>
    : T extends Whole | Method
      ? T
      : T extends readonly unknown[]
        ? IsTuple<T> extends true
          ? Tuple<T, 'data'>
          : Iterable<Data<T[number]>>
        : T extends ReadonlyMap<infer K, infer V>
          ? Iterable<readonly [Data<K>, Data<V>]>
          : T extends ReadonlySet<infer K>
            ? Iterable<Data<K>>
            : [RestKey<T>] extends [never]
              ? T extends Sequence<T, infer Item>
                ? Iterable<Data<Item>>
                : IsAnyObject<T> extends true
                  ? T
                  : DataFields<T>
              : [Names<T>] extends [never]
                ? Entries<T>
                : | (DataFields<T> & {
                      readonly [key: string]: Data<RestValue<T>> | DataFields<T>[keyof DataFields<T>]
                    })
                  | (IsExtendedRecord<T> extends true ? Entries<T> : never)

// The condition lets a user's `.d.ts` spell this out. Where a bare mapped type recurs, it would need its name.
type DataFields<T> = T extends unknown
  ? { readonly [K in keyof T as NonNullable<T[K]> extends Method ? never : Name<K>]: Data<T[K]> }
  : never

/** What can be written as a bare record, which is how `Record<string, V> & { … }` may be stored. */
type Entries<T> =
  { readonly [key: string]: Data<RestValue<T>> } | Iterable<readonly [string, Data<RestValue<T>>]>

// The checker puts off the arguments of an interface, and the elements of a tuple, only where they are written
// out in an alias. Anywhere else, a type that contains itself would be expanded without end. So the types below
// are told which form to give their parts, and are not given the parts.
interface Forms<T> {
  view: Archived<T>
  mutable: ArchivedMut<T>
  data: Data<T>
}

type Form = keyof Forms<unknown>
type As<T, F extends Form> = Forms<T>[F]

/** No index signature: `view[key]` would give the map's own member for a key such as `size`. */
type WithRest<T, Fields, F extends Form> = [Names<T>] extends [never]
  ? ReadonlyMap<string, As<RestValue<T>, F>>
  : (MayBeBare<T> extends true ? EntryFields<T, F> : Fields) &
      ([Names<T> & keyof ReadonlyMap<string, unknown>] extends [never]
        ? ReadonlyMap<string, As<RestValue<T>, F>>
        : Unshadowed<T, F>)

/** A field that is an entry of the record cannot be assigned, and is viewed as the record's values are. */
type EntryFields<T, F extends Form> = T extends unknown
  ? { readonly [K in keyof T as Name<K>]: As<T[K] | Wider<T[K], RestValue<T>>, F> }
  : never

/** A field takes the place of the map's member of the same name. */
type Unshadowed<T, F extends Form> = ShadowedMap<As<RestValue<T>, F>> & {
  readonly [K in Exclude<keyof ReadonlyMap<string, unknown>, Names<T> | symbol>]: ReadonlyMap<
    string,
    As<RestValue<T>, F>
  >[K]
}

type Tuple<T extends readonly unknown[], F extends Form> = T extends readonly [unknown]
  ? readonly [As<T[0], F>]
  : T extends readonly [unknown, unknown]
    ? readonly [As<T[0], F>, As<T[1], F>]
    : T extends readonly [unknown, unknown, unknown]
      ? readonly [As<T[0], F>, As<T[1], F>, As<T[2], F>]
      : T extends readonly [unknown, unknown, unknown, unknown]
        ? readonly [As<T[0], F>, As<T[1], F>, As<T[2], F>, As<T[3], F>]
        : [Elements<Elements<Elements<Elements<Elements<T>>>>>] extends [never]
          ? { readonly [K in keyof T]: As<T[K], F> }
          : T extends readonly [unknown, ...infer Tail]
            ? IsTuple<Tail> extends true
              ? TupleLike<T, F>
              : readonly [As<T[0], F>, ...As<Tail[number], F>[]]
            : TupleLike<T, F>

/** Applied often enough, it leaves nothing of a tuple that does not contain itself. */
type Elements<T> = unknown extends T
  ? never
  : T extends readonly unknown[]
    ? IsTuple<T> extends true
      ? T[number]
      : never
    : never

/** For a tuple of any pattern that contains itself. */
type TupleLike<T extends readonly unknown[], F extends Form> = readonly As<T[number], F>[] & {
  readonly [K in keyof T as K extends `${number}` | 'length' ? K : never]: As<T[K], F>
}
