import { resolve } from 'node:path'
import type { CompiledText } from './compile-file.js'
import type { Transformed } from './service.js'

export interface LoaderContext {
  readonly query: { readonly compiled: WeakMap<object, Transformed<CompiledText>> }
  addDependency(file: string): void
  callback(error: null, code: string, map?: unknown): void
}

/** Placed after ts-loader by `zerive/webpack`. Swaps its output for ours, in the files that use Zerive. */
export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  const { output, watchFiles = [] } = this.query.compiled.get(this) ?? {}
  // ts-loader has cleared those that were added before it ran.
  for (const file of watchFiles) this.addDependency(resolve(file))
  if (output) this.callback(null, output.code, JSON.parse(output.map))
  else this.callback(null, code, map)
}
