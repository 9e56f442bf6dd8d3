import type { NumberName, TypedArrayName } from './numbers.js'

/**
 * A type with every name resolved and every generic instantiated: its bytes, and the JavaScript value
 * that stands for them. A recursive type is a cyclic graph of these.
 */
export type Type =
  | NumberType
  | { readonly kind: 'boolean' }
  | { readonly kind: 'char' }
  | { readonly kind: 'string' }
  /** `Box<Str>` */
  | { readonly kind: 'str' }
  | Constant
  | Option
  | Vec
  | FixedArray
  | Tuple
  | Box
  | Shared
  | MapType
  | Convert
  | Skipped
  /** Decoded on first use. */
  | { readonly kind: 'lazy'; readonly inner: Type }
  /** In bincode, inside a `Vec<u8>`. */
  | { readonly kind: 'bincoded'; readonly inner: Type }
  | Struct
  | Enum

export type Literal = string | number | boolean | null | undefined

export interface NumberType {
  readonly kind: 'number'
  readonly name: NumberName
  readonly range?: 'nonzero' | 'nanos'
  /** The TypeScript enum whose values it holds. Only tools look at it: any number of the width is accepted. */
  readonly enum?: NumericEnum
}

export interface NumericEnum {
  readonly name: string
  readonly members: readonly (readonly [name: string, value: number])[]
}

/** A type with one value, which therefore takes no space. */
export interface Constant {
  readonly kind: 'constant'
  readonly value: Literal
}

export interface Option {
  readonly kind: 'option'
  readonly none: 'null' | 'undefined'
  /** The formula has an option, but the class that writes it always has a value. */
  readonly required?: boolean
  /** Instead of a tag. */
  readonly niche?: Niching
  readonly inner: Type
}

/** One of rkyv's strategies, or the digits of a sentinel. */
export type Niching = 'Default' | 'Zero' | 'NaN' | 'Null' | 'Bool' | `${number}`

export interface Vec {
  readonly kind: 'vec'
  readonly element: Type
  readonly typed?: TypedArrayName
  /** `Box<Slice<T>>`, which has the same bytes. */
  readonly boxed?: boolean
  /** An iterator, which an array cannot be read back as. */
  readonly only?: 'write'
}

export interface FixedArray {
  readonly kind: 'array'
  readonly element: Type
  readonly length: number
}

export interface Tuple {
  readonly kind: 'tuple'
  readonly elements: readonly Type[]
}

export interface Box {
  readonly kind: 'box'
  readonly inner: Type
}

export interface Shared {
  readonly kind: 'shared'
  readonly flavor: 'rc' | 'arc' | 'weak'
  /** The box, boxed string or boxed slice with the same layout. */
  readonly inner: Type
  /** The formula's own `inner`, where this is a class's way to write or read it. */
  readonly formula?: Type
}

export interface MapType {
  readonly kind: 'map'
  readonly flavor: 'hash' | 'btree' | 'index'
  readonly key: Type
  /** A set has none. */
  readonly value?: Type
  /** Its values are plain objects. */
  readonly record?: boolean
  /** Stored as a `Vec` of entries. */
  readonly listed?: boolean
  /** Its writer had a hasher or an order of its own, so the place of a key cannot be worked out. */
  readonly custom?: true
  /** The keys that a record's type names. They are entries like the rest, but the view has getters for them. */
  readonly named?: readonly string[]
}

/** The type that declares a map to be `custom`. */
export const customNameOf = ({ flavor }: Pick<MapType, 'flavor'>): string =>
  flavor === 'btree' ? 'CustomOrder' : 'CustomHash'

/** A value that is converted to `inner` to be stored. */
export interface Convert {
  readonly kind: 'convert'
  readonly via: Converter
  readonly inner: Type
}

export type Converter =
  | { readonly kind: 'builtin'; readonly name: string; readonly args?: readonly (Literal | Converter)[] }
  /** `path` leads from the captured expression to the wrapper inside it. */
  | (WrapperSource & { readonly kind: 'user'; readonly path: readonly number[]; readonly field: string })

/** An argument of `@With`, or the constant that `Wrapped` names. */
export type WrapperSource = Captured | { readonly constant: WrapperRef }

export interface WrapperRef {
  /** Unique among all packages, and the same in every build. */
  readonly id: string
  readonly name: string
}

/** One of the user's expressions, which its class keeps for generated code. */
export interface Captured {
  readonly owner: ClassRef
  readonly index: number
}

/** A field that is not stored. */
export interface Skipped {
  readonly kind: 'skipped'
  readonly initializer?: Captured
  /** Why a value must not have it. Without a reason, whatever it holds is passed over. */
  readonly refused?: string
}

export interface Struct {
  readonly kind: 'struct'
  readonly name: string
  readonly fields: readonly Field[]
  /** The class of its values. Plain objects have none. */
  readonly owner?: ClassRef
  /** The body of an enum variant: the tag comes before the fields. */
  readonly tagged?: boolean
  /** The body of a union's member that is no object. Its value is that of its only field. */
  readonly bare?: true
  readonly viewName?: string
  /** A class that serves a formula may do so one way only. */
  readonly only?: 'write' | 'read'
  /** What a formula's writer declares, and no field stands for: it is skipped, and could not be read back. */
  readonly unlisted?: readonly string[]
  /** The comparison that its class declines. Without `eq` there is no `ord` either. */
  readonly declines?: 'eq' | 'ord'
}

export interface Field {
  readonly name: string
  readonly type: Type
  /** `undefined` is read back as no property at all. */
  readonly omittable?: boolean
  /** A formula's field that the class lacks, or any field that it has only a getter for. Neither is deserialized. */
  readonly role?: 'ignored' | 'computed'
  /** Assigning it runs the user's code. */
  readonly setter?: true
  /** The last field: a record of the object's properties that no other field names. */
  readonly rest?: true
  /** The strategies for which `Niched` makes this the field that lends its niche. */
  readonly lends?: readonly Niching[]
}

/** The names of the field of a bare struct and of a rest field, as fingerprints and lock files have them. */
export const BARE_FIELD = '0'
export const REST_FIELD = '...'

export interface Enum {
  readonly kind: 'enum'
  readonly name: string
  readonly variants: readonly Variant[]
  /** The constant field that tells variants with a body apart. Without one, their classes do. */
  readonly discriminant?: string
  /** No one field or class tells its variants apart, so a value goes to the variant that it fits best. */
  readonly mixed?: true
}

export interface Variant {
  readonly name: string
  readonly tag: number
  /** The variant itself when it has no body, and otherwise its discriminant. */
  readonly value?: Literal
  readonly body?: Struct
  /** A formula's variant that the class does not have. */
  readonly foreign?: boolean
}

export interface ClassRef {
  /** Unique among all packages, and the same in every build. */
  readonly id: string
  readonly name: string
}

/** The types that `type` refers to directly. */
export function childrenOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'option':
    case 'box':
    case 'convert':
    case 'lazy':
    case 'bincoded':
      return [type.inner]
    case 'shared':
      return type.formula ? [type.inner, type.formula] : [type.inner]
    case 'map':
      return type.value ? [type.key, type.value] : [type.key]
    case 'vec':
    case 'array':
      return [type.element]
    case 'tuple':
      return type.elements
    case 'struct':
      return type.fields.map((field) => field.type)
    case 'enum':
      return type.variants.flatMap((variant) => variant.body ?? [])
    default:
      return []
  }
}

/** Whether the children of `type` lie behind a pointer, outside its own bytes. */
export function isIndirect(type: Type): boolean {
  return ['vec', 'box', 'map', 'str', 'bincoded'].includes(type.kind)
}

/** The types whose bytes are part of this one's. */
export function partsOf(type: Type): readonly Type[] {
  return isIndirect(type) ? [] : childrenOf(type)
}

/** Where the parts of one type lead, by index in a `RecordMap`. A step with a `value` is a Record. */
export interface RecordStep {
  readonly element?: number
  readonly value?: number
  readonly fields: readonly (readonly [name: string, step: number])[]
}

/** The ways to the Records in a wrapped value, from the first step on. `null` leads to none. */
export type RecordMap = readonly (RecordStep | null)[]

/** The conversions that are a type's own layout, and that give its bytes another meaning than `inner` has. */
const ENCODINGS = ['anyJson', 'anyObject', 'literalIndex', 'floatBits', 'openTuple']

export function encodingOf(type: Type): (Converter & { kind: 'builtin' }) | undefined {
  return type.kind === 'convert' && type.via.kind === 'builtin' && ENCODINGS.includes(type.via.name)
    ? type.via
    : undefined
}

/** The literals that a type stores by their index, if it does. */
export function indexedLiteralsOf(type: Type): readonly Literal[] | undefined {
  const encoding = encodingOf(type)
  return encoding?.name === 'literalIndex' ? (encoding.args as readonly Literal[]) : undefined
}

/** For a tuple of varying length, a character for each element: `1` if required, `?` if optional, `*` for the rest. */
export function tuplePatternOf(type: Type): string | undefined {
  const encoding = encodingOf(type)
  return encoding?.name === 'openTuple' ? (encoding.args![0] as string) : undefined
}
