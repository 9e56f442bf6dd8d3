import MagicString from 'magic-string'
import ts from 'typescript'

export type List = ts.ObjectLiteralExpression | ts.ArrayLiteralExpression

/** Adds to a script or a JSON file in the file's own layout, and leaves every other character alone. */
export class Editor {
  readonly newline: string
  private readonly output: MagicString

  constructor(readonly file: ts.SourceFile) {
    this.output = new MagicString(file.text)
    this.newline = /\r\n?|\n/.exec(file.text)?.[0] ?? '\n'
  }

  insert(at: number, text: string): void {
    this.output.appendLeft(at, text)
  }

  replace(node: ts.Node, text: string): void {
    this.output.update(node.getStart(this.file), node.end, text)
  }

  remove(start: number, end: number): void {
    this.output.remove(start, end)
  }

  prepend(list: List, item: string): void {
    const first = itemsOf(list)[0]
    if (!first) return this.fill(list, item)
    const start = first.getStart(this.file)
    const indent = this.indentBefore(start)
    if (indent === undefined) this.insert(start, `${item}, `)
    // Above the comments that lead up to the first item, since they speak of that.
    else this.insert(this.pastComments(first.pos), `${this.newline}${indent}${item},`)
  }

  append(list: List, item: string): void {
    const items = itemsOf(list)
    const last = items.at(-1)
    if (!last) return this.fill(list, item)
    const indent = this.indentBefore(last.getStart(this.file))
    if (indent === undefined) return this.insert(last.end, `, ${item}`)
    const comma = items.hasTrailingComma ? ',' : ''
    if (!comma) this.insert(last.end, ',')
    this.insert(this.pastComments(items.end), `${this.newline}${indent}${item}${comma}`)
  }

  /** Skips the comments on the rest of a line, so that they stay with what they describe. */
  pastComments(at: number): number {
    return ts.getTrailingCommentRanges(this.file.text, at)?.at(-1)?.end ?? at
  }

  toString(): string {
    return this.output.toString()
  }

  private fill(list: List, item: string): void {
    const inside = list.getStart(this.file) + 1
    const outer = this.indentBefore(list.end - 1)
    if (outer === undefined) {
      this.insert(inside, ts.isObjectLiteralExpression(list) ? ` ${item} ` : item)
    } else {
      const step = /^[ \t]+(?=[^\s*])/m.exec(this.file.text)?.[0] ?? '  '
      this.insert(this.pastComments(inside), `${this.newline}${outer}${step}${item}`)
    }
  }

  /** Undefined unless the position is the first thing on its line. */
  private indentBefore(at: number): string | undefined {
    const before = this.file.text.slice(at - this.file.getLineAndCharacterOfPosition(at).character, at)
    return before.trim() === '' ? before : undefined
  }
}

function itemsOf(list: List): ts.NodeArray<ts.Node> {
  return ts.isObjectLiteralExpression(list) ? list.properties : list.elements
}
