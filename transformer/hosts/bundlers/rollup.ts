import { existsSync, readFileSync } from 'node:fs'
import { createRollupPlugin, type RollupPlugin } from 'unplugin'
import { ProjectService, UNTOUCHED } from '../compile/service.js'
import { fileOf, isSource, type PluginOptions, pluginOf, report, type Transform } from './plugin.js'

export type { PluginOptions }

/** For Rollup: `plugins: [zerive(), typescript()]`. */
export default function zerive(options?: PluginOptions): RollupPlugin {
  const service = new ProjectService(options)
  // `@rollup/plugin-typescript` loads finished JavaScript, which leaves no types to transform. Beside it,
  // we compile the files that use us, and it still checks them and writes their declarations.
  let compiles = false
  const transform: Transform = (file, code) => (compiles ? UNTOUCHED : service.transform(file, code))

  return {
    ...(createRollupPlugin(() => pluginOf(service, transform))() as RollupPlugin),
    buildStart({ plugins }) {
      service.invalidate()
      compiles = plugins.some(({ name }) => name === 'typescript')
    },
    load: {
      order: 'pre',
      handler(id) {
        if (!compiles || !isSource(id) || !existsSync(fileOf(id))) return null
        const file = fileOf(id)
        const result = service.compileIfUsed(file, readFileSync(file, 'utf8'))
        // Rollup watches by itself only the files that no plugin loads.
        this.addWatchFile(file)
        report(this, result)
        return result.output && { code: result.output.code, map: result.output.map }
      },
    },
  }
}
