// ts-patch has no hook for a build as a whole, so these act on the program before its first emit.
import { randomUUID } from 'node:crypto'
import type ts from 'typescript'
import { writerOfChanges } from './write-changes.js'

/** Makes our errors count as the compiler's own do. */
export function failBuild(compiler: typeof ts, program: ts.Program, errors: readonly ts.Diagnostic[]): void {
  // `noEmitOnError` asks for these.
  const { getGlobalDiagnostics } = program
  program.getGlobalDiagnostics = (token) => [...getGlobalDiagnostics(token), ...errors]

  // The build info would count unwritten files as done, and repeat our errors after they are mended.
  const buildInfo = compiler.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions())
  if (buildInfo === undefined) return
  compiler.sys.deleteFile?.(buildInfo)
  Object.assign(program, { emitBuildInfo: (): ts.EmitResult => ({ emitSkipped: true, diagnostics: [] }) })
}

/** An incremental build assumes that types never shape JavaScript, so it may pass over any of `files`. */
export function emitPassedOver(
  compiler: typeof ts,
  program: ts.Program,
  files: Iterable<ts.SourceFile>,
): void {
  const { incremental, composite, watch } = program.getCompilerOptions()
  if (!incremental && !composite && !watch) return
  for (const file of files) program.emit(file, writerOfChanges(compiler.sys))
}

/**
 * ts-patch calls us only if the build emits something, which it may not when only a declaration has changed. So
 * `file` gets a wrong hash, in a watcher's memory and in the build info, and the next build takes it for changed.
 */
export function ensureNextEmit(compiler: typeof ts, program: ts.Program, file: ts.SourceFile): void {
  const options = program.getCompilerOptions()
  const { version } = file as { version?: string }
  // A watcher has noted the hash by now, and gives the same node to its next program.
  if (options.watch) Object.assign(file, { version: randomUUID() })
  const path = compiler.getTsBuildInfoEmitOutputFilePath(options)
  if (path === undefined) return
  const { emitBuildInfo } = program as { emitBuildInfo?: (...args: unknown[]) => ts.EmitResult }
  const hash = `"${version}"`
  Object.assign(program, {
    emitBuildInfo(...args: unknown[]): ts.EmitResult | undefined {
      const result = emitBuildInfo?.(...args)
      const text = compiler.sys.readFile(path)
      if (text?.includes(hash)) compiler.sys.writeFile(path, text.replace(hash, '"zerive"'))
      else compiler.sys.deleteFile?.(path)
      return result
    },
  })
}

/** The compiler prints every code as `TS1007`, so ours is repeated where it can be searched for. */
export function labelled(compiler: typeof ts, diagnostic: ts.Diagnostic): ts.Diagnostic {
  const message = compiler.flattenDiagnosticMessageText(diagnostic.messageText, '\n')
  return { ...diagnostic, messageText: `ZR${diagnostic.code}: ${message}` }
}
