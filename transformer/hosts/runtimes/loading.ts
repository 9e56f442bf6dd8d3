// What the loaders of Bun and Deno have in common.
import { existsSync } from 'node:fs'
import type ts from 'typescript'
import { formatDiagnostic, isError } from '../compile/diagnostics.js'

export const SOURCE = /\.([cm]?ts|tsx)$/

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path) && !/\.d\.[cm]?ts$/.test(path)
}

/** The files that are worth a watcher. */
export function editable(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter((path) => !/[\\/]node_modules[\\/]/.test(path) && existsSync(path))
}

/** Undefined if there is no error. */
export function failure(path: string, diagnostics: readonly ts.Diagnostic[]): string | undefined {
  const errors = diagnostics.filter(isError).map((error) => formatDiagnostic(error))
  return errors.length > 0 ? `Zerive could not compile ${path}\n${errors.join('\n')}` : undefined
}
