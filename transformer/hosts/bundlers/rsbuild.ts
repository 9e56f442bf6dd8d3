import { createRsbuildPlugin } from 'unplugin'
import { ProjectService } from '../compile/service.js'
import type { PluginOptions } from './plugin.js'
import { loaderPluginOf } from './webpack-transform.js'

export type { PluginOptions }

/** For Rsbuild: `plugins: [zerive()]`. */
export default function zerive(options?: PluginOptions): { name: string; setup(api: object): Promise<void> } {
  return createRsbuildPlugin(() => loaderPluginOf(new ProjectService(options)))()
}
