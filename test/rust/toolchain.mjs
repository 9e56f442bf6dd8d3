import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import process from 'node:process'
import { fileURLToPath } from 'node:url'

export const crate = dirname(fileURLToPath(import.meta.url))

export function fail(message, status = 1) {
  process.stderr.write(`${message}\n`)
  process.exit(status)
}

export function run(command, args, options) {
  const { error, status } = spawnSync(command, args, { cwd: crate, stdio: 'inherit', ...options })
  if (error) fail(`Cannot run ${command}: ${error.message}. These tests need a Rust toolchain.`)
  if (status !== 0) fail(`Failed: ${[command, ...args].join(' ')}`, status ?? 1)
}

/** Returns the path of the executable. */
export function buildOracle() {
  const target = join(crate, 'target')
  // A mutated count can make rkyv check four billion empty elements, which only an optimised build skips.
  run('cargo', ['build', '--release', '--locked', '--target-dir', target])
  return join(target, 'release', process.platform === 'win32' ? 'rkyv-oracle.exe' : 'rkyv-oracle')
}
