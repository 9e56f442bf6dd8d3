import MagicString, { type SourceMap } from 'magic-string'
import ts from 'typescript'
import { breaksOf, oneLine } from './one-line.js'
import { headerLength, selfName, unterminated } from './placement.js'
import type { ClassRewrite, Rewrite } from './rewrite.js'

/** Replaces a range, which may be empty. The text is lazy because it may quote other edited ranges. */
export interface Edit {
  readonly start: number
  readonly end: number
  readonly text: () => string
}

export interface RewrittenText {
  /** Still TypeScript: the bundler strips the types. */
  readonly code: string
  readonly map: SourceMap
}

/**
 * Applies a rewrite to the text of its file, for hosts that do not emit through the compiler. With `keepLines`, the
 * user's code stays on its own lines, for a tool that reads no source map.
 */
export function applyToText(file: ts.SourceFile, rewrite: Rewrite, keepLines = false): RewrittenText {
  const output = new MagicString(file.text)
  for (const edit of editsOf(file, rewrite, [header(file, rewrite, keepLines)], keepLines)) {
    const { start, end } = edit
    const text = edit.text()
    if (start === end) output.appendLeft(start, text)
    else if (keepLines || !text.includes('\n')) output.update(start, end, text)
    else {
      // Only the two ends map to the call. Otherwise a coverage report would count generated lines as the user's.
      output.update(start, end - 1, text.slice(0, 1))
      output.appendLeft(end - 1, text.slice(1, -1))
      output.update(end - 1, end, text.slice(-1))
    }
  }
  return {
    code: output.toString(),
    map: output.generateMap({ source: file.fileName, includeContent: true, hires: 'boundary' }),
  }
}

/** The edits to a file, in order and without overlap. The caller decides where the imports and the prelude go. */
export function editsOf(
  file: ts.SourceFile,
  rewrite: Rewrite,
  headers: readonly Edit[],
  keepLines = false,
): Edit[] {
  const edits: Edit[] = [
    ...headers,
    ...rewrite.erased.map((decorator) => erasure(file, decorator, keepLines)),
    ...rewrite.calls.map(({ node, text }) =>
      replacement(file, node, keepLines ? `(${oneLine(text)}${breaksOf(node.getText(file))})` : text),
    ),
    ...rewrite.kept.flatMap(({ node, callee, text }) => [
      insertion(node.getStart(file), `${callee}(${keepLines ? oneLine(text) : text}, `),
      insertion(node.end, ')'),
    ]),
    ...rewrite.classes.map((target) => staticBlock(target, (node) => quote(file, edits, node), keepLines)),
  ].sort((a, b) => a.start - b.start || a.end - b.end)
  return outermost(edits, 0, file.text.length)
}

export function headerLines({ imports, prelude }: Pick<Rewrite, 'imports' | 'prelude'>): string[] {
  const lines = imports.map(({ name, specifier }) => `import * as ${name} from ${JSON.stringify(specifier)};`)
  return prelude ? [...lines, `${unterminated(prelude)};`] : lines
}

/** The sorted edits within a range, without those that lie inside another. */
function outermost(edits: readonly Edit[], start: number, end: number): Edit[] {
  let covered = start
  return edits.filter((edit) => {
    if (edit.start < covered || edit.end > end) return false
    covered = edit.end
    return true
  })
}

/** A captured expression may itself hold a `derive<T>()` call, so its copy is edited too. */
function quote(file: ts.SourceFile, edits: readonly Edit[], node: ts.Node): string {
  let at = node.getStart(file)
  let quoted = ''
  for (const edit of outermost(edits, at, node.end)) {
    quoted += file.text.slice(at, edit.start) + edit.text()
    at = edit.end
  }
  return quoted + file.text.slice(at, node.end)
}

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text: () => text })

function header(file: ts.SourceFile, rewrite: Rewrite, keepLines: boolean): Edit {
  const lines = headerLines(rewrite)
  const last = file.statements[headerLength(ts, file.statements) - 1]
  const at = last?.end ?? file.statements[0]?.getStart(file, true) ?? file.end
  if (keepLines) return { start: at, end: at, text: () => (last ? ';' : '') + lines.join(' ') }
  return { start: at, end: at, text: () => lines.map((line) => (last ? `\n${line}` : `${line}\n`)).join('') }
}

function erasure(file: ts.SourceFile, decorator: ts.Decorator, keepLines: boolean): Edit {
  const owner = decorator.parent
  // The space after it goes too: a line break left between `return` and `class` would end the statement.
  let end = decorator.end
  while (ts.isWhiteSpaceLike(file.text.charCodeAt(end))) end++
  // In code without semicolons, the decorator may be all that parts `[name]` from the field before it.
  const separates =
    ts.isPropertyDeclaration(owner) && ts.isComputedPropertyName(owner.name) && owner.pos === decorator.pos
  const start = decorator.getStart(file)
  const breaks = keepLines ? breaksOf(file.text.slice(start, end)) : ''
  if (breaks === '' || !ts.isClassExpression(owner))
    return { start, end, text: () => (separates ? ';' : '') + breaks }
  // There the line breaks go after `class`, where they end nothing.
  const isLast = file.text.startsWith('class', end)
  return isLast
    ? { start, end: end + 'class'.length, text: () => `class${breaks}` }
    : { start, end, text: () => '' }
}

function replacement(file: ts.SourceFile, call: ts.Expression, text: string): Edit {
  // In code without semicolons, a statement that opens with a parenthesis would call the one before it.
  const statement = ts.findAncestor(call, ts.isExpressionStatement)
  const separates = statement?.pos === call.pos && 'statements' in statement.parent
  return { start: call.getStart(file), end: call.end, text: () => (separates ? `;${text}` : text) }
}

function staticBlock(
  { node, callee, text, captured }: ClassRewrite,
  copy: (node: ts.Node) => string,
  keepLines: boolean,
): Edit {
  const block = (): string => {
    const thunks = captured.map((expression) => `function () { return ${copy(expression)} }`)
    const args = [selfName(ts, node) ?? 'this', text, ...(thunks.length ? [`[${thunks.join(', ')}]`] : [])]
    const call = `${callee}(${args.join(', ')})`
    return keepLines ? ` static { ${oneLine(call)} }` : `\n  static { ${call} }`
  }
  return { start: node.members.pos, end: node.members.pos, text: block }
}
