import type { CompiledText } from './compile-file.js'

export interface LoaderContext {
  readonly query: { readonly compiled: WeakMap<object, CompiledText> }
  callback(error: null, code: string, map?: unknown): void
}

/** Placed after ts-loader by `zerive/webpack`. Swaps its output for ours, in the files that use Zerive. */
export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  const ours = this.query.compiled.get(this)
  if (ours) this.callback(null, ours.code, JSON.parse(ours.map))
  else this.callback(null, code, map)
}
