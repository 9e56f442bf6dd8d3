import ts from 'typescript'
import { isError } from '../compile/diagnostics.js'
import { type Config, readConfig } from '../compile/tsconfig.js'
import { createAstApplier } from '../rewrite/apply-ast.js'
import { rewritesOf } from '../rewrite/program-rewrites.js'
import type { Rewrite } from '../rewrite/rewrite.js'
import { writerOfChanges } from './write-changes.js'

export interface BuildResult {
  readonly diagnostics: readonly ts.Diagnostic[]
  /** As `tsc` has it: 0 without errors, 1 if they kept output from being written, and 2 if not. */
  readonly exitCode: number
}

type Compilation = ts.Program | ts.EmitAndSemanticDiagnosticsBuilderProgram
type Emitted = Pick<ts.EmitResult, 'diagnostics' | 'emitSkipped'>

/** Does what `tsc -p` does, with our transformer. `compilerOptions.plugins` plays no part. */
export function build(configPath: string): BuildResult {
  return checkAndEmit(compile(readConfig(configPath)))
}

export function checkAndEmit(compilation: Compilation): BuildResult {
  const program = programOf(compilation)
  const found = check(compilation)
  const rewrites = rewritesOf(ts, program)
  const ours = [...rewrites.values()].flatMap((rewrite) => rewrite.diagnostics)

  // The compiler honours `noEmitOnError` for its own errors only.
  const emitted =
    program.getCompilerOptions().noEmitOnError && ours.some(isError)
      ? { diagnostics: [], emitSkipped: true }
      : emit(compilation, rewrites)
  const diagnostics = ts.sortAndDeduplicateDiagnostics([...found, ...ours, ...emitted.diagnostics])
  if (!diagnostics.some(isError)) return { diagnostics, exitCode: ts.ExitStatus.Success }
  const exitCode = emitted.emitSkipped
    ? ts.ExitStatus.DiagnosticsPresent_OutputsSkipped
    : ts.ExitStatus.DiagnosticsPresent_OutputsGenerated
  return { diagnostics, exitCode }
}

function compile({ parsed, diagnostics }: Config): Compilation {
  const { options, fileNames: rootNames, projectReferences } = parsed
  const incremental = options.incremental || options.composite
  const host = incremental ? ts.createIncrementalCompilerHost(options) : ts.createCompilerHost(options)
  // As in `tsc`, which saves much of the time spent parsing the standard library.
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors
  const input = { rootNames, options, projectReferences, host, configFileParsingDiagnostics: diagnostics }
  return incremental ? ts.createIncrementalProgram(input) : ts.createProgram(input)
}

function programOf(compilation: Compilation): ts.Program {
  return 'getProgram' in compilation ? compilation.getProgram() : compilation
}

/** Like `tsc`, stops after the first stage that finds something, since later ones would only echo it. */
function check(compilation: Compilation): ts.Diagnostic[] {
  const { noEmit, declaration, composite } = compilation.getCompilerOptions()
  const stages: (() => readonly ts.Diagnostic[])[] = [
    () => compilation.getSyntacticDiagnostics(),
    () => [...compilation.getOptionsDiagnostics(), ...compilation.getGlobalDiagnostics()],
    () => compilation.getSemanticDiagnostics(),
    // Otherwise, emitting reports these.
    () => (noEmit && (declaration || composite) ? compilation.getDeclarationDiagnostics() : []),
  ]
  let found: readonly ts.Diagnostic[] = []
  for (const stage of stages) if (found.length === 0) found = stage()
  return [...compilation.getConfigFileParsingDiagnostics(), ...found]
}

function emit(compilation: Compilation, rewrites: ReadonlyMap<ts.SourceFile, Rewrite>): Emitted {
  const pending = new Set(rewrites.keys())
  const applier = createAstApplier(ts, (file) => {
    pending.delete(file)
    return rewrites.get(file)
  })
  const transformers = { before: [applier] }
  const result = compilation.emit(undefined, undefined, undefined, undefined, transformers)
  const { noEmit, emitDeclarationOnly } = compilation.getCompilerOptions()
  if (result.emitSkipped || noEmit || emitDeclarationOnly) return result

  // An incremental build assumes that types never shape JavaScript, so it passes over files whose
  // generated code has changed. Those are all emitted again, and written where they differ.
  const diagnostics = [...result.diagnostics]
  for (const file of pending) {
    diagnostics.push(
      ...programOf(compilation).emit(file, writerOfChanges(ts.sys), undefined, false, transformers)
        .diagnostics,
    )
  }
  return { diagnostics, emitSkipped: false }
}
