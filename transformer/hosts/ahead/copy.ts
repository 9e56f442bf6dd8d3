// The file that stands in for a source: `station.zerive.ts` beside `station.ts`, where imports, templates and the
// tsconfig mean the same.
import { basename } from 'node:path'
import MagicString from 'magic-string'
import ts from 'typescript'
import { withInlineMap } from '../compile/inline-map.js'
import { applyToText, type RewrittenText } from '../rewrite/apply-text.js'
import type { Rewrite } from '../rewrite/rewrite.js'

export const MARK = '// @ts-nocheck Written by `zerive generate`. Do not edit.'
export const COPIES = '*.zerive.*'

export const isCopy = (path: string): boolean => /\.zerive\.[cm]?[jt]sx?$/.test(path)
export const copyOf = (source: string): string => source.replace(/\.\w+$/, '.zerive$&')
export const sourceOf = (copy: string): string => copy.replace(/\.zerive(\.\w+)$/, '$1')

/** Other files are checked against the copy, so what replaces a call keeps that call's type. */
export function applyWithTypes(file: ts.SourceFile, rewrite: Rewrite): RewrittenText {
  const typeOf = (node: ts.Expression): string => {
    if (!ts.isCallExpression(node)) return `typeof ${node.getText()}`
    return `import("zerive").Derived<${node.typeArguments?.[0]?.getText() ?? 'unknown'}>`
  }
  const calls = rewrite.calls.map(({ node, text }) => ({
    node,
    text: `${text} as unknown as ${typeOf(node)}`,
  }))
  return applyToText(file, { ...rewrite, calls }, true)
}

export interface Draft {
  readonly path: string
  readonly text: string
  /** With the generated code, and each line of `text` in its place. */
  readonly file: ts.SourceFile
  /** Why there is no right code to run. */
  readonly failure?: string
}

/** `redirects` gives the imports that lead to other copies. */
export function printCopy(
  { path, text, file, failure }: Draft,
  redirects: ReadonlyMap<ts.Node, string>,
): string {
  const output = new MagicString(file.text)
  for (const [node, specifier] of redirects)
    output.update(node.getStart(file), node.end, JSON.stringify(specifier))
  if (failure !== undefined) output.append(`\n;throw new Error(${JSON.stringify(failure)})`)

  // The reference keeps the source in the tool's program, which checks its types in place of the copy's.
  const head = [MARK, ...(/\.[cm]?tsx?$/.test(path) ? [`/// <reference path="./${basename(path)}" />`] : [])]
  const shebang = /^#!.*\r?\n/.exec(file.text)?.[0] ?? ''
  output.appendLeft(shebang.length, `${head.join('\n')}\n`)
  joinLines(file, output, head.length)

  const map = output.generateMap({ hires: 'boundary' })
  const located = {
    version: 3,
    sources: [basename(path)],
    sourcesContent: [text],
    names: [],
    mappings: map.mappings,
  }
  return `${withInlineMap(output.toString(), JSON.stringify(located))}\n`
}

/** Makes up for added lines between the first statements, as a tool may ignore the source map. */
function joinLines(file: ts.SourceFile, output: MagicString, count: number): void {
  for (const statement of file.statements.slice(1)) {
    const space = /^\s*/.exec(file.text.slice(statement.pos))![0]
    let joined = space
    for (; count > 0 && joined.includes('\n'); count--) joined = joined.replace(/\r?\n/, '')
    if (joined !== space) output.update(statement.pos, statement.pos + space.length, `;${joined}`)
  }
}
