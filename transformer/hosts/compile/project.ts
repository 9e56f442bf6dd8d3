import ts from 'typescript'
import type { Rewrite, Rewriter } from '../rewrite/rewrite.js'
import { createRewriter } from '../rewrite/rewriter.js'
import { SourceCache } from './source-cache.js'

export interface FileRewrite {
  readonly program: ts.Program
  readonly file: ts.SourceFile
  readonly rewrite: Rewrite | undefined
}

/** The program of one tsconfig. It is built on first use, and again only when it no longer fits. */
export class Project {
  private sources = new SourceCache()
  private resolutions: ts.ModuleResolutionCache
  /** Files that the bundler asked for, though the tsconfig does not reach them. */
  private readonly strays = new Set<string>()
  private current: { readonly program: ts.Program; readonly rewriter: Rewriter } | undefined

  constructor(private config: ts.ParsedCommandLine) {
    this.resolutions = createResolutionCache(config.options)
  }

  /** Starts over from what is on disk, keeping the parsed files that have not changed. */
  refresh(config: ts.ParsedCommandLine): void {
    // Options decide how a file is parsed and bound.
    if (JSON.stringify(config.options) === JSON.stringify(this.config.options)) this.sources.invalidate()
    else this.sources = new SourceCache()
    this.config = config
    this.resolutions = createResolutionCache(config.options)
    this.current = undefined
  }

  /** `text` wins over the disk: an earlier plugin may have changed it, and positions must match. */
  rewrite(fileName: string, text: string): FileRewrite {
    const known = this.current?.program.getSourceFile(fileName)
    // The compiler emits nothing for a file that it reached only as part of a package.
    if (!this.current || known?.text !== text || this.isOnlyInPackage(this.current.program, known)) {
      this.sources.setText(fileName, text)
      if (!this.config.fileNames.includes(fileName)) this.strays.add(fileName)
      const program = this.createProgram()
      this.current = { program, rewriter: createRewriter(ts, program, { importTarget: 'source' }) }
    }
    const file = this.current.program.getSourceFile(fileName)
    if (!file) throw new Error(`TypeScript did not accept ${fileName} as a source file.`)
    return { program: this.current.program, file, rewrite: this.current.rewriter(file) }
  }

  private isOnlyInPackage(program: ts.Program, file: ts.SourceFile): boolean {
    return (
      program.isSourceFileFromExternalLibrary(file) && !program.getRootFileNames().includes(file.fileName)
    )
  }

  /** A program of the files as they are on disk, for commands that read types and emit nothing. */
  load(...fileNames: string[]): ts.Program {
    for (const fileName of fileNames) if (!this.config.fileNames.includes(fileName)) this.strays.add(fileName)
    return this.createProgram()
  }

  private createProgram(): ts.Program {
    const { options, fileNames, projectReferences } = this.config
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(options),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getSourceFile: (fileName, fileOptions) => this.sources.get(fileName, fileOptions),
      resolveModuleNameLiterals: (literals, from, reference, fileOptions, file) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(
            file,
            literal,
            reference?.commandLine.options ?? fileOptions,
          )
          return ts.resolveModuleName(
            literal.text,
            from,
            fileOptions,
            host,
            this.resolutions,
            reference,
            mode,
          )
        }),
      getModuleResolutionCache: () => this.resolutions,
      // A bundler reads referenced projects from source, so they need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
    }
    return ts.createProgram({ rootNames: [...fileNames, ...this.strays], options, projectReferences, host })
  }
}

function createResolutionCache(options: ts.CompilerOptions): ts.ModuleResolutionCache {
  const canonical = (name: string): string => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase())
  return ts.createModuleResolutionCache(ts.sys.getCurrentDirectory(), canonical, options)
}
