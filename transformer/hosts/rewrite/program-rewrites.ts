import type ts from 'typescript'
import type { Rewrite } from './rewrite.js'
import { createRewriter } from './rewriter.js'

/** The rewrites of every file that a program emits. A file that does not use Zerive has no entry. */
export function rewritesOf(compiler: typeof ts, program: ts.Program): ReadonlyMap<ts.SourceFile, Rewrite> {
  const rewriter = createRewriter(compiler, program)
  const rewrites = new Map<ts.SourceFile, Rewrite>()
  for (const file of program.getSourceFiles()) {
    if (file.isDeclarationFile || program.isSourceFileFromExternalLibrary(file)) continue
    const rewrite = rewriter(file)
    if (rewrite) rewrites.set(file, rewrite)
  }
  return rewrites
}
