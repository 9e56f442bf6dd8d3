import { posix } from 'node:path'
import ts from 'typescript'
import type { Rewrite, Rewriter } from '../rewrite/rewrite.js'
import { createRewriter } from '../rewrite/rewriter.js'
import { isError } from './diagnostics.js'
import { DiskState } from './disk-state.js'
import { SourceCache } from './source-cache.js'

export interface FileRewrite {
  readonly program: ts.Program
  readonly file: ts.SourceFile
  readonly rewrite: Rewrite | undefined
}

/** A host's text for a file, where that is not the one on disk. */
interface Override {
  readonly fileName: string
  readonly text: string
}

/** Where imports lead. It holds while no manifest changes and no file comes or goes, however the files are edited. */
interface Resolutions {
  readonly cache: ts.ModuleResolutionCache
  readonly disk: DiskState
  /** The last program, whose structure the next one takes over. */
  program?: ts.Program
}

interface Build {
  readonly program: ts.Program
  readonly rewriter: Rewriter
  readonly override: Override | undefined
  /** The scripts of libraries, which the rewriter reads by itself. */
  readonly disk: DiskState
}

/** The program of one tsconfig. It is built on first use, and again only when it no longer fits the disk. */
export class Project {
  private sources = new SourceCache()
  private resolutions: Resolutions | undefined
  /** Files that the bundler asked for, though the tsconfig does not reach them. */
  private readonly strays = new Set<string>()
  private current: Build | undefined

  constructor(private config: ts.ParsedCommandLine) {}

  /** Takes the tsconfig as it was read again, and keeps all that still fits. */
  refresh(config: ts.ParsedCommandLine): void {
    const differs = (part: keyof ts.ParsedCommandLine): boolean =>
      JSON.stringify(config[part]) !== JSON.stringify(this.config[part])
    // Options decide how a file is parsed and bound.
    if (differs('options')) this.sources = new SourceCache()
    if (differs('options') || differs('fileNames') || config.projectReferences?.length) this.startOver()
    this.config = config
  }

  /** `text` wins over the disk, for this call alone: an earlier plugin may have changed it, and positions must match. */
  rewrite(fileName: string, text: string): FileRewrite {
    const isFresh = this.resolutions === undefined
    const found = this.attempt(fileName, text)
    if (isFresh || !found.rewrite?.diagnostics.some(isError)) return found
    // An import that led nowhere may have been installed since, in a folder that nothing was read from.
    this.startOver()
    return this.attempt(fileName, text)
  }

  /** A program of the files as they are on disk, for commands that read types and emit nothing. */
  load(...fileNames: string[]): ts.Program {
    for (const fileName of fileNames) if (!this.config.fileNames.includes(fileName)) this.strays.add(fileName)
    return this.createProgram(undefined)
  }

  /** Drops what no longer fits the disk. */
  update(): void {
    if (this.sources.update() || this.current?.disk.isOutdated()) this.current = undefined
    if (this.resolutions?.disk.isOutdated()) this.startOver()
  }

  private startOver(): void {
    this.resolutions = this.current = undefined
  }

  private attempt(fileName: string, text: string): FileRewrite {
    if (!this.current || !holds(this.current, fileName, text)) {
      const onDisk = this.sources.textOf(fileName)
      const override = onDisk === text ? undefined : { fileName, text }
      if (onDisk !== undefined && !this.config.fileNames.includes(fileName)) this.strays.add(fileName)
      const program = this.createProgram(override)
      const rewriter = createRewriter(ts, program, { importTarget: 'source' })
      this.current = { program, rewriter, override, disk: new DiskState() }
    }
    const { program, rewriter, disk } = this.current
    const file = program.getSourceFile(fileName)
    if (!file) throw new Error(`TypeScript did not accept ${fileName} as a source file.`)
    const rewrite = rewriter(file)
    for (const path of rewrite?.dependencies ?? []) if (/\.[cm]?jsx?$/.test(path)) disk.noteFile(path)
    return { program, file, rewrite }
  }

  private createProgram(override: Override | undefined): ts.Program {
    const { options, fileNames, projectReferences } = this.config
    const resolutions = (this.resolutions ??= {
      cache: createResolutionCache(options),
      disk: new DiskState(),
    })
    const { cache, disk, program: oldProgram } = resolutions
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(options),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      readFile(path) {
        disk.noteFile(path)
        return ts.sys.readFile(path)
      },
      getSourceFile: (fileName, fileOptions) => {
        if (!fileName.includes('/node_modules/')) disk.noteFolder(posix.dirname(fileName))
        return this.sources.get(
          fileName,
          fileOptions,
          fileName === override?.fileName ? override.text : undefined,
        )
      },
      resolveModuleNameLiterals: (literals, from, reference, fileOptions, file) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(
            file,
            literal,
            reference?.commandLine.options ?? fileOptions,
          )
          return ts.resolveModuleName(literal.text, from, fileOptions, host, cache, reference, mode)
        }),
      getModuleResolutionCache: () => cache,
      // A bundler reads referenced projects from source, so they need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
    }
    const rootNames = [...new Set([...fileNames, ...this.strays, ...(override ? [override.fileName] : [])])]
    return (resolutions.program = ts.createProgram({
      rootNames,
      options,
      projectReferences,
      host,
      oldProgram,
    }))
  }
}

/** Whether a build has this text for the file, and every other file as it is on disk. */
function holds({ program, override }: Build, fileName: string, text: string): boolean {
  const file = program.getSourceFile(fileName)
  if (file?.text !== text || (override && override.fileName !== fileName)) return false
  // The compiler emits nothing for a file that it reached only as part of a package.
  return !program.isSourceFileFromExternalLibrary(file) || program.getRootFileNames().includes(fileName)
}

function createResolutionCache(options: ts.CompilerOptions): ts.ModuleResolutionCache {
  const canonical = (name: string): string => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase())
  return ts.createModuleResolutionCache(ts.sys.getCurrentDirectory(), canonical, options)
}
