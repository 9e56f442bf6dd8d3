import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from 'unplugin'
import { formatDiagnostic, formatErrors, isError } from '../compile/diagnostics.js'
import type { ProjectService, Transformed } from '../compile/service.js'
import { normalizePath } from '../compile/tsconfig.js'

export interface PluginOptions {
  /** A tsconfig file or its folder. By default, each file takes the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

const TYPESCRIPT = /\.([cm]?ts|tsx)$/
const TYPESCRIPT_ID = /^[^?]*\.([cm]?ts|tsx)(\?.*)?$/
const ABSOLUTE = /^([a-z]:)?\//i
/** Virtual modules, declarations, and Vite's ways of importing a file as something other than its code. */
const NOT_SOURCE = [/^\0/, /\.d\.[cm]?ts(\?|$)/, /[?&](raw|url|worker|sharedworker)(&|$)/]

type BundlerContext = UnpluginBuildContext & UnpluginContext

export type Transform = (file: string, code: string, context: BundlerContext) => Transformed

export function isSource(id: string): boolean {
  return TYPESCRIPT_ID.test(id) && !NOT_SOURCE.some((pattern) => pattern.test(id))
}

export function fileOf(id: string): string {
  return id.replace(/\?.*$/, '')
}

/** Tells the bundler what to watch and what is wrong. */
export function report(
  context: Pick<BundlerContext, 'addWatchFile' | 'warn' | 'error'>,
  { diagnostics, watchFiles }: Transformed<unknown>,
): void {
  for (const watchFile of watchFiles) context.addWatchFile(watchFile)
  for (const warning of diagnostics) if (!isError(warning)) context.warn(formatDiagnostic(warning))
  // In one message, because most bundlers stop at the first.
  const errors = formatErrors(diagnostics)
  if (errors) context.error(errors)
}

/** The plugin for every bundler, in unplugin's terms. A host may bring its own way to transform a file, and more files. */
export function pluginOf(
  service: ProjectService,
  transform: Transform = (file, code) => service.transform(file, code),
  otherIds: readonly RegExp[] = [],
): UnpluginOptions {
  const watched = new Map<string, ReadonlySet<string>>()
  let retransform: ((file: string) => void) | undefined

  return {
    name: 'zerive',
    // The types must still be there.
    enforce: 'pre',
    buildStart: () => service.invalidate(),

    watchChange(id) {
      service.invalidate()
      const changed = normalizePath(id)
      for (const [file, watchFiles] of watched) if (watchFiles.has(changed)) retransform?.(file)
    },

    transform: {
      filter: { id: { include: [TYPESCRIPT_ID, ...otherIds], exclude: NOT_SOURCE } },
      handler(code, id) {
        const file = fileOf(id)
        const result = transform(file, code, this)
        watched.set(file, new Set(result.watchFiles))
        report(this, result)
        return result.output
      },
    },

    esbuild: { onLoadFilter: TYPESCRIPT },

    vite: {
      // The development server resolves each watch file as if it were imported, which is slow where there are many.
      resolveId: {
        filter: { id: ABSOLUTE },
        handler: (id, importer) => (importer && watched.get(fileOf(importer))?.has(id) ? id : undefined),
      },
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
