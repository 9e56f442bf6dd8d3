import ts from 'typescript'
import { SourceCache } from '../compile/source-cache.js'
import { readConfig } from '../compile/tsconfig.js'
import { rewritesOf } from '../rewrite/program-rewrites.js'
import type { Rewrite } from '../rewrite/rewrite.js'
import { type Compiler, isOurs, skipComments } from './compiler.js'
import { Declarations, type Rewrites, type Substitute } from './declarations.js'

/**
 * Finds the rewrites for the programs of one tsconfig. Types are always read by our compiler, with its defaults,
 * as in every other host, so the bytes never depend on who emits. TypeScript 5 without `strict` would drop the
 * `null` from every type that it infers or computes.
 */
export class TypeReader {
  private sources = new SourceCache()
  private options = ''

  constructor(
    private readonly compiler: Compiler,
    private readonly configPath: string,
  ) {}

  rewritesOf(program: ts.Program, declarations = new Declarations()): Rewrites {
    if (isOurs(this.compiler)) return rewritesOf(ts, program)
    const emitted = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
    const rewrites = new Map<ts.SourceFile, Rewrite>()
    const found = declarations.read((substitute) => this.mirror(program, emitted, substitute))
    for (const [{ fileName }, rewrite] of found.rewrites) {
      const file = program.getSourceFile(fileName)
      if (!file || !emitted.includes(file)) continue
      // Two compilers need not recover alike from a syntax error. The one that emits reports it.
      const isSound = program.getSyntacticDiagnostics(file).length === 0
      if (isSound) rewrites.set(file, moveTo(this.compiler, file, rewrite))
    }
    return rewrites
  }

  private mirror(
    program: ts.Program,
    emitted: readonly ts.SourceFile[],
    substitute?: Substitute,
  ): ts.Program {
    const { options, projectReferences } = readConfig(this.configPath).parsed
    // Options decide how a file is parsed and bound.
    if (this.options !== JSON.stringify(options)) this.sources = new SourceCache()
    this.options = JSON.stringify(options)
    this.sources.update()

    const host = ts.createCompilerHost(options)
    skipComments(ts, host)
    // Positions must match, even if a file was saved again in the meantime.
    const texts = new Map(emitted.map(({ fileName, text }) => [fileName, text]))
    host.getSourceFile = (name, fileOptions) =>
      this.sources.get(name, fileOptions, texts.get(name) ?? substitute?.(name))
    const rootNames = [...new Set([...program.getRootFileNames(), ...texts.keys()])]
    return ts.createProgram({ rootNames, options, projectReferences, host })
  }
}

/** The same rewrite, in terms of another compiler's nodes. */
function moveTo(compiler: Compiler, file: ts.SourceFile, rewrite: Rewrite): Rewrite {
  const twin = <T extends ts.Node>(node: T): T => {
    // Each version numbers the kinds anew. A node's own name may be that of a marker, such as `FirstNode`.
    const names = Object.entries(ts.SyntaxKind).filter(
      ([name, kind]) => kind === node.kind && !/^(First|Last)/.test(name),
    )
    const kind = compiler.SyntaxKind[names[0]?.[0] as keyof typeof ts.SyntaxKind]
    const search = (other: ts.Node): ts.Node | undefined => {
      if (other.pos > node.pos || other.end < node.end) return undefined
      const isTwin = other.pos === node.pos && other.end === node.end && other.kind === kind
      return isTwin ? other : compiler.forEachChild(other, search)
    }
    const found = search(file)
    if (!found)
      throw new Error(`TypeScript ${compiler.version} and ${ts.version} parse ${file.fileName} differently.`)
    return found as T
  }
  return {
    ...rewrite,
    erased: rewrite.erased.map(twin),
    kept: rewrite.kept.map((each) => ({ ...each, node: twin(each.node) })),
    classes: rewrite.classes.map((each) => ({
      ...each,
      node: twin(each.node),
      captured: each.captured.map(twin),
    })),
    calls: rewrite.calls.map((each) => ({ ...each, node: twin(each.node) })),
  }
}
