// `zerive/nest`: a plugin for the Nest CLI's tsc builder. Nest calls it before each emit, with that build's program.
import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type ts from 'typescript'
import { createAstApplier } from './rewrite/apply-ast.js'
import type { Rewrite } from './rewrite/rewrite.js'
import { formatDiagnostic, isError } from './compile/diagnostics.js'
import { normalizePath } from './compile/tsconfig.js'
import { TypeReader } from './tsc/reader.js'
import { failBuild, labelled } from './tsc/tspc.js'
import { writerOfChanges } from './tsc/write-changes.js'

type Rewrites = ReadonlyMap<ts.SourceFile, Rewrite>

/** Those of Nest and of all its plugins, as the last emit was given them, and the one among them that was ours. */
let lastEmit: { transformers: ts.CustomTransformers; ours: unknown } | undefined

const readers = new Map<string, TypeReader>()

export function before(_options: unknown, program: ts.Program): ts.TransformerFactory<ts.SourceFile> {
  // The webpack builder passes a language service's first program, which soon goes stale. `zerive/webpack` serves it.
  if (program.getSourceFiles().some((file) => 'scriptSnapshot' in file && file.scriptSnapshot))
    return () => (file) => file

  const compiler = compilerOfNest()
  const rewrites = readerOf(compiler, program).rewritesOf(program)
  const applier = createAstApplier(compiler, (file) => rewrites.get(file))
  const diagnostics = [...rewrites.values()].flatMap((rewrite) => rewrite.diagnostics)
  for (const warning of diagnostics) if (!isError(warning)) console.warn(formatDiagnostic(warning))
  const errors = diagnostics.filter(isError)
  if (errors.length > 0) stopEmit(compiler, program, errors)
  else keepFresh(compiler, program, rewrites, applier)
  return applier
}

/** Nest's compiler may be TypeScript 5, whose defaults would give other bytes than the project's tests get. */
function readerOf(compiler: typeof ts, program: ts.Program): TypeReader {
  const path = normalizePath(program.getCompilerOptions()['configFilePath'] as string)
  const reader = readers.get(path) ?? new TypeReader(compiler, path)
  readers.set(path, reader)
  return reader
}

/** Nest passes no compiler. It takes the project's, and else the one that it depends on. */
function compilerOfNest(): typeof ts {
  const require = createRequire(resolve('package.json'))
  const paths = [process.cwd(), dirname(realpathSync(process.argv[1] ?? '.'))]
  return require(require.resolve('typescript', { paths })) as typeof ts
}

/** In watch mode the compiler has gathered its errors by now. Only under `noEmitOnError` does it ask again. */
function stopEmit(compiler: typeof ts, program: ts.Program, errors: readonly ts.Diagnostic[]): void {
  const { getGlobalDiagnostics } = program
  const options = program.getCompilerOptions()
  const { noEmitOnError } = options
  failBuild(compiler, program, [])
  options.noEmitOnError = true
  // Once, or Nest would print each error twice.
  program.getGlobalDiagnostics = (token) => {
    program.getGlobalDiagnostics = getGlobalDiagnostics
    options.noEmitOnError = noEmitOnError
    return [...getGlobalDiagnostics(token), ...errors.map((error) => labelled(compiler, error))]
  }
}

/** An incremental build assumes that types never shape JavaScript, so it passes over files that need new code. */
function keepFresh(
  compiler: typeof ts,
  program: ts.Program,
  rewrites: Rewrites,
  ours: ts.TransformerFactory<ts.SourceFile>,
): void {
  const { emit } = program
  const options = program.getCompilerOptions()
  if (options.noEmit || options.emitDeclarationOnly) return
  let stale = [...rewrites].filter((entry) => isStale(compiler, program, ...entry))
  const refresh = (transformers: ts.CustomTransformers): void => {
    for (const [file] of stale) emit(file, writerOfChanges(compiler.sys), undefined, false, transformers)
    stale = []
  }

  // Only a call of the build's own tells which other transformers a file needs.
  program.emit = (...args) => {
    const transformers = args[4]
    if (transformers?.before?.includes(ours)) {
      lastEmit = { transformers, ours }
      refresh(transformers)
    }
    return emit(...args)
  }

  // The build makes no such call if only a `.d.ts` file has changed, or only the list of plugins.
  queueMicrotask(() => {
    program.emit = emit
    if (stale.length === 0) return
    if (options.noEmitOnError && compiler.getPreEmitDiagnostics(program).length > 0) return
    if (lastEmit) {
      const { transformers, ours: former } = lastEmit
      return refresh({ ...transformers, before: transformers.before?.map((t) => (t === former ? ours : t)) })
    }
    failBuild(compiler, program, [])
    console.error(
      `Zerive: the incremental build left old code for ${stale[0]![0].fileName}. Its record is now deleted, so run the command again.`,
    )
    process.exit(1)
  })
}

/** Generated code is emitted as it stands, so a fresh output holds it. A missing one is the compiler's affair. */
function isStale(compiler: typeof ts, program: ts.Program, file: ts.SourceFile, rewrite: Rewrite): boolean {
  const options = program.getCompilerOptions()
  const fileNames = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source))
    .map(({ fileName }) => fileName)
  const [script] = compiler.getOutputFileNames(
    { options, fileNames, errors: [] },
    file.fileName,
    !compiler.sys.useCaseSensitiveFileNames,
  )
  const output = script === undefined ? undefined : compiler.sys.readFile(script)
  return (
    output !== undefined &&
    [...rewrite.calls, ...rewrite.classes, ...rewrite.kept].some(({ text }) => !output.includes(text))
  )
}
