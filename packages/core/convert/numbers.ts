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
