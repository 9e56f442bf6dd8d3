import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createWebpackPlugin } from 'unplugin'
import { builtEntry } from '../compile/built-entry.js'
import { isError } from '../compile/diagnostics.js'
import { ProjectService } from '../compile/service.js'
import { informCache } from '../loaders/context.js'
import { type PluginOptions, report } from './plugin.js'
import type { Step } from './webpack-loader.js'
import { loaderPluginOf } from './webpack-transform.js'

export type { PluginOptions }

interface Loader {
  readonly loader: string
  readonly options?: unknown
}

/** The part of webpack that we use. Spelled out here so that our types do not depend on that package. */
interface Compiler {
  readonly hooks: {
    readonly normalModuleFactory: Hook<{ readonly hooks: { readonly afterResolve: Hook<Resolved> } }>
  }
}

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void
}

interface UnpluginLoaderOptions {
  readonly plugin?: { readonly name: string }
}

interface Resolved {
  readonly createData: { readonly loaders?: Loader[] }
}

const TS_LOADER = /[\\/]ts-loader[\\/]/
const OUR_LOADER = fileURLToPath(builtEntry('cjs', 'bundlers/webpack-loader'))

/** For webpack 5: `plugins: [zerive()]`, beside any TypeScript loader. */
export default function zerive(options?: PluginOptions): { apply(compiler: object): void } {
  return {
    apply(compiler) {
      const service = new ProjectService(options)
      createWebpackPlugin(() => loaderPluginOf(service))().apply(compiler)
      surroundTsLoader(compiler as Compiler, service)
    },
  }
}

/**
 * ts-loader checks the types of what it is given, so it must see the user's text and not generated code.
 * We compile that text ourselves, and put the result in place of its output.
 */
function surroundTsLoader(compiler: Compiler, service: ProjectService): void {
  const texts = new WeakMap<object, string>()
  const loaderOf = (step: Step): Loader => ({ loader: OUR_LOADER, options: { step } })
  const before = loaderOf((context, code) => void texts.set(context, code))
  const after = loaderOf((context) => {
    const file = context.resourcePath
    const result = service.compileIfUsed(file, texts.get(context) ?? readFileSync(file, 'utf8'))
    const failed = result.diagnostics.some(isError)
    if (result.output || failed) informCache(context, result.watchFiles, failed)
    report(
      {
        addWatchFile: (watched) => context.addDependency(resolve(watched)),
        warn: (text) => context.emitWarning(new Error(text as string)),
        error: (text) => context.emitError(new Error(text as string)),
      },
      result,
    )
    return result.output
  })

  compiler.hooks.normalModuleFactory.tap('zerive', (factory) => {
    factory.hooks.afterResolve.tap('zerive', ({ createData: { loaders = [] } }) => {
      const ours = loaders.findIndex(
        ({ options }) => (options as UnpluginLoaderOptions | undefined)?.plugin?.name === 'zerive',
      )
      const theirs = loaders.findIndex(({ loader }) => TS_LOADER.test(loader))
      // Loaders run from last to first.
      if (theirs < 0 || ours < theirs) return
      loaders.splice(ours, 1)
      // ts-loader fails in watch mode if any loader runs before it, so we add one only beside others.
      if (loaders.length > theirs + 1) loaders.splice(theirs + 1, 0, before)
      loaders.splice(theirs, 0, after)
    })
  })
}
