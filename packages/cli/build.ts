import { existsSync } from 'node:fs'
import { build } from '../../transformer/hosts/build.js'
import { formatDiagnostic, isError } from '../../transformer/hosts/diagnostics.js'
import { configPathOf, nearestConfigPath } from '../../transformer/hosts/tsconfig.js'

/** Runs `zerive build` and gives its exit code. Diagnostics go to standard output, as those of `tsc` do. */
export function runBuild(project: string | undefined): number {
  const configPath = project === undefined ? nearestConfigPath('.') : configPathOf(project)
  if (configPath === undefined) {
    console.error(
      'error: no tsconfig.json here or above. Create one with `npx tsc --init`, or name one with -p.',
    )
    return 1
  }
  if (!existsSync(configPath)) {
    console.error(
      `error: ${configPath} does not exist. Give -p a tsconfig file, or a folder with a tsconfig.json.`,
    )
    return 1
  }
  const { diagnostics, exitCode } = build(configPath)
  for (const diagnostic of diagnostics) console.log(formatDiagnostic(diagnostic))
  const errors = diagnostics.filter(isError).length
  if (errors > 0) console.log(`\nFound ${errors} ${errors === 1 ? 'error' : 'errors'}.`)
  return exitCode
}
