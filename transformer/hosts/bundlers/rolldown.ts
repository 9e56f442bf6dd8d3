import { createRolldownPlugin } from 'unplugin'
import { ProjectService } from '../compile/service.js'
import { type PluginOptions, pluginOf } from './plugin.js'

export type { PluginOptions }

/** For Rolldown and tsdown: `plugins: [zerive()]`. */
export default function zerive(options?: PluginOptions): { name: string } {
  // One plugin in gives one plugin out, though unplugin declares that it might be a list.
  return createRolldownPlugin(() => pluginOf(new ProjectService(options)))() as { name: string }
}
