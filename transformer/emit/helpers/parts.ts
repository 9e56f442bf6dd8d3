import {
  layoutOf,
  LITTLE_ENDIAN,
  NUMBERS,
  offsetOf,
  POINTER_SIZE,
  type Field,
  type NumberType,
  type Skipped,
  type Struct,
  type Tuple,
  type Type,
} from '../../../packages/schema/index.js'
import { AT, property, stepOf, type At } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

/** A field of a struct or an element of a tuple. */
export interface Part {
  readonly key: string | number
  readonly type: Type
  readonly at: At
  readonly step: string
  readonly role?: Field['role']
  /** The expression for this part of a value. */
  of(value: string): string
}

/** The parts that a value has, of those that are stored. */
export function partsAt(type: Struct | Tuple, at: At = AT): Part[] {
  return allPartsAt(type, at).filter((part) => part.role !== 'ignored')
}

/** The parts that are stored. */
export function allPartsAt(type: Struct | Tuple, at: At = AT): Part[] {
  const keyed =
    type.kind === 'struct'
      ? type.fields.map((field) => [field.name, field.type] as const)
      : type.elements.map((element, index) => [index, element] as const)
  const parts = keyed.map(([key, part], index): Part => ({
    key,
    type: part,
    at: at.plus(offsetOf(type, index)),
    step: stepOf(key),
    role: type.kind === 'struct' ? type.fields[index]!.role : undefined,
    of: (value) => (typeof key === 'number' ? `${value}[${key}]` : property(value, key)),
  }))
  return parts.filter((part) => part.type.kind !== 'skipped')
}

/** The value of a skipped field, for code in which `this` is its object. */
export function initialValue(unit: Unit, { initializer }: Skipped): string {
  return initializer
    ? `${unit.link(initializer.owner)}.captured[${initializer.index}].call(this)`
    : 'undefined'
}

export const sizeOf = (type: Type): number => layoutOf(type).size

/** The count of a slice follows its pointer. */
export const COUNT_AT = AT.plus(POINTER_SIZE)

function accessor({ name }: NumberType): [kind: string, order: string] {
  const { family, signed, size } = NUMBERS[name]
  const kind = family === 'float' ? 'Float' : (family === 'big' ? 'Big' : '') + (signed ? 'Int' : 'Uint')
  return [kind + size * 8, size === 1 ? '' : `, ${LITTLE_ENDIAN}`]
}

/** For numbers that `DataView` knows. */
export function load(type: NumberType, at: At, data = 'data'): string {
  const [kind, order] = accessor(type)
  return `${data}.get${kind}(${at.toString()}${order})`
}

export function store(type: NumberType, data: string, at: At, value: string): string {
  const [kind, order] = accessor(type)
  return `${data}.set${kind}(${at.toString()}, ${value}${order});`
}

export const U8: NumberType = { kind: 'number', name: 'u8' }
export const U32: NumberType = { kind: 'number', name: 'u32' }
export const I32: NumberType = { kind: 'number', name: 'i32' }
