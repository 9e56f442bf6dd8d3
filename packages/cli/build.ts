import { build, type BuildResult } from '../../transformer/hosts/tsc/build.js'
import { formatDiagnostic, isError } from '../../transformer/hosts/compile/diagnostics.js'
import { watch } from '../../transformer/hosts/tsc/watch.js'
import { configOrFail } from './failure.js'

/** Runs `zerive build` and gives its exit code. Diagnostics go to standard output, as those of `tsc` do. */
export function runBuild(project: string | undefined, watching = false): number {
  const configPath = configOrFail(project)
  if (typeof configPath === 'number') return configPath
  if (watching) {
    watch(configPath, (result) => console.log(`${print(result)} Watching for file changes.`))
    return 0
  }
  const result = build(configPath)
  const summary = print(result)
  if (result.exitCode !== 0) console.log(summary)
  return result.exitCode
}

/** Prints the diagnostics, and gives the line that sums them up. */
function print({ diagnostics }: BuildResult): string {
  for (const diagnostic of diagnostics) console.log(formatDiagnostic(diagnostic))
  if (diagnostics.some(isError)) console.log()
  const errors = diagnostics.filter(isError).length
  return `Found ${errors} ${errors === 1 ? 'error' : 'errors'}.`
}
