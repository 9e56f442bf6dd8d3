import { createVitePlugin, type VitePlugin } from 'unplugin'
import { createPlugin, type PluginOptions } from './plugin.js'

export type { PluginOptions }

/** For Vite and Vitest: `plugins: [zerive()]`. */
export default function zerive(options?: PluginOptions): VitePlugin {
  // One plugin in gives one plugin out, though unplugin declares that it might be a list.
  return createVitePlugin(createPlugin)(options) as VitePlugin
}
