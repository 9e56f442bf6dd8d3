import { dirname } from 'node:path'
import ts from 'typescript'
import { applyToText, type RewrittenText } from '../rewrite/apply-text.js'
import { mayUseZerive } from './candidate.js'
import { type CompiledText, compileFile, type ModuleFormat, optionsFor } from './compile-file.js'
import { type FileRewrite, Project } from './project.js'
import { type Config, configPathOf, nearestConfigPath, normalizePath, readConfig } from './tsconfig.js'

export interface ServiceOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

export interface Transformed<Output = RewrittenText> {
  /** Absent if the file stays as it is. */
  readonly output?: Output
  readonly diagnostics: readonly ts.Diagnostic[]
  /** Other files that the output depends on, including those that no bundler sees: types and tsconfigs. */
  readonly watchFiles: readonly string[]
}

export const UNTOUCHED: Transformed<never> = { diagnostics: [], watchFiles: [] }

/** A tsconfig that lists no files still lends its options. */
const NO_INPUTS = new Set([18002, 18003])

const NO_CONFIG: Config = {
  parsed: {
    options: { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve },
    fileNames: [],
    errors: [],
  },
  sources: [],
  diagnostics: [],
}

/** Transforms single files on demand, for every host that does not emit through the compiler. */
export class ProjectService {
  private readonly configs = new Map<string, Config>()
  private readonly projects = new Map<string, { readonly project: Project; config: Config }>()

  constructor(private readonly options: ServiceOptions = {}) {}

  /** To be called when anything on disk may have changed. The work is put off until it is needed. */
  invalidate(): void {
    this.configs.clear()
    // The one config that is not read anew, and so would not show that its project is out of date.
    for (const entry of this.projects.values())
      if (entry.config === NO_CONFIG) entry.config = { ...NO_CONFIG }
  }

  /** Gives TypeScript, for a tool that strips the types afterwards. */
  transform(path: string, source: string): Transformed {
    if (!mayUseZerive(path, source)) return UNTOUCHED
    return this.process(path, source, undefined, ({ file, rewrite }) => rewrite && applyToText(file, rewrite))
  }

  /** Gives JavaScript for a bundler, if the file uses Zerive. */
  compileIfUsed(path: string, source: string): Transformed<CompiledText> {
    if (!mayUseZerive(path, source)) return UNTOUCHED
    return this.process(path, source, 'bundler', (found) => found.rewrite && compileFile(found))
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
    if (nearest === undefined) return NO_CONFIG
    const reached = new Set([nearest])
    for (const path of reached) {
      const config = this.configAt(path)
      if (config.parsed.fileNames.includes(fileName)) return config
      for (const reference of config.parsed.projectReferences ?? []) {
        reached.add(ts.resolveProjectReferencePath(reference))
      }
    }
    return this.configAt(nearest)
  }

  private configAt(path: string): Config {
    const config = this.configs.get(path) ?? readConfig(path)
    this.configs.set(path, config)
    return config
  }

  private projectOf(config: Config, format: ModuleFormat | undefined): Project {
    const key = `${format}:${config.sources[0]}`
    let entry = this.projects.get(key)
    if (entry?.config !== config) {
      const { parsed } = config
      const adapted = format ? { ...parsed, options: optionsFor(format, parsed.options) } : parsed
      entry?.project.refresh(adapted)
      entry = { project: entry?.project ?? new Project(adapted), config }
      this.projects.set(key, entry)
    }
    return entry.project
  }
}
