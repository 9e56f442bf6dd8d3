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
  | Constant
  | Option
  | Vec
  | FixedArray
  | Tuple
  | Box
  | Struct
  | Enum

export type Literal = string | number | boolean | null | undefined

export interface NumberType {
  readonly kind: 'number'
  readonly name: NumberName
}

/** A type with one value, which therefore takes no space. */
export interface Constant {
  readonly kind: 'constant'
  readonly value: Literal
}

export interface Option {
  readonly kind: 'option'
  readonly none: 'null' | 'undefined'
  readonly inner: Type
}

export interface Vec {
  readonly kind: 'vec'
  readonly element: Type
  readonly typed?: TypedArrayName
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

export interface Struct {
  readonly kind: 'struct'
  readonly name: string
  readonly fields: readonly Field[]
  /** The class of its values. Plain objects have none. */
  readonly owner?: ClassRef
  /** The body of an enum variant: the tag comes before the fields. */
  readonly tagged?: boolean
}

export interface Field {
  readonly name: string
  readonly type: Type
  /** `undefined` is read back as no property at all. */
  readonly omittable?: boolean
}

export interface Enum {
  readonly kind: 'enum'
  readonly name: string
  readonly variants: readonly Variant[]
  /** The constant field that tells variants with a body apart. Without one, their classes do. */
  readonly discriminant?: string
}

export interface Variant {
  readonly name: string
  readonly tag: number
  /** The variant itself when it has no body, and otherwise its discriminant. */
  readonly value?: Literal
  readonly body?: Struct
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
      return [type.inner]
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
  return type.kind === 'vec' || type.kind === 'box'
}

/** The types whose bytes are part of this one's. */
export function partsOf(type: Type): readonly Type[] {
  return isIndirect(type) ? [] : childrenOf(type)
}
