import ts from 'typescript'
import { isError } from '../compile/diagnostics.js'

export interface Messages {
  readonly diagnostics: readonly ts.Diagnostic[]
  /** What the user should know besides. */
  readonly notes: readonly string[]
}

export interface BuildResult extends Messages {
  /** As `tsc` has it: 0 without errors, 1 if they kept output from being written, and 2 if not. */
  readonly exitCode: number
}

export interface SolutionOptions {
  /** Builds the projects that are up to date too. */
  readonly force?: boolean
  /** Takes the compiler's account of which project it builds, and why. */
  readonly onStatus?: (message: string) => void
}

export function exitCodeOf(diagnostics: readonly ts.Diagnostic[], emitSkipped: boolean): number {
  if (!diagnostics.some(isError)) return ts.ExitStatus.Success
  return emitSkipped
    ? ts.ExitStatus.DiagnosticsPresent_OutputsSkipped
    : ts.ExitStatus.DiagnosticsPresent_OutputsGenerated
}

export function precede(first: Messages | undefined, result: BuildResult): BuildResult {
  if (!first) return result
  return {
    ...result,
    diagnostics: [...first.diagnostics, ...result.diagnostics],
    notes: [...first.notes, ...result.notes],
  }
}

export function globalError(code: number, messageText: string): ts.Diagnostic {
  return {
    category: ts.DiagnosticCategory.Error,
    code,
    messageText,
    file: undefined,
    start: undefined,
    length: undefined,
  }
}
