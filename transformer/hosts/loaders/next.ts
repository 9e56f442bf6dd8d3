// `zerive/next`: puts `zerive/loader` into both of Next's bundlers.
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { builtEntry } from '../compile/built-entry.js'
import type { LoaderOptions } from './loader.js'
import { type TurbopackConfig, turbopackOptions } from './turbopack.js'

export type { LoaderOptions }

/** The parts of Next's and webpack's options that we use. */
interface NextConfig extends TurbopackConfig {
  readonly typescript?: { readonly tsconfigPath?: string }
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null
}

interface WebpackConfig {
  readonly module: { readonly rules: unknown[] }
}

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
  return {
    ...config,
    ...turbopackOptions(config, plain, nextVersion()),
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

function nextVersion(): string {
  // Next need not run in the project's folder, nor lie where Zerive can import it.
  for (const from of [resolve('package.json'), import.meta.url]) {
    try {
      return (createRequire(from)('next/package.json') as { version: string }).version
    } catch {
      continue
    }
  }
  return '16'
}
