import { NUMBERS, type NumberType } from '../../../packages/schema/index.js'
import { load, store } from './parts.js'
import { code, type At } from '../printer/code.js'

/** Statements that check the variable `value` and write it. */
export function writeNumber(type: NumberType, value: string, data: string, at: At): string {
  return code`
    ${writeWidth(type, value, data, at)}
    ${type.range === 'nonzero' ? `if (!${value}) $rejectRange(${value}, "an integer other than zero");` : ''}
    ${type.range === 'nanos' ? `if (${value} >= 1e9) $rejectRange(${value}, "fewer than a billion nanoseconds");` : ''}`
}

function writeWidth(type: NumberType, value: string, data: string, at: At): string {
  const { family, size, signed } = NUMBERS[type.name]
  if (family === 'safe' || family === 'big')
    return code`$write${type.name.toUpperCase()}(${data}, ${at}, ${value});`
  if (family === 'float') {
    return code`
      if (typeof ${value} !== "number") $reject(${value}, "a number");
      ${store(type, data, at, value)}`
  }
  const spare = 32 - size * 8
  const wrapped =
    spare === 0
      ? `${value} ${signed ? '|' : '>>>'} 0`
      : signed
        ? `${value} << ${spare} >> ${spare}`
        : `${value} & ${2 ** (size * 8) - 1}`
  return code`
    if (typeof ${value} !== "number" || (${wrapped}) !== ${value}) $rejectInteger(${value}, "${type.name}");
    ${store(type, data, at, value)}`
}

/** An expression that validates a number and gives it. */
export function readNumber(type: NumberType, at: At): string {
  const { family, size } = NUMBERS[type.name]
  const value =
    family === 'safe' || size > 8 ? code`$read${type.name.toUpperCase()}(reader, ${at})` : load(type, at)
  return type.range ? code`$${type.range === 'nonzero' ? 'nonZero' : 'nanoseconds'}(${value}, ${at})` : value
}

/** An expression that reads a number from `bytes`. */
export function peekNumber({ name }: NumberType, at: At): string {
  return name === 'u8' ? code`bytes[${at}]` : code`$${name.replace('size', '32')}(bytes, ${at})`
}
