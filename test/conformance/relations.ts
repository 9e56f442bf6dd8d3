import { access, compare, equals, toBytes, type Type } from 'zerive'

export const UNORDERED = '-'

/** Both forms in which a value can be compared. */
export interface Operand {
  readonly value: unknown
  readonly view: unknown
}

export const MIXES = [
  ['value', 'value'],
  ['value', 'view'],
  ['view', 'value'],
  ['view', 'view'],
] as const

export function operandOf(type: Type<unknown>, value: unknown): Operand {
  return { value, view: access(type, toBytes(type, value)) }
}

/** `equals`, as Rust's side writes `==`. */
export function equalMark(type: Type<unknown>, left: unknown, right: unknown): string {
  return equals(type, left, right) ? 'y' : 'n'
}

/** `compare`, as Rust's side writes `partial_cmp`. */
export function orderMark(type: Type<unknown>, left: unknown, right: unknown): string {
  const order = compare(type, left, right)
  return order === undefined ? '?' : '<=>'.charAt(order + 1)
}
