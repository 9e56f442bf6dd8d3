// Breaks a type into lines where Prettier would.

export const WIDTH = 110

export interface Member {
  readonly docs: readonly string[]
  readonly label: string
  readonly type: Text
}

export type Text =
  | string
  | { readonly kind: 'list'; readonly open: string; readonly items: readonly Text[]; readonly close: string }
  | { readonly kind: 'object'; readonly members: readonly Member[]; readonly isBlock?: boolean }
  | { readonly kind: 'union'; readonly members: readonly Omit<Member, 'label'>[] }
  | { readonly kind: 'array'; readonly element: Text }

export const applied = (name: string, items: readonly Text[]): Text =>
  items.length > 0 ? { kind: 'list', open: `${name}<`, items, close: '>' } : name

export function comment(docs: readonly string[], indent: string): string {
  const lines = docs.map((line) => line.replaceAll('*/', '*\\/'))
  if (lines.length < 2) return lines.map((line) => `${indent}/** ${line} */\n`).join('')
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`
}

const isUnion = (text: Text): boolean =>
  typeof text !== 'string' && text.kind === 'union' && text.members.length > 1

/** On one line. A comment makes that too long for any width. */
export function flat(text: Text): string {
  if (typeof text === 'string') return text
  const kept = ({ docs }: Pick<Member, 'docs'>): string => (docs.length > 0 ? ' '.repeat(WIDTH) : '')
  switch (text.kind) {
    case 'list':
      return `${text.open}${text.items.map(flat).join(', ')}${text.close}`
    case 'object':
      return `{ ${text.members.map((each) => `${kept(each)}${each.label}: ${flat(each.type)}`).join('; ')} }`
    case 'union':
      return text.members.map((each) => kept(each) + flat(each.type)).join(' | ')
    case 'array':
      return isUnion(text.element) ? `(${flat(text.element)})[]` : `${flat(text.element)}[]`
  }
}

/** `head`, then the type, on lines that begin with `indent`. `head` includes the indent of its own line. */
export function lines(head: string, text: Text, indent: string, tail = ''): string {
  const line = head + flat(text) + tail
  if (typeof text === 'string' || (line.length <= WIDTH && !(text.kind === 'object' && text.isBlock)))
    return line
  const inner = `${indent}  `
  switch (text.kind) {
    case 'list': {
      const comma = (i: number): string => (i < text.items.length - 1 || text.close === ']' ? ',' : '')
      const items = text.items.map((item, i) => lines(inner, item, isUnion(item) ? indent : inner, comma(i)))
      return `${head}${text.open}\n${items.join('\n')}\n${indent}${text.close}${tail}`
    }
    case 'object': {
      const members = text.members.map(
        ({ docs, label, type }) => comment(docs, inner) + lines(`${inner}${label}: `, type, inner),
      )
      return `${head}{\n${members.join('\n')}\n${indent}}${tail}`
    }
    case 'union': {
      const start = head.trim() ? `${head.trimEnd()}\n` : ''
      if (start && (inner + flat(text)).length <= WIDTH) return start + inner + flat(text) + tail
      const bar = isUnion(text) ? '| ' : ''
      const members = text.members.map(
        ({ docs, type }) => comment(docs, inner) + lines(inner + bar, type, inner + ' '.repeat(bar.length)),
      )
      return start + members.join('\n') + tail
    }
    case 'array':
      return isUnion(text.element)
        ? `${lines(`${head}(`, text.element, indent)}\n${indent})[]${tail}`
        : lines(head, text.element, indent, `[]${tail}`)
  }
}
