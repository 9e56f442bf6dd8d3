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
import { AT, literal, property, stepOf, type At } from '../printer/code.js'
import type { Unit } from '../printer/unit.js'

/** A field of a struct or an element of a tuple. */
export interface Part {
  readonly key: string | number
  readonly type: Type
  readonly at: At
  readonly step: string
  readonly role?: Field['role']
  readonly rest?: true
  /** The expression for this part of a value. */
  of(value: string, unit: Unit): string
}

/** The parts that a value has, of those that are stored. */
export function partsAt(type: Struct | Tuple, at: At = AT): Part[] {
  return allPartsAt(type, at).filter((part) => part.role !== 'ignored')
}

/** The parts that are stored. */
export function allPartsAt(type: Struct | Tuple, at: At = AT): Part[] {
  if (type.kind === 'tuple') {
    return type.elements.map((element, key) => ({
      key,
      type: element,
      at: at.plus(offsetOf(type, key)),
      step: stepOf(key),
      of: (value) => `${value}[${key}]`,
    }))
  }
  const parts = type.fields.map((field, index): Part => ({
    key: field.rest ? 'rest' : field.name,
    type: field.type,
    at: at.plus(offsetOf(type, index)),
    step: field.rest ? '' : stepOf(field.name),
    role: field.role,
    rest: field.rest,
    of: (value, unit) =>
      field.rest ? `$restOf(${value}, ${fieldNames(unit, type)})` : fieldOf(value, field),
  }))
  return parts.filter((part) => part.type.kind !== 'skipped')
}

/** The expression for a named field of a value. */
export function fieldOf(value: string, { name, type, omittable }: Field): string {
  const canLack = omittable || type.kind === 'option' || type.kind === 'skipped'
  return canLack && name in Object.prototype
    ? `$optionalField(${value}, ${literal(name)})`
    : property(value, name)
}

/** Refuses a spread of a view, and a view without its bytes. In line, the engine drops the test for other shapes. */
export function checkIntact(type: Type, ...values: string[]): string[] {
  const check = (value: string): string => `if (${value}[$BYTES] !== undefined) $checkIntact(${value});`
  return type.kind === 'struct' ? values.map(check) : []
}

/** The fields that are stored as nothing, and that a value must not have. */
export function refusedFields(type: Struct): (Field & { type: Skipped })[] {
  return type.fields.filter(
    (field): field is Field & { type: Skipped } =>
      field.type.kind === 'skipped' && field.type.refused !== undefined,
  )
}

/** The variable with the set of a struct's named fields. */
export function fieldNames(unit: Unit, type: Struct): string {
  const names = type.fields.flatMap((field) => (field.rest ? [] : literal(field.name)))
  return unit.declare('fields', type, (name) => `const ${name} = $namesOf(${names.join(', ')});`, type.fields)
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
export const U16: NumberType = { kind: 'number', name: 'u16' }
export const U32: NumberType = { kind: 'number', name: 'u32' }
export const I32: NumberType = { kind: 'number', name: 'i32' }
