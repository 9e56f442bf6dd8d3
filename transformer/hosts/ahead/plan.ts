import { realpathSync } from 'node:fs'
import { posix } from 'node:path'
import ts from 'typescript'
import { formatDiagnostic, isError } from '../compile/diagnostics.js'
import { ProjectService, UNTOUCHED } from '../compile/service.js'
import { normalizePath, readConfig } from '../compile/tsconfig.js'
import { applyWithTypes, copyOf, type Draft, isCopy, printCopy } from './copy.js'
import { createResolver, isScript, parseScript, reachedFrom, specifiersIn } from './imports.js'

export interface PlanOptions {
  /**
   * With entries, each file on the way to one that uses Zerive is copied too, and imports the copies. Without, the
   * tool has to take each copy in place of its source.
   */
  readonly entries: readonly string[]
  /** The project whose files are taken if there are no entries. */
  readonly project: string | undefined
  /** By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

/** What `zerive generate` would write. Paths are absolute. */
export interface Plan {
  /** By the path of the copy. */
  readonly copies: ReadonlyMap<string, string>
  /** The files that were looked at. */
  readonly sources: readonly string[]
  /** The other files and the folders that the plan depends on. */
  readonly dependencies: readonly string[]
  readonly folders: readonly string[]
  readonly diagnostics: readonly ts.Diagnostic[]
}

interface Module extends Draft {
  readonly usesZerive: boolean
  readonly imports: readonly { readonly node: ts.StringLiteralLike; readonly target: string }[]
}

/** Keeps the project's types in memory from one plan to the next. */
export class Planner {
  private readonly service: ProjectService
  private readonly parsed = new Map<string, ts.SourceFile>()

  constructor(private readonly options: PlanOptions) {
    this.service = new ProjectService({ tsconfig: options.tsconfig })
  }

  plan(): Plan {
    this.service.invalidate()
    const entries = this.options.entries
      .filter((path) => ts.sys.fileExists(path))
      .map((path) => normalizePath(realpathSync(path)))
    const hasEntries = this.options.entries.length > 0
    const configs = hasEntries ? [] : projectsOf(this.options.project!)
    const roots = [
      ...entries,
      ...configs.flatMap(({ parsed }) => parsed.fileNames.filter((path) => !isCopy(path))),
    ]
    const dependencies = [
      ...this.options.entries.map(normalizePath),
      ...configs.flatMap(({ sources }) => sources),
    ]
    // A tsconfig that lists only references has no files of its own.
    const diagnostics = configs.flatMap((config) =>
      config.diagnostics.filter(({ code }) => code !== 18002 && code !== 18003),
    )

    const resolve = createResolver((importer) => this.service.optionsOf(importer))
    const modules = new Map<string, Module>()
    const sources = reachedFrom(roots, (path) => {
      const text = ts.sys.readFile(path) ?? ''
      const result = /\.[cm]?tsx?$/.test(path)
        ? this.service.transform(path, text, applyWithTypes)
        : UNTOUCHED
      dependencies.push(...result.watchFiles)
      diagnostics.push(...result.diagnostics)
      const errors = result.output ? result.diagnostics.filter(isError) : []
      const failure =
        errors.length > 0 ? errors.map((error) => formatDiagnostic(error)).join('\n') : undefined
      const file = this.parse(path, failure === undefined ? (result.output?.code ?? text) : text)
      const imports = specifiersIn(file).flatMap((node) => {
        const target = resolve(node.text, path)
        return target === undefined || isCopy(target) ? [] : { node, target }
      })
      modules.set(path, { path, text, file, failure, imports, usesZerive: result.output !== undefined })
      return imports.map(({ target }) => target)
    })

    const copied = new Set(
      [...modules.values()].filter((module) => module.usesZerive).map(({ path }) => path),
    )
    if (hasEntries) addImporters(copied, modules)
    for (const entry of entries) if (isScript(entry)) copied.add(entry)
    const copies = [...copied].sort().map((path) => {
      const module = modules.get(path)!
      const redirects = module.imports
        .filter(({ target }) => hasEntries && copied.has(target))
        .map(
          ({ node, target }) =>
            [node, specifierTo(copyOf(target), path, node.text, this.service.optionsOf(path))] as const,
        )
      return [copyOf(path), printCopy(module, new Map(redirects))] as const
    })
    return {
      copies: new Map(copies),
      sources,
      dependencies,
      folders: [
        ...sources.map(posix.dirname),
        ...configs.flatMap(({ parsed }) => Object.keys(parsed.wildcardDirectories ?? {})),
      ],
      diagnostics: ts.sortAndDeduplicateDiagnostics(diagnostics),
    }
  }

  private parse(path: string, text: string): ts.SourceFile {
    if (this.parsed.get(path)?.text !== text) this.parsed.set(path, parseScript(path, text))
    return this.parsed.get(path)!
  }
}

function projectsOf(root: string): ReturnType<typeof readConfig>[] {
  const reached = new Set([root])
  const configs = []
  for (const path of reached) {
    const config = readConfig(path)
    configs.push(config)
    for (const reference of config.parsed.projectReferences ?? [])
      reached.add(ts.resolveProjectReferencePath(reference))
  }
  return configs
}

/** So that no module is loaded both as a source and as a copy. */
function addImporters(copied: Set<string>, modules: ReadonlyMap<string, Module>): void {
  for (const path of copied) {
    for (const [importer, { imports }] of modules)
      if (imports.some(({ target }) => target === path)) copied.add(importer)
  }
}

/** Ends as the `written` one does, since a tool that compiles file by file leaves it in the JavaScript. */
function specifierTo(path: string, importer: string, written: string, options: ts.CompilerOptions): string {
  const exact = posix.relative(posix.dirname(importer), path).replace(/^(?!\.\.\/)/, './')
  // How a package's name or an import map's key ends says nothing of what the tool can resolve.
  if (!written.startsWith('.') && !options.paths && !options.baseUrl) return exact
  const ending = /\.[cm]?jsx?$/.exec(written)?.[0]
  if (ending) return exact.replace(/\.\w+$/, ending)
  return isScript(written) ? exact : exact.replace(/\.[jt]sx?$/, '')
}
