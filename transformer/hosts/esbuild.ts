import { createEsbuildPlugin, type EsbuildPlugin } from 'unplugin'
import { createPlugin, type PluginOptions } from './plugin.js'

export type { PluginOptions }

/** For esbuild's `plugins` and tsup's `esbuildPlugins`. */
export default function zerive(options?: PluginOptions): EsbuildPlugin {
  return createEsbuildPlugin<PluginOptions | undefined, false>(createPlugin)(options)
}
