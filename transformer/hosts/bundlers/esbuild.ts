import { relative } from 'node:path'
import { createEsbuildPlugin, type EsbuildPlugin } from 'unplugin'
import { ProjectService } from '../compile/service.js'
import { type PluginOptions, pluginOf } from './plugin.js'

export type { PluginOptions }

/** For esbuild's `plugins` and tsup's `esbuildPlugins`. */
export default function zerive(options?: PluginOptions): EsbuildPlugin {
  const service = new ProjectService(options)
  const watched = new Set<string>()
  const plugin = createEsbuildPlugin(() =>
    pluginOf(service, (file, code) => {
      const result = service.transform(file, code)
      for (const watchFile of result.watchFiles) watched.add(watchFile)
      return result
    }),
  )()

  return {
    name: plugin.name,
    setup(build) {
      // tsup has a watcher of its own, which ignores every file that the metafile does not list.
      if (build.initialOptions.define?.TSUP_FORMAT !== undefined) {
        build.onEnd(({ metafile }) => {
          if (!metafile) return
          for (const file of watched)
            metafile.inputs[relative('.', file).replaceAll('\\', '/')] ??= { bytes: 0, imports: [] }
        })
      }
      return plugin.setup(build)
    },
  }
}
