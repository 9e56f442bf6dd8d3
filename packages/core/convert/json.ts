// `any`, `unknown` and `object`, as JSON text. What would not come back as it was is refused.
import { show, stepTo, tooDeep, within } from '../base/fault.js'
import { ANY_DEPTH } from '../base/options.js'
import { checkIntact } from '../codec/intact.js'
import { reject } from '../write/scalars.js'
import { invalid, type Converter } from './define.js'

/** Without a class: its prototype is some realm's `Object.prototype`, or nothing. */
export function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** The engine's own would run each getter twice to be checked, could name no path, and writes -0 as 0. */
function stringify(value: unknown, depthLeft: number): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (value === null || typeof value === 'boolean' || Number.isFinite(value))
    return Object.is(value, -0) ? '-0' : String(value)
  const isArray = Array.isArray(value)
  if (typeof value !== 'object' || !(isArray || isPlainObject(value!)))
    reject(value, 'a value that JSON can hold')
  checkIntact(value)
  if (depthLeft <= 0) throw tooDeep()
  let text = ''
  let key: string | number = 0
  try {
    if (isArray) {
      for (let i = 0; i < value.length; i++)
        text += (i > 0 ? ',' : '') + stringify(value[(key = i)], depthLeft - 1)
      return `[${text}]`
    }
    for (key of Object.keys(value!)) {
      const item = (value as Record<string, unknown>)[key]
      // As with an optional field, it comes back as no property.
      if (item !== undefined)
        text += `${text ? ',' : ''}${JSON.stringify(key)}:${stringify(item, depthLeft - 1)}`
    }
    return `{${text}}`
  } catch (error) {
    throw within(error, typeof key === 'string' ? stepTo(key) : key, value)
  }
}

function nestsDeeper(text: string, limit: number): boolean {
  if (text.length <= limit) return false
  for (let i = 0, depth = 0, quoted = false; i < text.length; i++) {
    const char = text[i]
    if (char === '"') quoted = !quoted
    else if (quoted) i += char === '\\' ? 1 : 0
    else if (char === ']' || char === '}') depth--
    else if ((char === '[' || char === '{') && ++depth > limit) return true
  }
  return false
}

function parse(text: string, depthLeft = ANY_DEPTH): unknown {
  if (nestsDeeper(text, depthLeft)) throw tooDeep()
  try {
    return JSON.parse(text)
  } catch {
    return invalid('JSON', show(text))
  }
}

export const anyJsonConverter = (): Converter<unknown, string> => ({
  into: (value, depthLeft = ANY_DEPTH) => (value === undefined ? '' : stringify(value, depthLeft)),
  from: (text, depthLeft) => (text === '' ? undefined : parse(text, depthLeft)),
})

export const anyObjectConverter = (): Converter<unknown, string> => ({
  into: (value, depthLeft = ANY_DEPTH) =>
    typeof value === 'object' && value !== null ? stringify(value, depthLeft) : reject(value, 'an object'),
  from(text, depthLeft) {
    const value = parse(text, depthLeft)
    return Object(value) === value ? value : invalid('the JSON of an object', show(text))
  },
})
