import type ts from 'typescript'
import { createAstApplier } from '../rewrite/apply-ast.js'
import type { Compiler } from './compiler.js'
import type { Rewrites } from './declarations.js'
import { writerOfChanges } from './write-changes.js'

/** Runs `emitAll`, which may be incremental, with our transformer. */
export function emitWithRewrites(
  compiler: Compiler,
  program: ts.Program,
  rewrites: Rewrites,
  emitAll: (transformers: ts.CustomTransformers) => ts.EmitResult,
  writeAgain: ts.WriteFileCallback = writerOfChanges(compiler.sys),
): ts.EmitResult {
  const pending = new Set(rewrites.keys())
  const applier = createAstApplier(compiler, (file) => {
    pending.delete(file)
    return rewrites.get(file)
  })
  const transformers = { before: [applier] }
  const result = emitAll(transformers)
  const { noEmit, noEmitOnError, emitDeclarationOnly } = program.getCompilerOptions()
  if ((result.emitSkipped && noEmitOnError) || noEmit || emitDeclarationOnly) return result

  // An incremental build assumes that types never shape JavaScript, so it passes over files whose
  // generated code has changed. Those are all emitted again, and written where they differ.
  const diagnostics = [...result.diagnostics]
  for (const file of pending) {
    diagnostics.push(...program.emit(file, writeAgain, undefined, false, transformers).diagnostics)
  }
  return { ...result, diagnostics }
}
