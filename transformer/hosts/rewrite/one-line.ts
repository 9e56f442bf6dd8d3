import MagicString from 'magic-string'
import ts from 'typescript'

const BREAK = /\r\n|[\n\r\u2028\u2029]/g

const parse = (text: string): ts.SourceFile =>
  ts.createSourceFile('line.ts', `(${text}\n)`, ts.ScriptTarget.Latest, true)

/** Only the line breaks of a text. */
export function breaksOf(text: string): string {
  return text.match(BREAK)?.join('') ?? ''
}

/** The same expression on one line. The printer supplies the semicolons that line breaks stood for. */
export function oneLine(expression: string): string {
  if (breaksOf(expression) === '') return expression
  const file = parse(escapeLiterals(expression))
  const { expression: inner } = (file.statements[0] as ts.ExpressionStatement)
    .expression as ts.ParenthesizedExpression
  const printed = ts.createPrinter({ removeComments: true }).printNode(ts.EmitHint.Expression, inner, file)
  return printed.replace(/[\r\n]\s*/g, ' ')
}

function escapeLiterals(expression: string): string {
  const file = parse(expression)
  const output = new MagicString(file.text)
  const visit = (node: ts.Node): void => {
    if (!ts.isTemplateLiteralToken(node) && !ts.isStringLiteral(node)) return ts.forEachChild(node, visit)
    // A backslash before a line break continues the line.
    const escaped = node
      .getText()
      .replace(/\\(?:\r\n|[^])|\r\n?|\n/g, (found) =>
        found[0] !== '\\' ? '\\n' : breaksOf(found) ? '' : found,
      )
    output.update(node.getStart(), node.end, escaped)
  }
  visit(file)
  return output.toString().slice(1, -2)
}
