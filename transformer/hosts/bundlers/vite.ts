import { createVitePlugin, type VitePlugin } from 'unplugin'
import { ProjectService } from '../compile/service.js'
import { transformComponent } from './component.js'
import { type PluginOptions, pluginOf, type Transform } from './plugin.js'

export type { PluginOptions }

/** With a query, it is a part that the framework's plugin has cut from the text that we gave it. */
const COMPONENT = /\.(vue|svelte)$/

/** For Vite and Vitest: `plugins: [zerive()]`. */
export default function zerive(options?: PluginOptions): VitePlugin {
  const service = new ProjectService(options)
  const transform: Transform = (file, code) => {
    const result = COMPONENT.test(file)
      ? transformComponent(service, file, code)
      : service.transform(file, code)
    // Vite does not watch packages, and would take each of their files for a module to serve.
    return { ...result, watchFiles: result.watchFiles.filter((path) => !path.includes('/node_modules/')) }
  }
  // One plugin in gives one plugin out, though unplugin declares that it might be a list.
  return createVitePlugin(() => pluginOf(service, transform, [COMPONENT]))() as VitePlugin
}
