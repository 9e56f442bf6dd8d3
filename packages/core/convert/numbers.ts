// For a class that holds a formula's integer in the other kind of JavaScript number.
import { reject, rejectRange } from '../write/scalars.js'
import { invalid, type Converter } from './define.js'

export const numberAsBigintConverter = (): Converter<number, bigint> => ({
  into: (value) =>
    Number.isSafeInteger(value)
      ? BigInt(value)
      : (typeof value === 'number' ? rejectRange : reject)(value, 'a safe integer'),
  from: (stored) =>
    Number.isSafeInteger(Number(stored)) ? Number(stored) : invalid('a safe integer', String(stored)),
})

export const bigintAsNumberConverter = (): Converter<bigint, number> => ({
  into: (value) => (typeof value === 'bigint' ? Number(value) : reject(value, 'a bigint')),
  from: BigInt,
})

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))
const QUIET_NAN = 0x7ff8000000000000n

/** For a key. As in a `Map`, -0 is 0 and all NaNs are one, so each has one pattern and the others are invalid. */
export function floatBitsConverter(): Converter<number, bigint> {
  function into(value: number): bigint {
    if (typeof value !== 'number') reject(value, 'a number')
    float.setFloat64(0, value + 0)
    return Number.isNaN(value) ? QUIET_NAN : float.getBigUint64(0)
  }
  return {
    into,
    from(bits) {
      float.setBigUint64(0, bits)
      const value = float.getFloat64(0)
      return into(value) === bits ? value : invalid('the bits of a key', `0x${bits.toString(16)}`)
    },
  }
}
