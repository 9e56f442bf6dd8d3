// How the commands that load the compiler report what stops them. Each gives the exit code.
import { existsSync } from 'node:fs'
import type ts from 'typescript'
import { formatDiagnostic } from '../../transformer/hosts/compile/diagnostics.js'
import { configPathOf, nearestConfigPath } from '../../transformer/hosts/compile/tsconfig.js'
import { fail } from './fail.js'

export function failWith(diagnostics: readonly ts.Diagnostic[]): number {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic))
  console.error(`\nFound ${diagnostics.length} ${diagnostics.length === 1 ? 'error' : 'errors'}.`)
  return 1
}

/** The tsconfig that `-p` names, or else the nearest. Where there is none, it says so and gives the exit code. */
export function configOrFail(project: string | undefined): string | number {
  const path = project === undefined ? nearestConfigPath('.') : configPathOf(project)
  if (path === undefined)
    return fail('no tsconfig.json here or above. Create one with `npx tsc --init`, or name one with -p.')
  return existsSync(path)
    ? path
    : fail(`${path} does not exist. Give -p a tsconfig file, or a folder with a tsconfig.json.`)
}
