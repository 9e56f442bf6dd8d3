import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { REPOSITORY } from './project.js'

export const ZERIVE_BUILD = [join(REPOSITORY, 'dist/esm/packages/cli/main.js'), 'build']
export const TSC = [join(REPOSITORY, 'node_modules/typescript/bin/tsc')]

/** Work that has become exponential would never end. */
const TIME_LIMIT_MS = 180_000

/** Runs Node. It fails with all that was printed, since compilers report their errors on stdout. */
export function runNode(cwd: string, args: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    timeout: TIME_LIMIT_MS,
  })
  if (status !== 0)
    throw new Error(`node ${args.join(' ')} failed in ${cwd}:\n${stdout}${stderr}${error?.message ?? ''}`)
  return stdout
}

/** The nanoseconds from the start of each command's process to its end. The commands take turns. */
export function timeInTurns(
  cwd: string,
  commands: readonly (readonly string[])[],
  rounds: number,
): number[][] {
  const samples = commands.map((): number[] => [])
  for (let round = 0; round < rounds; round++) {
    for (const [index, command] of commands.entries()) {
      const start = performance.now()
      runNode(cwd, command)
      samples[index]!.push((performance.now() - start) * 1e6)
    }
  }
  return samples
}
