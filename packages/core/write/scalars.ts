import { Fault, show, within } from '../base/fault.js'
import { CLASS } from '../codec/codec.js'
import { checkIntact } from '../codec/intact.js'

export function reject(value: unknown, expected: string): never {
  checkIntact(value)
  const code = value === undefined ? 'MISSING_FIELD' : 'WRONG_TYPE'
  throw new Fault(code, `expected ${expected}, received ${show(value)}`)
}

export function rejectInteger(value: unknown, name: string, type = 'number'): never {
  if (typeof value !== type) reject(value, `a ${type} (${name})`)
  throw new Fault('OUT_OF_RANGE', `expected an integer that fits ${name}, received ${show(value)}`)
}

/** For an instance of another decorated class. Only a subclass is refused: others are just data. */
export function checkClass(
  value: { [CLASS]: { name: string; prototype: object } },
  expected: typeof Object,
): void {
  const actual = value[CLASS]
  if (actual.prototype instanceof expected) {
    throw new Fault(
      'SUBCLASS',
      `${actual.name} extends ${expected.name}, and its own fields would be lost. Declare a union: ${expected.name} | ${actual.name}`,
    )
  }
}

export function rejectVariant(value: unknown, expected: string, classes: readonly (typeof Object)[]): never {
  const instance = value as Parameters<typeof checkClass>[0] | undefined
  if (instance?.[CLASS]) for (const variant of classes) checkClass(instance, variant)
  reject(value, expected)
}

export function writeChar(data: DataView, at: number, value: unknown): void {
  const point = typeof value === 'string' ? value.codePointAt(0) : undefined
  if (point === undefined || (value as string).length !== (point > 0xffff ? 2 : 1))
    reject(value, 'one character')
  if (point >> 11 === 0x1b) throw loneSurrogate()
  data.setUint32(at, point, true)
}

export function loneSurrogate(): Fault {
  return new Fault('LONE_SURROGATE', 'the text has a lone surrogate, which UTF-8 cannot hold')
}

function writeSafe(data: DataView, at: number, value: number): void {
  data.setUint32(at, value >>> 0, true)
  data.setInt32(at + 4, Math.floor(value / 2 ** 32), true)
}

export function writeU53(data: DataView, at: number, value: number): void {
  if (!Number.isSafeInteger(value) || value < 0) rejectInteger(value, 'u53')
  writeSafe(data, at, value)
}

export function writeI53(data: DataView, at: number, value: number): void {
  if (!Number.isSafeInteger(value)) rejectInteger(value, 'i53')
  writeSafe(data, at, value)
}

export function writeU64(data: DataView, at: number, value: unknown): void {
  if (typeof value !== 'bigint' || BigInt.asUintN(64, value) !== value) rejectInteger(value, 'u64', 'bigint')
  data.setBigUint64(at, value, true)
}

export function writeI64(data: DataView, at: number, value: unknown): void {
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) rejectInteger(value, 'i64', 'bigint')
  data.setBigInt64(at, value, true)
}

function write128(data: DataView, at: number, value: bigint): void {
  data.setBigUint64(at, value, true)
  data.setBigUint64(at + 8, value >> 64n, true)
}

export function writeU128(data: DataView, at: number, value: unknown): void {
  if (typeof value !== 'bigint' || BigInt.asUintN(128, value) !== value)
    rejectInteger(value, 'u128', 'bigint')
  write128(data, at, value)
}

export function writeI128(data: DataView, at: number, value: unknown): void {
  if (typeof value !== 'bigint' || BigInt.asIntN(128, value) !== value) rejectInteger(value, 'i128', 'bigint')
  write128(data, at, value)
}

export function rejectRange(value: unknown, expected: string): never {
  throw new Fault('OUT_OF_RANGE', `expected ${expected}, received ${show(value)}`)
}

export function rejectNiche(value: unknown): never {
  throw new Fault('OUT_OF_RANGE', `${show(value)} has the bit pattern that stands for no value here`)
}

/** An optional field with a name such as `toString`, which every object inherits a method for. */
export function optionalField(value: Record<string, unknown>, name: string): unknown {
  if (Object.hasOwn(value, name)) return value[name]
  const found = value[name]
  return typeof found === 'function' || found === Object.getPrototypeOf(value) ? undefined : found
}

/** For a field that is stored as nothing. */
export function refuseField(value: unknown, step: string, reason: string): never {
  throw within(new Fault('WRONG_TYPE', `${show(value)} cannot be stored here: ${reason}`), step)
}
