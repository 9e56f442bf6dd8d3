import { build } from '../../transformer/hosts/tsc/build.js'
import type { BuildResult } from '../../transformer/hosts/tsc/result.js'
import { formatDiagnostic, isError } from '../../transformer/hosts/compile/diagnostics.js'
import { configPathOf } from '../../transformer/hosts/compile/tsconfig.js'
import { buildSolution, watchSolution } from '../../transformer/hosts/tsc/solution.js'
import { watch } from '../../transformer/hosts/tsc/watch.js'
import { fail } from './fail.js'
import { configOrFail } from './failure.js'

export interface BuildFlags {
  readonly project?: string
  readonly build?: boolean
  readonly watch?: boolean
  readonly force?: boolean
  readonly verbose?: boolean
}

/** Runs `zerive build` and gives its exit code. Diagnostics go to standard output, as those of `tsc` do. */
export function runBuild(projects: readonly string[], flags: BuildFlags): number {
  if (flags.build) return runSolution(projects, flags)
  if (projects.length > 0)
    return fail(`name a project with -p, or several with -b: \`zerive build -p ${projects[0]}\`.`)
  if (flags.force || flags.verbose) return fail('--force and --verbose go with -b.')
  const configPath = configOrFail(flags.project)
  if (typeof configPath === 'number') return configPath
  if (!flags.watch) return finish(build(configPath))
  watch(configPath, printAndGoOn)
  return 0
}

function runSolution([first = '.', ...others]: readonly string[], flags: BuildFlags): number {
  if (flags.project !== undefined)
    return fail(`-b takes projects without -p: \`zerive build -b ${flags.project}\`.`)
  const configPaths = [configPathOf(first), ...others.map(configPathOf)] as const
  const options = { force: flags.force, onStatus: flags.verbose ? console.log : undefined }
  if (!flags.watch) return finish(buildSolution(configPaths, options))
  watchSolution(configPaths, options, printAndGoOn)
  return 0
}

function finish(result: BuildResult): number {
  const summary = print(result)
  if (result.exitCode !== 0) console.log(summary)
  return result.exitCode
}

function printAndGoOn(result: BuildResult): void {
  console.log(`${print(result)} Watching for file changes.`)
}

/** Prints the diagnostics and notes, and gives the line that sums them up. */
function print({ diagnostics, notes }: BuildResult): string {
  for (const diagnostic of diagnostics) console.log(formatDiagnostic(diagnostic))
  if (diagnostics.some(isError)) console.log()
  for (const note of notes) console.log(note)
  const errors = diagnostics.filter(isError).length
  return `Found ${errors} ${errors === 1 ? 'error' : 'errors'}.`
}
