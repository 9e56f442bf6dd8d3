import { dirname, posix } from 'node:path'
import ts from 'typescript'
import { applyToText, type RewrittenText } from '../rewrite/apply-text.js'
import type { Rewrite } from '../rewrite/rewrite.js'
import { mayUseZerive } from './candidate.js'
import { type CompiledText, compileFile, type ModuleFormat, optionsFor } from './compile-file.js'
import { DiskState } from './disk-state.js'
import { type FileRewrite, Project } from './project.js'
import { traceImports } from './trace.js'
import { type Config, configPathOf, nearestConfigPath, normalizePath, readConfig } from './tsconfig.js'

export interface ServiceOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
  /** For a runtime with a config of its own: the options to add to those of the tsconfig, or of none. */
  readonly overrides?: (options: ts.CompilerOptions) => ts.CompilerOptions
}

export interface Transformed<Output = RewrittenText> {
  /** Absent if the file stays as it is. */
  readonly output?: Output
  readonly diagnostics: readonly ts.Diagnostic[]
  /** Other files that the output depends on, including those that no bundler sees: types and tsconfigs. */
  readonly watchFiles: readonly string[]
}

export type Applier = (file: ts.SourceFile, rewrite: Rewrite) => RewrittenText

export const UNTOUCHED: Transformed<never> = { diagnostics: [], watchFiles: [] }

/** A tsconfig that lists no files still lends its options. */
const NO_INPUTS = new Set([18002, 18003])

function noConfig(): Config {
  const options = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve }
  return { parsed: { options, fileNames: [], errors: [] }, sources: [], diagnostics: [] }
}

/** A tsconfig reads the same while its files do, and the folders that it takes sources from. */
function stateOf({ parsed, sources }: Config): DiskState {
  const disk = new DiskState()
  for (const source of sources) disk.noteFile(source)
  const folders = new Set([
    ...Object.keys(parsed.wildcardDirectories ?? {}),
    ...parsed.fileNames.map(posix.dirname),
  ])
  const top = posix.dirname(sources[0]!)
  for (const folder of folders) {
    if (folder.startsWith(`${top}/`)) folders.add(posix.dirname(folder))
    disk.noteFolder(folder)
    // One that has no source yet may get one.
    for (const name of ts.sys.getDirectories(folder)) disk.noteFolder(`${folder}/${name}`)
  }
  return disk
}

/** Transforms single files on demand, for every host that does not emit through the compiler. */
export class ProjectService {
  private readonly configs = new Map<string, { readonly config: Config; readonly disk: DiskState }>()
  private readonly projects = new Map<string, { readonly project: Project; config: Config }>()
  /** The configs and projects that have been held against the disk since it may last have changed. */
  private readonly checked = new Set<Config | Project>()

  constructor(private readonly options: ServiceOptions = {}) {}

  /** To be called when anything on disk may have changed. The next use finds out what, by a `stat` of each file. */
  invalidate(): void {
    this.checked.clear()
  }

  /** Gives TypeScript, for a tool that strips the types afterwards. */
  transform(path: string, source: string, apply: Applier = applyToText): Transformed {
    return (
      ruleOut(path, source) ??
      this.process(path, source, undefined, ({ file, rewrite }) => rewrite && apply(file, rewrite))
    )
  }

  /** Gives the changes to a file that uses Zerive, for a host that applies them in a way of its own. */
  plan(path: string, source: string): Transformed<{ file: ts.SourceFile; rewrite: Rewrite }> {
    return (
      ruleOut(path, source) ??
      this.process(path, source, undefined, ({ file, rewrite }) => rewrite && { file, rewrite })
    )
  }

  /** Gives JavaScript for a bundler, if the file uses Zerive. */
  compileIfUsed(path: string, source: string): Transformed<CompiledText> {
    return (
      ruleOut(path, source) ??
      this.process(path, source, 'bundler', (found) => found.rewrite && compileFile(found))
    )
  }

  /** Gives JavaScript for any file. */
  compile(path: string, source: string, format: ModuleFormat): Transformed<CompiledText> {
    return this.process(path, source, format, compileFile)
  }

  optionsOf(path: string): ts.CompilerOptions {
    return this.configFor(normalizePath(path)).parsed.options
  }

  /** The program that a file belongs to, with `others` in it too, and what is wrong with its tsconfig. */
  load(path: string, ...others: string[]): { program: ts.Program; diagnostics: readonly ts.Diagnostic[] } {
    const config = this.configFor(normalizePath(path))
    const diagnostics = config.diagnostics.filter(({ code }) => !NO_INPUTS.has(code))
    return {
      program: this.projectOf(config, undefined).load(...[path, ...others].map(normalizePath)),
      diagnostics,
    }
  }

  private process<Output>(
    path: string,
    source: string,
    format: ModuleFormat | undefined,
    apply: (found: FileRewrite) => Output | undefined,
  ): Transformed<Output> {
    const fileName = normalizePath(path)
    const config = this.configFor(fileName)
    // The compiler drops a byte order mark when it reads a file; bundlers may not.
    const found = this.projectOf(config, format).rewrite(fileName, source.replace(/^\uFEFF/, ''))
    // A fault in the tsconfig may be the very reason why Zerive was not found.
    const faults = config.diagnostics.filter(({ code }) => !NO_INPUTS.has(code))
    return {
      output: apply(found),
      diagnostics: [...faults, ...(found.rewrite?.diagnostics ?? [])],
      watchFiles: [...config.sources, ...(found.rewrite?.dependencies ?? [])],
    }
  }

  private configFor(fileName: string): Config {
    const { tsconfig } = this.options
    const nearest = tsconfig === undefined ? nearestConfigPath(dirname(fileName)) : configPathOf(tsconfig)
    if (nearest === undefined) return noConfig()
    const reached = new Set([nearest])
    for (const path of reached) {
      const config = this.configAt(path)
      if (config.parsed.fileNames.includes(fileName)) return config
      for (const reference of config.parsed.projectReferences ?? []) {
        reached.add(ts.resolveProjectReferencePath(reference))
      }
    }
    // A component's script is in no list of files, but its folder tells which project it is part of.
    const covers = ({ parsed }: Config): boolean =>
      Object.keys(parsed.wildcardDirectories ?? {}).some((folder) => fileName.startsWith(`${folder}/`))
    return [...reached].map((path) => this.configAt(path)).find(covers) ?? this.configAt(nearest)
  }

  private configAt(path: string): Config {
    let entry = this.configs.get(path)
    if (!entry || (!this.checked.has(entry.config) && entry.disk.isOutdated())) {
      const config = readConfig(path)
      entry = { config, disk: stateOf(config) }
      this.configs.set(path, entry)
    }
    this.checked.add(entry.config)
    return entry.config
  }

  private projectOf(config: Config, format: ModuleFormat | undefined): Project {
    const key = `${format}:${config.sources[0]}`
    let entry = this.projects.get(key)
    if (entry?.config !== config) {
      const { options } = config.parsed
      const parsed = { ...config.parsed, options: { ...options, ...this.options.overrides?.(options) } }
      const adapted = format ? { ...parsed, options: optionsFor(format, parsed.options) } : parsed
      entry?.project.refresh(adapted)
      entry = { project: entry?.project ?? new Project(adapted), config }
      this.projects.set(key, entry)
    }
    if (!this.checked.has(entry.project)) entry.project.update()
    this.checked.add(entry.project)
    return entry.project
  }
}

/** The result for a file that needs no type checker. The first test does not even load the compiler. */
function ruleOut(path: string, source: string): Transformed<never> | undefined {
  const { reachesZerive, files } = traceImports(path, source)
  if (!reachesZerive) return { diagnostics: [], watchFiles: files.map(normalizePath) }
  return mayUseZerive(path, source) ? undefined : UNTOUCHED
}
