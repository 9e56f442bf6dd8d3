import { spawnSync } from 'node:child_process'
import { join, resolve } from 'node:path'
import ts from 'typescript'
import type { InstalledCompiler } from '../compile/installed.js'
import { type BuildResult, globalError } from './result.js'

/** The compiler has no code for its own failure, so this is that of "Cannot read file". */
const CANNOT_RUN = 5012
const DIAGNOSTIC = /^(?:(.+?)\((\d+),(\d+)\): )?(error|warning) TS(\d+): ([^]*)$/

/** Runs the `tsc` of TypeScript 7. Whatever it prints besides diagnostics becomes a note. */
export function runNative({ folder, version }: InstalledCompiler, args: readonly string[]): BuildResult {
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [join(folder, 'bin/tsc'), ...args, '--pretty', 'false'],
    {
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  )
  const diagnostics: ts.Diagnostic[] = []
  const notes: string[] = []
  const files = new Map<string, ts.SourceFile>()
  const fileAt = (name: string): ts.SourceFile => {
    const file =
      files.get(name) ??
      ts.createSourceFile(resolve(name), ts.sys.readFile(name) ?? '', ts.ScriptTarget.Latest)
    files.set(name, file)
    return file
  }
  // An indented line goes on with the message above it.
  for (const entry of (stdout ?? '').replaceAll('\r\n', '\n').split(/\n+(?![ \n])/)) {
    const [, name, line, column, category, code, messageText] = DIAGNOSTIC.exec(entry) ?? []
    if (messageText === undefined) {
      if (entry !== '') notes.push(entry)
      continue
    }
    const file = name === undefined ? undefined : fileAt(name)
    diagnostics.push({
      category: category === 'error' ? ts.DiagnosticCategory.Error : ts.DiagnosticCategory.Warning,
      code: Number(code),
      messageText,
      file,
      start: file && (file.getLineStarts()[Number(line) - 1] ?? 0) + Number(column) - 1,
      length: file && 0,
    })
  }
  if (status !== 0 && diagnostics.length === 0) {
    const reason = error?.message ?? (stderr.trim() || `exit code ${status}`)
    diagnostics.push(globalError(CANNOT_RUN, `The tsc of TypeScript ${version} failed: ${reason}`))
  }
  return { diagnostics, notes, exitCode: status ?? ts.ExitStatus.DiagnosticsPresent_OutputsSkipped }
}
