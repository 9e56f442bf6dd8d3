// `zerive/rewrite`: what an adapter for any tool is made of.
import { resolve } from 'node:path'
import type ts from 'typescript'
import { describeDiagnostic, type Diagnostic } from '../compile/diagnostics.js'
import { ProjectService, type Transformed } from '../compile/service.js'

export type { Diagnostic }

export interface RewriteOptions {
  /** A tsconfig file or its folder. By default, the file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
  /**
   * By default the result is still TypeScript, with other decorators as they were. `javascript` also compiles a file
   * that uses Zerive, by its tsconfig and as an ES module, for a tool that would check the types of generated code.
   */
  readonly output?: 'typescript' | 'javascript'
}

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent: string[]
  names: string[]
  mappings: string
}

export interface Rewritten {
  /** The given text, if the file does not use Zerive. Not fit to run if any diagnostic is an error. */
  readonly code: string
  /** From `code` to the given text. `null` if the file does not use Zerive. */
  readonly map: SourceMap | null
  readonly diagnostics: readonly Diagnostic[]
  /** The absolute paths of the other files that the result depends on, for a watcher or the key of a cache. */
  readonly dependencies: readonly string[]
}

const services = new Map<string | undefined, ProjectService>()

/**
 * Puts Zerive's generated code into one TypeScript file, which need not exist on disk. Other files are read from disk,
 * as they are at each call. A file that does not use Zerive does not load the compiler.
 */
export function rewrite(fileName: string, text: string, options: RewriteOptions = {}): Rewritten {
  const tsconfig = options.tsconfig && resolve(options.tsconfig)
  if (!services.has(tsconfig)) services.set(tsconfig, new ProjectService({ tsconfig }))
  const service = services.get(tsconfig)!
  service.invalidate()
  if (options.output !== 'javascript') return resultOf(fileName, text, service.transform(fileName, text))
  const compiled = service.compileIfUsed(fileName, text)
  return resultOf(fileName, text, compiled, compiled.output?.syntaxErrors)
}

function resultOf(
  fileName: string,
  text: string,
  { output, diagnostics, watchFiles }: Transformed<{ code: string; map: string | object }>,
  syntaxErrors: readonly ts.Diagnostic[] = [],
): Rewritten {
  const map = (typeof output?.map === 'string' ? JSON.parse(output.map) : output?.map) as
    SourceMap | undefined
  return {
    code: output?.code ?? text,
    map: map
      ? {
          version: 3,
          sources: [resolve(fileName)],
          sourcesContent: [text],
          names: map.names,
          mappings: map.mappings,
        }
      : null,
    diagnostics: [...syntaxErrors, ...diagnostics].map(describeDiagnostic),
    dependencies: [...new Set(watchFiles)].map((path) => resolve(path)),
  }
}
