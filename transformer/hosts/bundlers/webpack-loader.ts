/** The part of webpack's context for a loader that we use. One object serves all loaders of a module. */
export interface LoaderContext {
  readonly query: { readonly step: Step }
  readonly resourcePath: string
  addDependency(file: string): void
  emitWarning(warning: Error): void
  emitError(error: Error): void
  callback(error: null, code: string, map?: unknown): void
}

/** Gives what takes the place of `code`, if anything does. */
export type Step = (context: LoaderContext, code: string) => { code: string; map: string } | undefined

/** Placed around ts-loader by `zerive/webpack`. Unlike unplugin's, it replaces the source map that it is given. */
export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  const ours = this.query.step(this, code)
  if (ours) this.callback(null, ours.code, JSON.parse(ours.map))
  else this.callback(null, code, map)
}
