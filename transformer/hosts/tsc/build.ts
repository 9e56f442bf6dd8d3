import ts from 'typescript'
import { isError } from '../compile/diagnostics.js'
import { parseConfig } from '../compile/tsconfig.js'
import { type Compiler, compilerFor, isOurs, nativeCompilerFor, skipComments } from './compiler.js'
import { emitWithRewrites } from './emit.js'
import { buildNatively } from './native.js'
import { notesOnProject } from './no-output.js'
import { TypeReader } from './reader.js'
import { type BuildResult, exitCodeOf, type Messages, precede } from './result.js'

type Compilation = ts.Program | ts.EmitAndSemanticDiagnosticsBuilderProgram

export interface Choice {
  readonly compiler: Compiler
  /** Present if it took one to decide. */
  readonly compilation?: Compilation
  /** The errors of the project's compiler, if ours took its place. */
  readonly overruled?: Messages
}

/** Does what `tsc -p` does, with our transformer. `compilerOptions.plugins` plays no part. */
export function build(configPath: string): BuildResult {
  const native = nativeCompilerFor(configPath)
  if (!native) return buildWith(chooseCompiler(configPath), configPath)
  const result = buildNatively(native, configPath)
  const theirs = result.diagnostics.filter(({ source }) => source !== 'zerive')
  const ours = takeOver(configPath, native.version, theirs)
  return ours ? buildWith(ours, configPath) : result
}

function buildWith(choice: Choice, configPath: string): BuildResult {
  const { compiler, compilation = compile(compiler, configPath), overruled } = choice
  return precede(
    overruled,
    checkAndEmit(compiler, configPath, compilation, new TypeReader(compiler, configPath)),
  )
}

export function chooseCompiler(configPath: string): Choice {
  const compiler = compilerFor(configPath)
  if (isOurs(compiler)) return { compiler }
  const compilation = compile(compiler, configPath)
  return takeOver(configPath, compiler.version, check(compiler, compilation)) ?? { compiler, compilation }
}

/** A project that was written against our compiler goes on building, though its own `tsc` refuses it. */
function takeOver(configPath: string, version: string, theirs: readonly ts.Diagnostic[]): Choice | undefined {
  if (!theirs.some(isError)) return undefined
  const compilation = compile(ts, configPath)
  if (check(ts, compilation).some(isError)) return undefined
  const { declaration, composite } = compilation.getCompilerOptions()
  if ((declaration || composite) && compilation.getDeclarationDiagnostics().some(isError)) return undefined
  const diagnostics = theirs.map((error) => ({ ...error, category: ts.DiagnosticCategory.Warning }))
  const note = `Your TypeScript ${version} reports the above as errors. Zerive's TypeScript ${ts.version} accepts the project, and built it with its own defaults.`
  return { compiler: ts, compilation, overruled: { diagnostics, notes: [note] } }
}

export function checkAndEmit(
  compiler: Compiler,
  configPath: string,
  compilation: Compilation,
  reader: TypeReader,
): BuildResult {
  const program = 'getProgram' in compilation ? compilation.getProgram() : compilation
  const options = program.getCompilerOptions()
  const found = check(compiler, compilation)
  const rewrites = reader.rewritesOf(program)
  const ours = [...rewrites.values()].flatMap((rewrite) => rewrite.diagnostics)

  // The compiler honours `noEmitOnError` for its own errors only.
  const emitted =
    options.noEmitOnError && ours.some(isError)
      ? { diagnostics: [], emitSkipped: true }
      : emitWithRewrites(compiler, program, rewrites, (transformers) =>
          compilation.emit(undefined, undefined, undefined, undefined, transformers),
        )
  const diagnostics = compiler.sortAndDeduplicateDiagnostics([...found, ...ours, ...emitted.diagnostics])
  const project = {
    options,
    fileNames: program.getRootFileNames(),
    projectReferences: program.getProjectReferences(),
  }
  return {
    diagnostics,
    notes: notesOnProject(configPath, project, diagnostics),
    exitCode: exitCodeOf(diagnostics, emitted.emitSkipped),
  }
}

function compile(compiler: Compiler, configPath: string): Compilation {
  const { parsed, diagnostics } = parseConfig(configPath, compiler)
  const { options, fileNames: rootNames, projectReferences } = parsed
  const incremental = options.incremental || options.composite
  const host = incremental
    ? compiler.createIncrementalCompilerHost(options)
    : compiler.createCompilerHost(options)
  skipComments(compiler, host)
  const input = { rootNames, options, projectReferences, host, configFileParsingDiagnostics: diagnostics }
  return incremental ? compiler.createIncrementalProgram(input) : compiler.createProgram(input)
}

/** Like `tsc`, stops after the first stage that finds something, since later ones would only echo it. */
function check(compiler: Compiler, compilation: Compilation): ts.Diagnostic[] {
  const { noEmit, declaration, composite } = compilation.getCompilerOptions()
  // Otherwise, emitting reports the errors in declarations. Before 5.6, nothing does under `noEmit`.
  const checksDeclarations = noEmit && (declaration || composite) && !/^5\.[0-5]\./.test(compiler.version)
  const stages: (() => readonly ts.Diagnostic[])[] = [
    () => compilation.getSyntacticDiagnostics(),
    () => [...compilation.getOptionsDiagnostics(), ...compilation.getGlobalDiagnostics()],
    () => compilation.getSemanticDiagnostics(),
    () => (checksDeclarations ? compilation.getDeclarationDiagnostics() : []),
  ]
  let found: readonly ts.Diagnostic[] = []
  for (const stage of stages) if (found.length === 0) found = stage()
  return [...compilation.getConfigFileParsingDiagnostics(), ...found]
}
