// `zerive/loader`: for any tool that runs webpack's loaders. Its options are plain data, as Turbopack requires.
import { resolve } from 'node:path'
import remapping, { type SourceMapInput } from '@jridgewell/remapping'
import { rewrite } from '../api/rewrite.js'
import { withInlineMap } from '../compile/inline-map.js'
import { informCache, type LoaderContext, needsInlineMap } from './context.js'

export interface LoaderOptions {
  /** A tsconfig file or its folder, from the tool's root. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

const TYPESCRIPT = /(?<!\.d)\.([cm]?ts|tsx)$/

/** Takes TypeScript and gives TypeScript, so it has to run before the loader that strips the types. */
export default function loader(this: LoaderContext, text: string, inputMap?: unknown): void {
  if (!TYPESCRIPT.test(this.resourcePath)) return this.callback(null, text, inputMap)
  const { tsconfig }: LoaderOptions = this.getOptions?.() ?? {}
  const { code, map, diagnostics, dependencies } = rewrite(this.resourcePath, text, {
    tsconfig: tsconfig && resolve(this.rootContext ?? '', tsconfig),
  })

  for (const dependency of dependencies) this.addDependency(dependency)
  const errors: string[] = []
  for (const { severity, formatted } of diagnostics) {
    if (severity === 'error') errors.push(formatted)
    else this.emitWarning(problem(formatted))
  }
  const failed = errors.length > 0
  if (map || failed) informCache(this, dependencies, failed)
  if (failed) return this.callback(problem(errors.join('\n')))
  if (!map) return this.callback(null, text, inputMap)

  const composed = inputMap ? { ...remapping([map, inputMap] as SourceMapInput[], () => null) } : map
  this.callback(null, needsInlineMap(this) ? withInlineMap(code, JSON.stringify(composed)) : code, composed)
}

/** Tools print an error's stack, and ours says nothing about the user's code. */
function problem(message: string): Error {
  return Object.assign(new Error(message), { stack: '' })
}
