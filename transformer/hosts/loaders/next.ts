// `zerive/next`: puts `zerive/loader` into both of Next's bundlers.
import { fileURLToPath } from 'node:url'
import { builtEntry } from '../compile/built-entry.js'
import { HINT } from '../compile/trace.js'
import type { LoaderOptions } from './loader.js'

export type { LoaderOptions }

/** The parts of Next's and webpack's options that we use. */
interface NextConfig {
  readonly typescript?: { readonly tsconfigPath?: string }
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> }
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null
}

interface WebpackConfig {
  readonly module: { readonly rules: unknown[] }
}

const GLOB = '*.{ts,tsx,mts,cts}'

/** Wraps what `next.config` exports: an object, a promise of one, or a function that gives either. */
export default function withZerive<Config extends object>(
  config: Config,
  options: LoaderOptions = {},
): Config {
  if (typeof config === 'function') {
    const make = config as unknown as (...args: unknown[]) => object
    return ((...args: unknown[]) => withZerive(make(...args), options)) as Config
  }
  if (config instanceof Promise) return config.then((found: object) => withZerive(found, options)) as Config
  return extend(config, options) as Config
}

function extend(config: NextConfig, options: LoaderOptions): NextConfig {
  const tsconfig = options.tsconfig ?? config.typescript?.tsconfigPath
  // Turbopack refuses an option that is `undefined`.
  const plain = tsconfig === undefined ? {} : { tsconfig }
  const { [GLOB]: sameGlob = [], ...rules } = config.turbopack?.rules ?? {}
  const rule = {
    // Spares most files the trip to a Node process.
    condition: { all: [{ not: 'foreign' }, { content: HINT }] },
    loaders: [{ loader: 'zerive/loader', options: plain }],
  }

  return {
    ...config,
    // Turbopack applies rules from first to last, and webpack from last to first. Ours needs the types.
    turbopack: { ...config.turbopack, rules: { [GLOB]: [rule, sameGlob].flat(), ...rules } },
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given
      // Next has a message of its own for a function that returns nothing.
      result?.module.rules.push({
        test: /\.([cm]?ts|tsx)$/,
        resourceQuery: { not: /[?&](raw|url)(&|$)/ },
        enforce: 'pre',
        loader: fileURLToPath(builtEntry('cjs', 'loaders/loader')),
        options: plain,
      })
      return result
    },
  }
}
