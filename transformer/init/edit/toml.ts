// Finds where the keys of a TOML file lie, so that one can be set while every other character stays.
import { InitError } from './outcome.js'

export interface TomlEntry {
  /** The full path, which begins with `table`. */
  readonly path: readonly string[]
  /** The header or inline table that the key is written under. */
  readonly table: readonly string[]
  /** The range of the value. */
  readonly start: number
  readonly end: number
  /** Any scalar other than a string is `true`. */
  readonly value: unknown
}

export interface TomlHeader {
  readonly path: readonly string[]
  readonly end: number
}

const SPACE = /(?:\s|#.*)*/y
const STRING = /"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'/y
const BARE_KEY = /[\w-]+/y
const SCALAR = /[\w+.:-]+(?: \d\d:[\w+.:-]+)?/y
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b' }

function unquote(token: string): string {
  const inner = /^("""|''')/.test(token) ? token.slice(3, -3).replace(/^\r?\n/, '') : token.slice(1, -1)
  if (token.startsWith("'")) return inner
  return inner.replace(/\\(u\w{4}|U\w{8}|\s+|.)/g, (_, escape: string) => {
    if (/^u/i.test(escape)) return String.fromCodePoint(parseInt(escape.slice(1), 16) || 0)
    return escape.trim() === '' ? '' : (ESCAPES[escape] ?? escape)
  })
}

export function scanToml(name: string, text: string): { entries: TomlEntry[]; headers: TomlHeader[] } {
  const entries: TomlEntry[] = []
  const headers: TomlHeader[] = []
  let at = 0

  function take(pattern: RegExp): string | undefined {
    SPACE.lastIndex = at
    pattern.lastIndex = at + SPACE.exec(text)![0].length
    const token = pattern.exec(text)?.[0]
    if (token !== undefined) at = pattern.lastIndex
    return token
  }

  function fail(expected: string): never {
    take(/(?:)/y)
    throw new InitError(
      `${name}:${text.slice(0, at).split('\n').length} is not valid TOML: expected ${expected}.`,
    )
  }

  function key(): string[] {
    const parts: string[] = []
    do parts.push(take(BARE_KEY) ?? unquote(take(STRING) ?? fail('a key')))
    while (take(/\./y))
    return parts
  }

  function entry(table: readonly string[]): void {
    const path = [...table, ...key()]
    if (!take(/=/y)) fail('`=`')
    take(/(?:)/y)
    const start = at
    const found = value(path)
    entries.push({ path, table, start, end: at, value: found })
  }

  function items(close: RegExp, item: () => void): void {
    while (!take(close)) {
      item()
      if (take(close)) return
      if (!take(/,/y)) fail('`,`')
    }
  }

  function value(path: readonly string[]): unknown {
    const string = take(STRING)
    if (string !== undefined) return unquote(string)
    if (take(/\[/y)) {
      const list: unknown[] = []
      items(/\]/y, () => list.push(value([...path, '[]'])))
      return list
    }
    if (!take(/\{/y)) return take(SCALAR) ? true : fail('a value')
    items(/\}/y, () => entry(path))
    return {}
  }

  let table: readonly string[] = []
  while (take(/$/y) === undefined) {
    const open = take(/\[\[?/y)
    if (open === undefined) {
      entry(table)
      continue
    }
    table = open === '[[' ? [...key(), '[]'] : key()
    if (!take(open === '[[' ? /\]\]/y : /\]/y)) fail('`]`')
    headers.push({ path: table, end: at })
  }
  return { entries, headers }
}
