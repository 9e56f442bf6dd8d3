import ts from 'typescript'
import { isError } from './diagnostics.js'
import { ProjectService, type ServiceOptions } from './service.js'

export interface Expansion {
  /** Absent if there are errors. */
  readonly code?: string
  /** False for a file that does not use Zerive, whose `code` is its own text. */
  readonly generated: boolean
  readonly diagnostics: readonly ts.Diagnostic[]
}

/** A file as the bundlers get it, still TypeScript, but indented for people. */
export function expand(path: string, text: string, options: ServiceOptions = {}): Expansion {
  const { output, diagnostics } = new ProjectService(options).transform(path, text)
  // A build would stop at these, and what the parser guessed is not worth showing.
  const syntax = ts.transpileModule(text, { fileName: path, reportDiagnostics: true }).diagnostics ?? []
  const all = [...syntax, ...diagnostics]
  if (all.some(isError)) return { generated: false, diagnostics: all }
  return {
    code: output ? indent(path, output.code, text) : text,
    generated: output !== undefined,
    diagnostics,
  }
}

/** The compiler's formatter changes only white space, so comments and template strings come through whole. */
function indent(path: string, code: string, source: string): string {
  const step = /^[ \t]+(?=[^\s*])/m.exec(source)?.[0] ?? '  '
  const text = code.replaceAll('\r\n', '\n')
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => ({}),
    getScriptFileNames: () => [path],
    getScriptVersion: () => '0',
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
    getCurrentDirectory: () => '',
    getDefaultLibFileName: () => '',
    readFile: () => undefined,
    fileExists: () => false,
  }
  const size = step.startsWith('\t') ? 4 : step.length
  const edits = ts
    .createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic)
    .getFormattingEditsForDocument(path, {
      ...ts.getDefaultFormatCodeSettings('\n'),
      convertTabsToSpaces: !step.startsWith('\t'),
      indentSize: size,
      tabSize: size,
      insertSpaceAfterOpeningAndBeforeClosingEmptyBraces: false,
    })
  let at = 0
  let result = ''
  for (const { span, newText } of edits) {
    result += text.slice(at, span.start) + newText
    at = span.start + span.length
  }
  return result + text.slice(at)
}
