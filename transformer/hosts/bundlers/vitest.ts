// Vitest keeps transformed modules on disk, by default since version 5, under a key that holds only their own text.
import type { Transformed } from '../compile/service.js'

type Define = (generator: (module: { id: string; sourceCode: string }) => false | undefined) => void

/** Spelled out here so that our types do not depend on Vitest. */
interface VitestContext {
  readonly defineCacheKeyGenerator?: Define
  /** Its name in version 4. */
  readonly experimental_defineCacheKeyGenerator?: Define
}

/**
 * The `configureVitest` hook, which keeps each module that we change or report on out of that cache. A longer key
 * would not do: a cached module skips our `transform`, which also tells the watcher of its types.
 */
export function bypassCache(
  transform: (id: string, code: string) => Transformed,
): (context: VitestContext) => void {
  return (context) => {
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
    define?.(({ id, sourceCode }) => {
      const { output, diagnostics } = transform(id, sourceCode)
      return output || diagnostics.length > 0 ? false : undefined
    })
  }
}
