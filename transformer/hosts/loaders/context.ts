import { fileURLToPath } from 'node:url'
import { builtEntry } from '../compile/built-entry.js'
import { missingImports } from '../compile/trace.js'

/** The part of a loader's context that we use. Spelled out here so that our types do not depend on any one tool. */
export interface LoaderContext {
  readonly resourcePath: string
  readonly rootContext?: string
  readonly loaders?: readonly { readonly path?: string }[]
  getOptions?(): object
  addDependency(file: string): void
  addMissingDependency?(file: string): void
  cacheable?(flag: boolean): void
  emitWarning(warning: Error): void
  emitError(error: Error): void
  callback(error: Error | null, code?: string, map?: unknown): void
}

const ESBUILD_LOADER = /[\\/]esbuild-loader[\\/]/

/** esbuild-loader drops the map that it is handed, but esbuild reads one that is in the text. */
export function needsInlineMap({ loaders = [] }: LoaderContext): boolean {
  return loaders.some(({ path = '' }) => ESBUILD_LOADER.test(path))
}

/** What a cache or a watcher has to know about a file that uses Zerive, besides its `dependencies`. */
export function informCache(context: LoaderContext, dependencies: readonly string[], failed: boolean): void {
  // Another version of Zerive may generate other code.
  context.addDependency(fileURLToPath(new URL('../../../../package.json', builtEntry('cjs', 'index'))))
  if (!failed) return
  // The cure may be a file that does not exist yet. Watchers and Turbopack's cache have to be told its name.
  context.cacheable?.(false)
  const missing = missingImports(
    [context.resourcePath, ...dependencies],
    context.rootContext ?? process.cwd(),
  )
  for (const file of missing) context.addMissingDependency?.(file)
}
