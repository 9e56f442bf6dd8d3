import ts from 'typescript'
import { readConfig } from '../compile/tsconfig.js'
import { rewritesOf } from '../rewrite/program-rewrites.js'
import type { Rewrite } from '../rewrite/rewrite.js'
import { skipComments } from './compiler.js'

export type Rewrites = ReadonlyMap<ts.SourceFile, Rewrite>

/** Gives a text to use in place of that on disk. */
export type Substitute = (path: string) => string | undefined

interface Origin {
  readonly project: ts.ParsedCommandLine
  readonly source: string
}

const DECLARATION = /\.d\.[cm]?ts$/

/**
 * The declarations of referenced projects, as our compiler would write them. Those of another compiler would give
 * other bytes for a type that is inferred: 5 without `strict` drops `null`, and 7 orders unions differently.
 * An instance serves for as long as the sources stay the same.
 */
export class Declarations {
  private readonly configs = new Set<string>()
  private readonly origins = new Map<string, Origin>()
  private readonly programs = new Map<ts.ParsedCommandLine, ts.Program>()
  private readonly texts = new Map<string, string | undefined>()

  /** Reads the program that `create` makes, and again with our declarations if generated code depends on any. */
  read(create: (substitute?: Substitute) => ts.Program): { program: ts.Program; rewrites: Rewrites } {
    const first = create()
    const found = rewritesOf(ts, first)
    if (found.size > 0) this.add(first.getProjectReferences())
    const isAffected = [...found.values()].some(({ dependencies }) =>
      dependencies.some((path) => this.origins.has(path)),
    )
    if (!isAffected) return { program: first, rewrites: found }

    const program = create((path) => this.textOf(path))
    const rewrites = [...rewritesOf(ts, program)].map(([file, rewrite]) => {
      const dependencies = [...rewrite.dependencies, ...this.sourcesBehind(rewrite.dependencies)]
      return [file, { ...rewrite, dependencies }] as const
    })
    return { program, rewrites: new Map(rewrites) }
  }

  private add(references: readonly ts.ProjectReference[] = []): void {
    for (const path of references.map((reference) => ts.resolveProjectReferencePath(reference))) {
      if (this.configs.has(path)) continue
      this.configs.add(path)
      const project = readConfig(path).parsed
      for (const source of project.fileNames) {
        const outputs = ts.getOutputFileNames(project, source, !ts.sys.useCaseSensitiveFileNames)
        const output = outputs.find((name) => DECLARATION.test(name))
        if (output && !project.options.outFile) this.origins.set(output, { project, source })
      }
      this.add(project.projectReferences)
    }
  }

  private textOf(path: string): string | undefined {
    const origin = this.origins.get(path)
    // A project that has not been built stays missing.
    if (origin && !this.texts.has(path) && ts.sys.fileExists(path)) {
      // Also ends the search where references form a circle.
      this.texts.set(path, undefined)
      const program = this.programOf(origin.project)
      const file = program.getSourceFile(origin.source)
      const keep: ts.WriteFileCallback = (name, text) => void (name === path && this.texts.set(path, text))
      if (file) program.emit(file, keep, undefined, true)
    }
    return this.texts.get(path)
  }

  private programOf(project: ts.ParsedCommandLine): ts.Program {
    const program = this.programs.get(project) ?? createReadingProgram(project, (path) => this.textOf(path))
    this.programs.set(project, program)
    return program
  }

  /** An inferred type may come from any file of its project, and the declarations on disk need not show a change. */
  private sourcesBehind(paths: readonly string[]): string[] {
    const projects = new Set(paths.flatMap((path) => this.origins.get(path)?.project ?? []))
    return [...projects].flatMap((project) => {
      const program = this.programs.get(project)
      const files =
        program?.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file)) ?? []
      return files.map(({ fileName }) => this.origins.get(fileName)?.source ?? fileName)
    })
  }
}

/** A program of our compiler for a project that another one checks. */
export function createReadingProgram(
  { fileNames: rootNames, options: own, projectReferences }: ts.ParsedCommandLine,
  substitute?: Substitute,
  onRead?: (path: string) => void,
): ts.Program {
  const options = { ...own, noEmitOnError: false, configFile: own.configFile }
  const host = ts.createCompilerHost(options)
  skipComments(ts, host)
  host.readFile = (path) => {
    onRead?.(path)
    return substitute?.(path) ?? ts.sys.readFile(path)
  }
  return ts.createProgram({ rootNames, options, projectReferences, host })
}
