import { Fault } from '../base/fault.js'
import type { Reader } from '../state/reader.js'

export function invalidTag(reader: Reader, at: number): never {
  throw new Fault('INVALID_TAG', `no variant has the tag ${reader.bytes[at]}`, at)
}

export function invalidValue(at: number, expected: string, found: unknown): never {
  throw new Fault('INVALID_VALUE', `expected ${expected}, found ${String(found)}`, at)
}

export function readBoolean(reader: Reader, at: number): boolean {
  const byte = reader.bytes[at]!
  if (byte > 1) invalidValue(at, 'a boolean, 0 or 1', byte)
  return byte === 1
}

/** Reads an option's tag. */
export function isSome(reader: Reader, at: number): boolean {
  const tag = reader.bytes[at]!
  if (tag > 1) invalidTag(reader, at)
  return tag === 1
}

export function checkChar(reader: Reader, at: number): number {
  const point = reader.data.getUint32(at, true)
  if (point > 0x10ffff || point >> 11 === 0x1b) invalidValue(at, 'a Unicode scalar value', point)
  return point
}

export function readChar(reader: Reader, at: number): string {
  return String.fromCodePoint(checkChar(reader, at))
}

export function readU53({ data }: Reader, at: number): number {
  const value = data.getUint32(at + 4, true) * 2 ** 32 + data.getUint32(at, true)
  if (value > Number.MAX_SAFE_INTEGER) invalidValue(at, 'a safe integer', data.getBigUint64(at, true))
  return value
}

export function readI53({ data }: Reader, at: number): number {
  const value = data.getInt32(at + 4, true) * 2 ** 32 + data.getUint32(at, true)
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER)
    invalidValue(at, 'a safe integer', data.getBigInt64(at, true))
  return value
}

export function readU128({ data }: Reader, at: number): bigint {
  return (data.getBigUint64(at + 8, true) << 64n) | data.getBigUint64(at, true)
}

export function readI128(reader: Reader, at: number): bigint {
  return BigInt.asIntN(128, readU128(reader, at))
}

export interface TypedArrayClass {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): ArrayBufferView
  readonly BYTES_PER_ELEMENT: number
}

/** Typed arrays are named by strings in generated code, where a user's class could shadow a global. */
export function typedArrayClass(name: string): TypedArrayClass {
  return (globalThis as unknown as Record<string, TypedArrayClass>)[name]!
}

/** Not `slice`, which does not copy a `Buffer`. */
export function copyTyped(
  bytes: Uint8Array,
  start: number,
  count: number,
  kind: TypedArrayClass,
): ArrayBufferView {
  const copy = new Uint8Array(bytes.subarray(start, start + count * kind.BYTES_PER_ELEMENT))
  return (kind as unknown) === Uint8Array ? copy : new kind(copy.buffer)
}

/** Generated code calls this itself, so that the engine learns the kind of elements for each place. */
export const List = Array
export const plainPrototype = /* @__PURE__ */ (() => Object.prototype)()

/** For the name `__proto__`, which plain assignment would take for the prototype. */
export function setOwn(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true })
}

export function nonZero<T extends number | bigint>(value: T, at: number): T {
  return value ? value : invalidValue(at, 'an integer other than zero', value)
}

export function nanoseconds(value: number, at: number): number {
  return value < 1e9 ? value : invalidValue(at, 'fewer than a billion nanoseconds', value)
}

export function foreignVariant(at: number, name: string): never {
  throw new Fault('INVALID_TAG', `the class does not read the variant ${name}`, at)
}
