import type { LoaderContext } from '../loaders/context.js'

/** One object serves all loaders of a module. */
interface StepContext extends LoaderContext {
  readonly query: { readonly step: Step }
}

/** Gives what takes the place of `code`, if anything does. */
export type Step = (context: LoaderContext, code: string) => { code: string; map: string } | undefined

/** Placed around ts-loader by `zerive/webpack`. Unlike unplugin's, it replaces the source map that it is given. */
export default function loader(this: StepContext, code: string, map?: unknown): void {
  const ours = this.query.step(this, code)
  if (ours) this.callback(null, ours.code, JSON.parse(ours.map))
  else this.callback(null, code, map)
}
