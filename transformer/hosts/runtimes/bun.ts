// `zerive/bun`
import { readFileSync } from 'node:fs'
import { failure, formatDiagnostic, isError } from '../compile/diagnostics.js'
import { ProjectService } from '../compile/service.js'
import { applyToText } from '../rewrite/apply-text.js'
import { editable, isSourceFile, SOURCE } from './loading.js'

export interface PluginOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

/** As much of Bun's types as the plugin needs, so that they need not be installed. */
export interface BunPlugin {
  name: string
  setup(build: {
    /** The options of `Bun.build`. The runtime has none. */
    readonly config?: unknown
    onLoad(
      constraints: { filter: RegExp },
      callback: (args: { path: string }) => { contents: string; loader: 'ts' | 'tsx' } | undefined,
    ): unknown
  }): void
}

/** For `Bun.build` and `Bun.plugin`. */
export default function zerive(options?: PluginOptions): BunPlugin {
  const service = new ProjectService(options)
  return {
    name: 'zerive',
    setup(build) {
      const isBundler = build.config !== undefined
      build.onLoad({ filter: SOURCE }, ({ path }) => {
        if (!isSourceFile(path)) return undefined
        const text = readFileSync(path, 'utf8')
        // `--hot` keeps this process, and does not say what has changed.
        service.invalidate()
        // Bun does not read a plugin's source map.
        const { output, diagnostics, watchFiles } = service.transform(path, text, (file, rewrite) =>
          applyToText(file, rewrite, true),
        )
        for (const warning of diagnostics) if (!isError(warning)) console.warn(formatDiagnostic(warning))
        const message = failure(path, diagnostics)
        if (message !== undefined && isBundler) throw new Error(message)
        if (message === undefined && !output) return undefined

        // An error is thrown by the module, since a file that fails to load is not watched for its repair.
        const code =
          message === undefined
            ? output!.code
            : `throw new Error(${JSON.stringify(message)});${text.replace(/^\uFEFF?(#!.*)?/, '')}`
        const watched = isBundler ? [] : editable([path, ...watchFiles])
        return {
          contents: code + watched.map(watchImport).join(''),
          loader: path.endsWith('x') ? 'tsx' : 'ts',
        }
      })
    },
  }
}

/**
 * Bun watches only what it loads itself. The query keeps the import from this plugin, and apart from the real module.
 * An import as text would replace the source map of that module.
 */
function watchImport(path: string): string {
  return `\n;import ${JSON.stringify(`${path}?zerive-watch`)} with { type: "file" }`
}
