// Rust's token trees. They show where each item ends, so the parser never has to read a function's body,
// whose grammar grows with each release of Rust. Attributes and macros are made of them too.
import { Refusal, type Place } from './problem.js'

export interface Token {
  readonly kind: 'word' | 'lifetime' | 'number' | 'string' | 'char' | 'mark' | 'group'
  /** For a group, its opening bracket. */
  readonly text: string
  readonly place: Place
  /** Whether it touches the token before it, as the second half of `::` does. */
  readonly joined: boolean
  readonly children: Token[]
  /** The `[...]` of each attribute before it. */
  readonly attributes: readonly Token[]
  readonly docs: readonly string[]
  /** The `[...]` of each `#![...]` in a group. */
  readonly inner: Token[]
}

const WORD = String.raw`(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*`
const TOKEN = new RegExp(
  [
    String.raw`(?<space>[\s\u0085\u200e\u200f]+)`,
    String.raw`(?<line>//[^\n]*)`,
    String.raw`(?<block>/\*)`,
    String.raw`(?<string>[bc]?r(?<hashes>#*)"[^]*?"\k<hashes>|[bc]?"[^"\\]*(?:\\[^][^"\\]*)*")`,
    String.raw`(?<char>b?'(?:\\[^][^'\n]*|[^'\\\n])')`,
    `(?<lifetime>'${WORD})`,
    `(?<word>${WORD})`,
    String.raw`(?<number>\d\w*(?:\.\d\w*)?)`,
    String.raw`(?<mark>[!#-&(-/:-@[\]^{-~])`,
  ].join('|'),
  'uy',
)
const KINDS = ['string', 'char', 'lifetime', 'word', 'number', 'mark'] as const
export const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }

/** An identifier as Rust compares it. */
export const nameOf = (token: Token): string => token.text.replace(/^r#/, '').normalize('NFC')

function endOfComment(text: string, start: number, place: Place): number {
  const marks = /\/\*|\*\//g
  marks.lastIndex = start
  for (let depth = 0, mark; (mark = marks.exec(text));) {
    depth += mark[0] === '/*' ? 1 : -1
    if (depth === 0) return marks.lastIndex
  }
  throw new Refusal(place, 'Syntax error: this comment has no end.')
}

function docLines(comment: string): string[] {
  if (/^\/\/\/(?!\/)/.test(comment)) return [comment.slice(3)]
  if (!/^\/\*\*[^*/]/.test(comment)) return []
  const lines = comment.slice(3, -2).split('\n')
  return lines.map((line, i) => (i === 0 ? line : line.replace(/^\s*\*(?= |$)/, '')))
}

/** Moves each attribute onto the token that follows it. */
function foldAttributes(group: Token): void {
  const tokens = group.children.splice(0)
  let attributes: Token[] = []
  let docs: string[] = []
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i]!
    docs.push(...token.docs)
    if (token.text === '#' && tokens[i + 1]?.text === '!' && tokens[i + 2]?.text === '[') {
      group.inner.push(tokens[(i += 2)]!)
    } else if (token.text === '#' && tokens[i + 1]?.text === '[' && tokens[i + 2]) {
      attributes.push(tokens[++i]!)
    } else {
      group.children.push(attributes.length > 0 ? { ...token, attributes, docs, joined: false } : token)
      attributes = []
      docs = []
    }
  }
}

/** Gives the file as one group. */
export function tokenize(file: string, source: string): Token {
  const text = source
    .replace(/^\ufeff/, '')
    .replace(/\r\n/g, '\n')
    .replace(/^#!(?!\s*\[).*/, '')
  let [at, line, lineStart, joined] = [0, 1, 0, false]
  let docs: string[] = []
  const make = (kind: Token['kind'], text: string, place: Place): Token => {
    return { kind, text, place, joined, children: [], attributes: [], docs, inner: [] }
  }
  const open = [make('group', '', { file, line, column: 1 })]
  docs = []

  for (let newline = text.indexOf('\n'); at < text.length;) {
    for (; newline >= 0 && newline < at; newline = text.indexOf('\n', lineStart)) {
      line++
      lineStart = newline + 1
    }
    const place = { file, line, column: at - lineStart + 1 }
    TOKEN.lastIndex = at
    const groups = TOKEN.exec(text)?.groups
    if (!groups) {
      const found = String.fromCodePoint(text.codePointAt(at)!)
      const fault = found === '"' ? 'this string has no end' : `unexpected ${JSON.stringify(found)}`
      throw new Refusal(place, `Syntax error: ${fault}.`)
    }
    const piece = text.slice(at, groups.block ? endOfComment(text, at, place) : TOKEN.lastIndex)
    at += piece.length
    const kind = KINDS.find((each) => groups[each] !== undefined)
    if (!kind) {
      docs.push(...docLines(piece))
      joined = false
      continue
    }
    const parent = open.at(-1)!
    if (kind === 'mark' && ')]}'.includes(piece)) {
      if (CLOSERS[parent.text] !== piece) throw mismatch(parent, piece, place)
      foldAttributes(open.pop()!)
    } else {
      const token = make(kind === 'mark' && CLOSERS[piece] ? 'group' : kind, piece, place)
      parent.children.push(token)
      if (token.kind === 'group') open.push(token)
    }
    docs = []
    joined = true
  }
  const last = open.at(-1)!
  if (open.length > 1) throw new Refusal(last.place, `Syntax error: this ${last.text} is never closed.`)
  foldAttributes(last)
  return last
}

function mismatch(group: Token, closer: string, place: Place): Refusal {
  return group.text === ''
    ? new Refusal(place, `Syntax error: this ${closer} closes nothing.`)
    : new Refusal(group.place, `Syntax error: this ${group.text} meets ${closer} on line ${place.line}.`)
}

/** The source text, with white space only between words. */
export function textOf(tokens: readonly Token[]): string {
  return tokens
    .map((token, i) => {
      if (token.kind === 'group') return `${token.text}${textOf(token.children)}${CLOSERS[token.text]}`
      return token.kind !== 'mark' && tokens[i - 1]?.kind === 'word' ? ` ${token.text}` : token.text
    })
    .join('')
}

/** Every word, at any depth and in attributes too. */
export function wordsIn(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => [
    ...wordsIn(token.attributes),
    ...(token.kind === 'word' ? [token] : wordsIn(token.children)),
  ])
}

/** For each token, the number of `<` that are open before it. */
export function angleDepths(tokens: readonly Token[]): number[] {
  let depth = 0
  return tokens.map(({ text }, i) => {
    const before = depth
    if (text === '<') depth++
    else if (text === '>' && tokens[i - 1]?.text !== '-') depth = Math.max(0, depth - 1)
    return before
  })
}

/** Splits a list at the commas that lie outside `<...>`. */
export function splitList(tokens: readonly Token[]): Token[][] {
  const depths = angleDepths(tokens)
  const parts: Token[][] = [[]]
  tokens.forEach((token, i) => {
    if (token.text === ',' && depths[i] === 0) parts.push([])
    else parts.at(-1)!.push(token)
  })
  return parts.filter((part) => part.length > 0)
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '\0' }

/** The value of a string or character literal. */
export function contentOf({ text }: Token): string {
  const raw = /^[bc]?r(#*)"([^]*)"\1$/.exec(text)
  if (raw) return raw[2]!
  return text
    .replace(/^[bc]?["']|["']$/g, '')
    .replace(/\\(x\w\w|u\{\w+\}|\n\s*|[^])/g, (_, escape: string) => {
      if (escape[0] === '\n') return ''
      if (escape.length === 1) return ESCAPES[escape] ?? escape
      return String.fromCodePoint(Math.min(parseInt(escape.replace(/[xu{}_]/g, ''), 16) || 0, 0x10ffff))
    })
}
