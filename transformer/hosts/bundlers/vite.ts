import { createVitePlugin, type VitePlugin } from 'unplugin'
import { ProjectService, type Transformed, UNTOUCHED } from '../compile/service.js'
import { transformComponent } from './component.js'
import { fileOf, isSource, type PluginOptions, pluginOf } from './plugin.js'
import { bypassCache } from './vitest.js'

export type { PluginOptions }

/** With a query, it is a part that the framework's plugin has cut from the text that we gave it. */
const COMPONENT = /\.(vue|svelte)$/

/** For Vite and Vitest: `plugins: [zerive()]`. */
export default function zerive(options?: PluginOptions): VitePlugin {
  const service = new ProjectService(options)
  const transform = (file: string, code: string): Transformed => {
    const result = COMPONENT.test(file)
      ? transformComponent(service, file, code)
      : service.transform(file, code)
    // Vite does not watch packages, and would take each of their files for a module to serve.
    return { ...result, watchFiles: result.watchFiles.filter((path) => !path.includes('/node_modules/')) }
  }
  // One plugin in gives one plugin out, though unplugin declares that it might be a list.
  const plugin = createVitePlugin(() => pluginOf(service, transform, [COMPONENT]))() as VitePlugin
  const configureVitest = bypassCache((id, code) =>
    isSource(id) || COMPONENT.test(id) ? transform(fileOf(id), code) : UNTOUCHED,
  )
  return Object.assign(plugin, { configureVitest })
}
