import { relative, resolve, sep } from 'node:path'
import ts from 'typescript'

export function isError(diagnostic: ts.Diagnostic): boolean {
  return diagnostic.category === ts.DiagnosticCategory.Error
}

const codeOf = ({ source, code }: ts.Diagnostic): string => `${source === 'zerive' ? 'ZR' : 'TS'}${code}`

/** `src/a.ts:4:3 - error ZR1007: message`, for our diagnostics and the compiler's alike. */
export function formatDiagnostic(diagnostic: ts.Diagnostic, directory: string = process.cwd()): string {
  const category = ts.DiagnosticCategory[diagnostic.category].toLowerCase()
  const text = `${category} ${codeOf(diagnostic)}: ${ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n')}`
  if (!diagnostic.file) return text
  const { line, character } = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start ?? 0)
  const path = relative(directory, diagnostic.file.fileName).replaceAll(sep, '/')
  return `${path}:${line + 1}:${character + 1} - ${text}`
}

/** The errors among the diagnostics, each on its own line. Empty if there is none. */
export function formatErrors(diagnostics: readonly ts.Diagnostic[]): string {
  return diagnostics
    .filter(isError)
    .map((error) => formatDiagnostic(error))
    .join('\n')
}

/** What a runtime's loader says of a file that it cannot run. Undefined if there is no error. */
export function failure(path: string, diagnostics: readonly ts.Diagnostic[]): string | undefined {
  const errors = formatErrors(diagnostics)
  return errors ? `Zerive could not compile ${path}\n${errors}` : undefined
}

/** A diagnostic as plain data, for those who do not have the compiler. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning'
  /** Such as `ZR1007`, or `TS5083` for one of the compiler's. */
  readonly code: string
  readonly message: string
  readonly file?: string
  /** Both count from 1. */
  readonly line?: number
  readonly column?: number
  /** All of the above in one text, as `zerive build` prints it. */
  readonly formatted: string
}

export function describeDiagnostic(diagnostic: ts.Diagnostic): Diagnostic {
  const { file, start = 0 } = diagnostic
  const place = file?.getLineAndCharacterOfPosition(start)
  return {
    severity: isError(diagnostic) ? 'error' : 'warning',
    code: codeOf(diagnostic),
    message: ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n'),
    ...(place && { file: resolve(file!.fileName), line: place.line + 1, column: place.character + 1 }),
    formatted: formatDiagnostic(diagnostic),
  }
}
