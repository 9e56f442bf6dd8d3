import type { Literal } from '../../../packages/schema/index.js'

type Part = string | number | boolean | At | readonly string[]

/** A template of generated lines. A list becomes one line per item; `indent` lays the result out. */
export function code(strings: TemplateStringsArray, ...parts: Part[]): string {
  let text = strings[0]!
  parts.forEach(
    (part, i) => (text += (Array.isArray(part) ? part.join('\n') : String(part)) + strings[i + 1]!),
  )
  return text
}

/** Indents by the brackets that end and begin lines, and drops empty lines. */
export function indent(text: string, depth = 0): string {
  const lines: string[] = []
  for (const raw of text.split('\n')) {
    const line = raw.trim()
    if (line === '') continue
    if ('}]'.includes(line[0]!)) depth--
    lines.push('  '.repeat(depth) + line)
    if ('{['.includes(line.at(-1)!)) depth++
  }
  return lines.join('\n').trimStart()
}

/** A position in the bytes: a variable and a constant offset. */
export class At {
  constructor(
    private readonly base: string,
    readonly offset = 0,
  ) {}

  plus(offset: number): At {
    return new At(this.base, this.offset + offset)
  }

  toString(): string {
    return this.offset === 0 ? this.base : `${this.base} + ${this.offset}`
  }
}

/** The position that every generated function is given. */
export const AT = new At('at')

/** `$` marks a runtime helper, so none may reach the output from a user's text. Nor may a line break. */
export function literal(value: Literal): string {
  if (typeof value !== 'string') return value === undefined ? 'void 0' : String(value)
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(value).replace(/[$\u2028\u2029]/g, escape)
}

/** For JSON, which would otherwise be full of escaped quotes. */
export function singleQuoted(text: string): string {
  return `'${literal(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => (match === '\\"' ? '"' : match === "'" ? "\\'" : match))}'`
}

/** The excepted names have a meaning of their own in a class body or an object literal. */
const isPlain = (name: string): boolean =>
  /^[A-Za-z_]\w*$/.test(name) && name !== '__proto__' && name !== 'constructor'

export function property(object: string, name: string): string {
  return isPlain(name) ? `${object}.${name}` : `${object}[${literal(name)}]`
}

export function propertyKey(name: string): string {
  return isPlain(name) ? name : `[${literal(name)}]`
}

/** How a field or an element appears in an error's path. */
export function stepOf(key: string | number): string {
  return typeof key === 'string' && /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key)
    ? key
    : `[${JSON.stringify(key)}]`
}
