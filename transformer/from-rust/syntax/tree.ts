// Gives tokens to Lezer, and leads from its nodes back to them.
import type { SyntaxNode } from '@lezer/common'
import { parser } from '@lezer/rust'
import { Refusal } from './problem.js'
import { CLOSERS, textOf, type Token } from './tokens.js'

interface Span {
  readonly token: Token
  to: number
}

/** The grammar knows few letters beyond ASCII and not every escape, and needs neither to find the structure. */
function standIn({ kind, text }: Token): string {
  if (kind === 'string') return '""'
  if (kind === 'char') return "'c'"
  // In a tuple struct it takes the `crate` of `crate::A` for a visibility, and the `(A, B)` after `pub` for a part of one.
  if (text === 'crate') return 'krate'
  if (text === 'pub') return 'pub(self)'
  return kind === 'word' || kind === 'lifetime' ? text.replace(/r#|[^\w']/gu, 'x') : text
}

/** The `(crate)` of `pub(crate)`. */
function isLimit({ text, children }: Token, before: Token | undefined): boolean {
  if (before?.text !== 'pub' || text !== '(') return false
  return children[0]?.text === 'in' || ['crate', 'self', 'super'].includes(textOf(children))
}

/** The arguments of a macro, and a block of code inside a type. */
function isCode({ text }: Token, before: Token | undefined, isLast: boolean): boolean {
  if (before?.text === '!') return true
  if (text !== '{' || !before) return false
  return ['<', '=', ';', 'const', 'unsafe'].includes(before.text) || (before.text === ',' && !isLast)
}

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = []
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child)
  return children
}

export class Tree {
  readonly item: SyntaxNode
  private text: string
  private readonly spans = new Map<number, Span>()

  /** Parses `before`, the tokens and `after` as one item. */
  constructor(tokens: readonly Token[], before = '', after = '') {
    this.text = before
    this.write(tokens, tokens[0]?.text === 'use')
    const tree = parser.parse(this.text + after)
    tree.iterate({
      enter: ({ type, from }) => {
        if (type.isError) throw this.errorAt(from)
      },
    })
    this.item = tree.topNode.firstChild!
    if (this.item.nextSibling) throw this.errorAt(this.item.to)
  }

  first(node: SyntaxNode): Token {
    return this.spans.get(node.from)!.token
  }

  tokens(node: SyntaxNode): Token[] {
    const tokens: Token[] = []
    for (let at = node.from; at < node.to;) {
      const span = this.spans.get(at)
      if (span) tokens.push(span.token)
      at = span?.to ?? at + 1
    }
    return tokens
  }

  private write(tokens: readonly Token[], isUse: boolean): void {
    tokens.forEach((token, i) => {
      if (isLimit(token, tokens[i - 1])) return
      if (!token.joined || i === 0 || token.kind === 'word') this.text += ' '
      const span = { token, to: 0 }
      this.spans.set(this.text.length, span)
      this.text += standIn(token)
      if (token.kind === 'group') {
        if (isUse || !isCode(token, tokens[i - 1], i === tokens.length - 1)) this.write(token.children, isUse)
        this.text += CLOSERS[token.text]
      }
      span.to = this.text.length
    })
  }

  private errorAt(position: number): Refusal {
    const at = position + Math.max(0, this.text.slice(position).search(/\S/))
    const found = this.spans.get(at)?.token
    const last = [...this.spans].findLast(([from]) => from < at)?.[1].token
    if (found && (!last || found.place.line === last.place.line))
      return new Refusal(found.place, `Syntax error: unexpected ${found.text}.`)
    const next = found ? `, before ${found.text} on line ${found.place.line}` : ''
    return new Refusal(last!.place, `Syntax error: something is missing after ${last!.text}${next}.`)
  }
}
