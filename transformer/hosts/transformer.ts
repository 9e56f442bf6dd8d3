import type ts from 'typescript'
import { createAstApplier } from './rewrite/apply-ast.js'
import { rewritesOf } from './rewrite/program-rewrites.js'
import type { Rewrite } from './rewrite/rewrite.js'
import { emitPassedOver, ensureNextEmit, failBuild, labelled } from './tsc/tspc.js'

/** What ts-patch passes to a plugin. Spelled out here so that our types do not depend on that package. */
export interface PatchExtras {
  readonly ts: typeof ts
  /** `tsc` on the command line. Under any other, files are not the compiler's to write. */
  readonly library?: string
  readonly diagnostics: readonly ts.Diagnostic[]
  readonly addDiagnostic: (diagnostic: ts.Diagnostic) => unknown
  readonly removeDiagnostic: (index: number) => void
}

// An incremental build sets the plugin up once for each file that it emits.
const cache = new WeakMap<ts.Program, ReadonlyMap<ts.SourceFile, Rewrite>>()

/** The ts-patch plugin: `{ "transform": "zerive/transformer" }` under `compilerOptions.plugins`. */
export default function transformer(
  program: ts.Program,
  _config: unknown,
  extras: PatchExtras,
): ts.TransformerFactory<ts.SourceFile> {
  if (!extras?.ts) {
    throw new TypeError(
      "zerive/transformer needs the compiler that ts-patch passes to it. Build with `tspc` or `zerive build`, or use your bundler's plugin.",
    )
  }
  const isNew = !cache.has(program)
  const rewrites = cache.get(program) ?? rewritesOf(extras.ts, program)
  cache.set(program, rewrites)
  const { noEmit, emitDeclarationOnly, watch } = program.getCompilerOptions()
  const writesScripts = !noEmit && !emitDeclarationOnly
  const isCommand = extras.library === 'tsc'
  if (isNew && isCommand) {
    const errors = [...rewrites.values()]
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ category }) => category === extras.ts.DiagnosticCategory.Error)
      .map((error) => labelled(extras.ts, error))
    if (errors.length > 0 && !watch) failBuild(extras.ts, program, errors)
    if (writesScripts) emitPassedOver(extras.ts, program, rewrites.keys())
    const [first] = rewrites.keys()
    if (writesScripts && first) ensureNextEmit(extras.ts, program, first)
  }

  // ts-patch repeats all earlier diagnostics for each file, and the build info would keep them under
  // that file even after the fault is mended.
  for (let index = extras.diagnostics.length - 1; index >= 0; index--) {
    if (extras.diagnostics[index]?.source === 'zerive') extras.removeDiagnostic(index)
  }
  const report = (rewrite: Rewrite | undefined): Rewrite | undefined => {
    for (const diagnostic of rewrite?.diagnostics ?? []) extras.addDiagnostic(labelled(extras.ts, diagnostic))
    return rewrite
  }
  // The transformer below never runs without JavaScript output, nor for files that the build passes over.
  if (!writesScripts || (isCommand && !watch)) rewrites.forEach(report)

  return createAstApplier(extras.ts, (file) => report(rewrites.get(file)))
}
