import { fileURLToPath } from 'node:url'
import { createWebpackPlugin } from 'unplugin'
import { builtEntry } from './built-entry.js'
import type { CompiledText } from './compile-file.js'
import { withInlineMap } from './inline-map.js'
import { type PluginOptions, pluginOf, type Transform } from './plugin.js'
import { ProjectService, type Transformed } from './service.js'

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

interface LoaderRun {
  readonly loaders: readonly { readonly path: string }[]
}

interface Resolved {
  readonly createData: { readonly loaders?: Loader[] }
}

const TS_LOADER = /[\\/]ts-loader[\\/]/
const ESBUILD_LOADER = /[\\/]esbuild-loader[\\/]/
const OUR_LOADER = fileURLToPath(builtEntry('cjs', 'webpack-loader'))

/** For webpack 5: `plugins: [zerive()]`, beside any TypeScript loader. */
export default function zerive(options?: PluginOptions): { apply(compiler: object): void } {
  return {
    apply(compiler) {
      const service = new ProjectService(options)
      const compiled = new WeakMap<object, Transformed<CompiledText>>()

      const transform: Transform = (file, code, context) => {
        const native = context.getNativeBuildContext?.()
        const run = (native?.framework === 'webpack' && native.loaderContext) as LoaderRun
        // ts-loader checks the types of what it is given, so it must see the user's text and not generated
        // code. We compile the file ourselves, and our loader puts that in place of ts-loader's output.
        if (run.loaders.some(({ path }) => TS_LOADER.test(path))) {
          const result = service.compileIfUsed(file, code)
          compiled.set(run, result)
          return { ...result, output: undefined }
        }
        const { output, ...findings } = service.transform(file, code)
        if (!output || !run.loaders.some(({ path }) => ESBUILD_LOADER.test(path)))
          return { ...findings, output }
        // esbuild-loader drops the map that it is handed, but esbuild reads one that is in the text.
        const map = JSON.stringify({ ...output.map, sources: [file] })
        return { ...findings, output: { ...output, code: withInlineMap(output.code, map) } }
      }

      createWebpackPlugin(() => pluginOf(service, transform))().apply(compiler)
      followTsLoader(compiler as Compiler, { loader: OUR_LOADER, options: { compiled } })
    },
  }
}

function followTsLoader(compiler: Compiler, follower: Loader): void {
  compiler.hooks.normalModuleFactory.tap('zerive', (factory) => {
    factory.hooks.afterResolve.tap('zerive', ({ createData: { loaders = [] } }) => {
      const index = loaders.findIndex(({ loader }) => TS_LOADER.test(loader))
      // Loaders run from last to first.
      if (index >= 0) loaders.splice(index, 0, follower)
    })
  })
}
