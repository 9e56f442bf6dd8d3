import type { UnpluginOptions } from 'unplugin'
import { formatDiagnostic, isError } from './diagnostics.js'
import { ProjectService } from './service.js'
import { normalizePath } from './tsconfig.js'

export interface PluginOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

const TYPESCRIPT = /\.([cm]?ts|tsx)$/
const TYPESCRIPT_ID = /^[^?]*\.([cm]?ts|tsx)(\?.*)?$/
/** Virtual modules, declarations, and Vite's ways of importing a file as something other than its code. */
const NOT_SOURCE = [/^\0/, /\.d\.[cm]?ts(\?|$)/, /[?&](raw|url|worker|sharedworker)(&|$)/]

/** The plugin for every bundler, in unplugin's terms. */
export function createPlugin(options: PluginOptions = {}): UnpluginOptions {
  const service = new ProjectService(options)
  const watched = new Map<string, readonly string[]>()
  let retransform: ((file: string) => void) | undefined

  return {
    name: 'zerive',
    // The types must still be there.
    enforce: 'pre',
    buildStart: () => service.invalidate(),

    watchChange(id) {
      service.invalidate()
      const changed = normalizePath(id)
      for (const [file, watchFiles] of watched) if (watchFiles.includes(changed)) retransform?.(file)
    },

    transform: {
      filter: { id: { include: TYPESCRIPT_ID, exclude: NOT_SOURCE } },
      handler(code, id) {
        const file = id.replace(/\?.*$/, '')
        const { output, diagnostics, watchFiles } = service.transform(file, code)
        watched.set(file, watchFiles)
        for (const watchFile of watchFiles) this.addWatchFile(watchFile)
        for (const warning of diagnostics) if (!isError(warning)) this.warn(formatDiagnostic(warning))
        // In one message, because most bundlers stop at the first.
        const errors = diagnostics.filter(isError).map((error) => formatDiagnostic(error))
        if (errors.length > 0) this.error(errors.join('\n'))
        return output
      },
    },

    esbuild: { onLoadFilter: TYPESCRIPT },

    vite: {
      // When a module changes, Vite reuses the transformed code of those that import it, watch file or not.
      configureServer(server) {
        retransform = (file) => {
          // Before Vite 6, the server itself held the only module graph.
          for (const { moduleGraph } of Object.values(server.environments ?? { server }))
            moduleGraph.onFileChange(file)
        }
      },
    },
  }
}
