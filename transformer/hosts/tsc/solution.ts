import { relative } from 'node:path'
import ts from 'typescript'
import { isError } from '../compile/diagnostics.js'
import { type Config, parseConfig } from '../compile/tsconfig.js'
import { type Compiler, compilerFor, nativeCompilerFor, programFactory, skipComments } from './compiler.js'
import { Declarations } from './declarations.js'
import { emitWithRewrites } from './emit.js'
import { buildSolutionNatively } from './native.js'
import { notesOnSolution } from './no-output.js'
import { Observer } from './observer.js'
import { TypeReader } from './reader.js'
import { BuildRecord } from './record.js'
import type { BuildResult, SolutionOptions } from './result.js'
import { writerOfChanges } from './write-changes.js'

type Builder = ts.EmitAndSemanticDiagnosticsBuilderProgram

const END_OF_TIME = new Date(8.64e15)
/** The code of "Project is out of date because output is older than input". */
const OLDER_THAN_INPUT = 6350
const NOT_FOUND = 6053

/** Does what `tsc -b` does, with our transformer. The compiler is that of the first project. */
export function buildSolution(
  configPaths: readonly [string, ...string[]],
  options: SolutionOptions = {},
): BuildResult {
  const native = nativeCompilerFor(configPaths[0])
  if (native) return buildSolutionNatively(native, configPaths, options)
  const compiler = compilerFor(configPaths[0])
  return new Solution(compiler, compiler.sys, new Map()).build(configPaths, options)
}

/** The compiler's own watcher passes over a project unless the declarations of a direct reference change. */
export function watchSolution(
  configPaths: readonly [string, ...string[]],
  options: SolutionOptions,
  onBuilt: (result: BuildResult) => void,
): void {
  const compiler = compilerFor(configPaths[0])
  const readers = new Map<string, TypeReader>()
  const run = (force: boolean | undefined): void => {
    const observer = new Observer(compiler.sys)
    onBuilt(new Solution(compiler, observer.system, readers).build(configPaths, { ...options, force }))
    observer.onChange(() => run(false))
  }
  run(options.force)
}

/** One pass over the projects. */
class Solution {
  private readonly configs = new Map<string, Config>()
  private readonly diagnostics: ts.Diagnostic[] = []
  private readonly declarations = new Declarations()
  private readonly unreadable: ts.Diagnostic[] = []
  /** They decide where imports lead. The compiler reads each once for all projects. */
  private readonly manifests = new Set<string>()
  /** Records the last project that was built, when all its files have been written. */
  private finishProject: (() => void) | undefined

  constructor(
    private readonly compiler: Compiler,
    private readonly system: ts.System,
    private readonly readers: Map<string, TypeReader>,
  ) {}

  build(configPaths: readonly string[], { force, onStatus }: SolutionOptions): BuildResult {
    const { compiler, system } = this
    const createProgram = programFactory(compiler)
    let outdated: string | undefined
    const host = compiler.createSolutionBuilderHost<Builder>(
      system,
      (...args) => this.attach(createProgram(...args)),
      (diagnostic) => this.report(diagnostic),
      ({ code, messageText }) => {
        onStatus?.(
          outdated !== undefined && code === OLDER_THAN_INPUT
            ? `Project '${relative('.', outdated)}' is out of date because its generated code may have changed`
            : ts.flattenDiagnosticMessageText(messageText, '\n'),
        )
        outdated = undefined
      },
    )
    skipComments(compiler, host)
    host.getParsedCommandLine = (path) => this.parse(path)
    host.readFile = (path) => {
      if (path.endsWith('/package.json')) this.manifests.add(path)
      return system.readFile(path)
    }
    // The compiler asks once the references are built, and builds a project whose tsconfig is newer than its output.
    host.getModifiedTime = (path) => {
      if (!this.configs.has(path) || new BuildRecord(path, system).holds())
        return system.getModifiedTime?.(path)
      outdated = path
      return END_OF_TIME
    }

    const solution = compiler.createSolutionBuilder(host, configPaths, {
      force,
      verbose: onStatus !== undefined,
    })
    const exitCode = solution.build()
    this.finishProject?.()
    return { exitCode, diagnostics: this.diagnostics, notes: notesOnSolution(this.configs) }
  }

  /** For a tsconfig that a host fails to parse, the compiler has other words than `tsc` has. */
  private report(diagnostic: ts.Diagnostic): void {
    const isMissing = diagnostic.code === NOT_FOUND && !diagnostic.file
    const path = isMissing && /'(.*)'/.exec(String(diagnostic.messageText))?.[0]
    const own = path && this.unreadable.find(({ messageText }) => String(messageText).includes(path))
    this.diagnostics.push(own || diagnostic)
  }

  private parse(path: string): ts.ParsedCommandLine | undefined {
    const config = parseConfig(path, this.compiler, this.system)
    if (!this.system.fileExists(path)) {
      this.unreadable.push(...config.diagnostics)
      return undefined
    }
    this.configs.set(path, config)
    return config.parsed
  }

  /** Makes a program report our errors as its own, and emit with our transformer. */
  private attach(builder: Builder): Builder {
    this.finishProject?.()
    const { compiler, system, readers } = this
    const program = builder.getProgram()
    const configPath = String(program.getCompilerOptions().configFilePath)
    const reader = readers.get(configPath) ?? new TypeReader(compiler, configPath)
    readers.set(configPath, reader)
    const rewrites = reader.rewritesOf(program, this.declarations)
    const ours = [...rewrites.values()].flatMap((rewrite) => rewrite.diagnostics)

    const { emit, getSemanticDiagnostics } = builder
    builder.getSemanticDiagnostics = (file, token) => [...getSemanticDiagnostics(file, token), ...ours]
    // Each file with generated code comes by one of these two, even if it stays as it is.
    const outputs = new Set<string>()
    const rewritten = new Set([...rewrites.keys()].map(({ fileName }) => fileName))
    const noting =
      (write: ts.WriteFileCallback): ts.WriteFileCallback =>
      (path, text, mark, onError, sources, data) => {
        if (sources?.some(({ fileName }) => rewritten.has(fileName))) outputs.add(path)
        write(path, text, mark, onError, sources, data)
      }
    builder.emit = (file, write = writerOfChanges(system), token, onlyDeclarations) =>
      emitWithRewrites(
        compiler,
        program,
        rewrites,
        (transformers) => emit(file, noting(write), token, onlyDeclarations, transformers),
        noting(writerOfChanges(system)),
      )

    const record = new BuildRecord(configPath, system)
    record.drop()
    const reported = this.diagnostics.length
    this.finishProject = () => {
      const others = [
        ...(this.configs.get(configPath)?.sources ?? []),
        ...this.manifests,
        ...[...rewrites.values()].flatMap(({ dependencies }) => dependencies),
        ...outputs,
      ]
      if (!this.diagnostics.slice(reported).some(isError)) record.save(program, others)
      // A watcher learns of them by this, for a fault may be mended there.
      else for (const path of others) system.fileExists(path)
    }
    return builder
  }
}
