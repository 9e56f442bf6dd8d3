// The converters behind AsString and AsJson.
import { Fault, show } from '../base/fault.js'
import { checkIntact } from '../codec/intact.js'
import { reject } from '../write/scalars.js'
import { invalid, type Converter } from './define.js'
import { isPlainObject } from './json.js'

function attempt<T>(parse: () => T, expected: string, text: string): T {
  try {
    return parse()
  } catch {
    return invalid(expected, show(text))
  }
}

export const urlConverter = (): Converter<URL, string> => ({
  into: (url) => (url instanceof URL ? url.href : reject(url, 'a URL')),
  from: (text) => attempt(() => new URL(text), 'a URL', text),
})

/** Parsing takes more than linear time, so untrusted digits are limited. */
const MAX_DIGITS = 4096

export const bigintTextConverter = (): Converter<bigint, string> => ({
  into(value) {
    const text = typeof value === 'bigint' ? String(value) : reject(value, 'a bigint')
    if (text.length > MAX_DIGITS)
      throw new Fault('OUT_OF_RANGE', `an integer of more than ${MAX_DIGITS} digits`)
    return text
  },
  from: (text) =>
    text.length <= MAX_DIGITS && /^-?\d+$/.test(text) ? BigInt(text) : invalid('an integer', show(text)),
})

export const numberTextConverter = (): Converter<number, string> => ({
  into: (value) =>
    typeof value !== 'number' ? reject(value, 'a number') : Object.is(value, -0) ? '-0' : String(value),
  from: (text) =>
    /^(NaN|-?(Infinity|\d+(\.\d+)?(e[+-]?\d+)?))$/i.test(text)
      ? Number(text.replace(/infinity/i, 'Infinity'))
      : invalid('a number', show(text)),
})

/** For values that are stored as their own text. */
export function choiceTextConverter(...choices: readonly unknown[]): Converter<unknown, string> {
  const texts = choices.map(String)
  const expected = `one of ${choices.map(show).join(', ')}`
  return {
    into: (value) => texts[choices.indexOf(value)] ?? reject(value, expected),
    from: (text) => (texts.includes(text) ? choices[texts.indexOf(text)] : invalid(expected, show(text))),
  }
}

/** For a string type that has a binary form, whose converter then judges and normalises the text. */
export function checkedTextConverter(binary: Converter<string>): Converter<string, string> {
  const normalize = (text: string): string => binary.from(binary.into(text))
  return {
    into: normalize,
    from: (text) => attempt(() => normalize(text), 'text of its declared type', text),
  }
}

/**
 * Refuses what would not come back as it was. An `undefined` property comes back as an absent one. It passes over the
 * result of a `toJSON`, which MobX's arrays have, for the value itself.
 */
function onlyJson(this: Record<string, unknown>, key: string): unknown {
  const value = this[key]
  checkIntact(value)
  const survives =
    typeof value === 'object'
      ? value === null || Array.isArray(value) || isPlainObject(value)
      : value === undefined
        ? !Array.isArray(this)
        : typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
  return survives ? value : reject(value, `a value that JSON can hold${key ? ` under ${show(key)}` : ''}`)
}

export const jsonConverter = (): Converter<unknown, string> => ({
  into(value) {
    try {
      return JSON.stringify(value, onlyJson) ?? reject(value, 'a value that JSON can hold')
    } catch (cause) {
      throw cause instanceof TypeError ? new Fault('CYCLE', cause.message, 0, { cause }) : cause
    }
  },
  from: (text) => attempt((): unknown => JSON.parse(text), 'JSON', text),
})
