import type { UnpluginOptions } from 'unplugin'
import { isError } from '../compile/diagnostics.js'
import { withInlineMap } from '../compile/inline-map.js'
import type { ProjectService } from '../compile/service.js'
import { informCache, type LoaderContext, needsInlineMap } from '../loaders/context.js'
import { pluginOf } from './plugin.js'

/** The plugin for webpack and Rspack, where unplugin runs it as a loader. */
export function loaderPluginOf(service: ProjectService): UnpluginOptions {
  return pluginOf(service, (file, code, context) => {
    const { loaderContext } = context.getNativeBuildContext!() as { loaderContext: LoaderContext }
    const { output, ...findings } = service.transform(file, code)
    const failed = findings.diagnostics.some(isError)
    if (output || failed) informCache(loaderContext, findings.watchFiles, failed)
    if (!output || !needsInlineMap(loaderContext)) return { ...findings, output }
    const map = JSON.stringify({ ...output.map, sources: [file] })
    return { ...findings, output: { ...output, code: withInlineMap(output.code, map) } }
  })
}
