import { relative, sep } from 'node:path'
import ts from 'typescript'

export function isError(diagnostic: ts.Diagnostic): boolean {
  return diagnostic.category === ts.DiagnosticCategory.Error
}

/** `src/a.ts:4:3 - error ZR1007: message`, for our diagnostics and the compiler's alike. */
export function formatDiagnostic(diagnostic: ts.Diagnostic, directory: string = process.cwd()): string {
  const category = ts.DiagnosticCategory[diagnostic.category].toLowerCase()
  const code = `${diagnostic.source === 'zerive' ? 'ZR' : 'TS'}${diagnostic.code}`
  const text = `${category} ${code}: ${ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n')}`
  if (!diagnostic.file) return text
  const { line, character } = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start ?? 0)
  const path = relative(directory, diagnostic.file.fileName).replaceAll(sep, '/')
  return `${path}:${line + 1}:${character + 1} - ${text}`
}
