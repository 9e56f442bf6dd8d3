import { createRspackPlugin } from 'unplugin'
import { ProjectService } from '../compile/service.js'
import type { PluginOptions } from './plugin.js'
import { loaderPluginOf } from './webpack-transform.js'

export type { PluginOptions }

/** For Rspack: `plugins: [zerive()]`. */
export default function zerive(options?: PluginOptions): { apply(compiler: object): void } {
  return createRspackPlugin(() => loaderPluginOf(new ProjectService(options)))()
}
