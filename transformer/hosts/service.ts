import { dirname } from 'node:path'
import ts from 'typescript'
import { applyToText, type RewrittenText } from './apply-text.js'
import { mayUseZerive } from './candidate.js'
import { Project } from './project.js'
import { type Config, configPathOf, nearestConfigPath, normalizePath, readConfig } from './tsconfig.js'

export interface ServiceOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

export interface Transformed {
  /** Absent if the file stays as it is. */
  readonly output?: RewrittenText
  readonly diagnostics: readonly ts.Diagnostic[]
  /** Other files that the output depends on, including those that no bundler sees: types and tsconfigs. */
  readonly watchFiles: readonly string[]
}

const UNTOUCHED: Transformed = { diagnostics: [], watchFiles: [] }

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
  private readonly projects = new Map<string | undefined, { readonly project: Project; config: Config }>()

  constructor(private readonly options: ServiceOptions = {}) {}

  /** To be called when anything on disk may have changed. The work is put off until it is needed. */
  invalidate(): void {
    this.configs.clear()
    // The one config that is not read anew, and so would not show that its project is out of date.
    const bare = this.projects.get(undefined)
    bare?.project.refresh(bare.config.parsed)
  }

  transform(path: string, source: string): Transformed {
    // The compiler drops a byte order mark when it reads a file; bundlers may not.
    const text = source.replace(/^\uFEFF/, '')
    const fileName = normalizePath(path)
    if (!mayUseZerive(fileName, text)) return UNTOUCHED

    const config = this.configFor(fileName)
    const { file, rewrite } = this.projectOf(config).rewrite(fileName, text)
    // A fault in the tsconfig may be the very reason why Zerive was not found.
    const faults = config.diagnostics.filter(({ code }) => !NO_INPUTS.has(code))
    return {
      output: rewrite && applyToText(file, rewrite),
      diagnostics: [...faults, ...(rewrite?.diagnostics ?? [])],
      watchFiles: [...config.sources, ...(rewrite?.dependencies ?? [])],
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

  private projectOf(config: Config): Project {
    const [path] = config.sources
    const entry = this.projects.get(path) ?? { project: new Project(config.parsed), config }
    this.projects.set(path, entry)
    if (entry.config !== config) {
      entry.config = config
      entry.project.refresh(config.parsed)
    }
    return entry.project
  }
}
