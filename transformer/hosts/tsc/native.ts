// TypeScript 7 takes no transformers. Its `tsc` checks and writes the project, and our compiler then writes
// the scripts of the files that use Zerive over it.
import ts from 'typescript'
import { isError } from '../compile/diagnostics.js'
import type { InstalledCompiler } from '../compile/installed.js'
import { type Config, normalizePath, parseConfig } from '../compile/tsconfig.js'
import { createAstApplier } from '../rewrite/apply-ast.js'
import { createReadingProgram, Declarations } from './declarations.js'
import { runNative } from './native-run.js'
import { notesOnProject, notesOnSolution } from './no-output.js'
import { BuildRecord } from './record.js'
import { type BuildResult, exitCodeOf, globalError, type SolutionOptions } from './result.js'
import { writerOfChanges } from './write-changes.js'

interface Overlay {
  readonly diagnostics: readonly ts.Diagnostic[]
  /** Gives what went wrong. With a record, notes there what was written and from what. */
  write(record?: BuildRecord): ts.Diagnostic[]
}

/** The code of "Could not write file". */
const UNWRITABLE = 5033

/** `tsc -p`. The overlay is made first, so that scripts without generated code are on disk for a moment only. */
export function buildNatively(native: InstalledCompiler, configPath: string): BuildResult {
  const config = parseConfig(configPath, ts)
  const { options } = config.parsed
  const overlay = overlayOf(config)
  const isHeldBack = options.noEmitOnError === true && overlay.diagnostics.some(isError)
  const result = runNative(native, ['-p', configPath, ...(isHeldBack ? ['--noEmit'] : [])])
  const isSkipped = isHeldBack || (options.noEmitOnError === true && result.exitCode !== 0)
  const diagnostics = [...result.diagnostics, ...overlay.diagnostics, ...(isSkipped ? [] : overlay.write())]
  return {
    diagnostics,
    notes: [...result.notes, ...notesOnProject(configPath, config.parsed, diagnostics)],
    exitCode: result.exitCode || exitCodeOf(diagnostics, isSkipped),
  }
}

/** `tsc -b`. Here the overlays come last, since each needs the output of the projects before it. */
export function buildSolutionNatively(
  native: InstalledCompiler,
  configPaths: readonly string[],
  { force, onStatus }: SolutionOptions,
): BuildResult {
  const flags = [...(force ? ['--force'] : []), ...(onStatus ? ['--verbose'] : [])]
  const result = runNative(native, ['-b', ...configPaths, ...flags])

  const configs = inOrderOfNeed(configPaths)
  const declarations = new Declarations()
  const diagnostics = [...result.diagnostics]
  for (const [path, config] of configs) {
    const record = new BuildRecord(path, ts.sys)
    if (config.parsed.fileNames.length === 0 || (!force && record.holds())) continue
    if (config.parsed.options.noEmitOnError && result.diagnostics.some((each) => isErrorIn(config, each)))
      continue
    const overlay = overlayOf(config, declarations)
    diagnostics.push(...overlay.diagnostics, ...overlay.write(record))
  }
  return {
    diagnostics,
    notes: [...result.notes, ...notesOnSolution(configs)],
    exitCode: result.exitCode || exitCodeOf(diagnostics, false),
  }
}

function isErrorIn({ parsed, sources }: Config, diagnostic: ts.Diagnostic): boolean {
  const path = diagnostic.file && normalizePath(diagnostic.file.fileName)
  return isError(diagnostic) && path !== undefined && [...sources, ...parsed.fileNames].includes(path)
}

function inOrderOfNeed(configPaths: readonly string[]): Map<string, Config> {
  const seen = new Set<string>()
  const ordered = new Map<string, Config>()
  const visit = (path: string): void => {
    if (seen.has(path) || !ts.sys.fileExists(path)) return
    seen.add(path)
    const config = parseConfig(path, ts)
    for (const reference of config.parsed.projectReferences ?? [])
      visit(ts.resolveProjectReferencePath(reference))
    ordered.set(path, config)
  }
  configPaths.forEach(visit)
  return ordered
}

function overlayOf({ parsed, sources }: Config, declarations = new Declarations()): Overlay {
  const inputs = new Set(sources)
  const noteManifest = (path: string): void => void (path.endsWith('/package.json') && inputs.add(path))
  const { program, rewrites } = declarations.read((substitute) =>
    createReadingProgram(parsed, substitute, noteManifest),
  )

  const scripts = new Map<string, { text: string; mark: boolean }>()
  const transformers = { before: [createAstApplier(ts, (file) => rewrites.get(file))] }
  const keep: ts.WriteFileCallback = (path, text, mark) => {
    if (/\.[cm]?jsx?(\.map)?$/.test(path)) scripts.set(path, { text, mark })
  }
  for (const [file, { dependencies }] of rewrites) {
    program.emit(file, keep, undefined, false, transformers)
    for (const path of dependencies) inputs.add(path)
  }
  const diagnostics = [...rewrites.values()].flatMap((rewrite) => rewrite.diagnostics)

  function write(record?: BuildRecord): ts.Diagnostic[] {
    const faults: ts.Diagnostic[] = []
    for (const [path, { text, mark }] of scripts) {
      // What `tsc` held back stays unwritten.
      if (!ts.sys.fileExists(path)) continue
      writerOfChanges(ts.sys)(path, text, mark, (reason) =>
        faults.push(globalError(UNWRITABLE, `Could not write file '${path}': ${reason}.`)),
      )
    }
    if ([...diagnostics, ...faults].some(isError)) record?.drop()
    else record?.save(program, [...inputs, ...scripts.keys()])
    return faults
  }
  return { diagnostics, write }
}
