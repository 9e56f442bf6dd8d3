import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import process from 'node:process'
import { fileURLToPath } from 'node:url'
import ensureBuilt from '../../scripts/ensure-built.mjs'

const bench = dirname(fileURLToPath(import.meta.url))
const root = join(bench, '..', '..')

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}

/** Shows the command's output only when it fails, and never on stdout, which is kept for the results. */
function step(title, folder, command) {
  process.stderr.write(`${title}\n`)
  const { status, stdout, stderr, error } = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' })
  if (status === 0) return
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${error?.message ?? ''}\n\`${command}\` failed\n`)
  process.exit(status ?? 1)
}

/** Peers are pinned to exact versions, so a plain comparison finds a stale one. */
function peersAreInstalled() {
  const { dependencies, devDependencies } = manifestOf(bench)
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const folder = join(bench, 'node_modules', name)
    return existsSync(folder) && manifestOf(folder).version === version
  })
}

/** A `file:` dependency would do the same, but would copy the root's manifest into our lock file. */
function linkZerive() {
  const link = join(bench, 'node_modules', 'zerive')
  rmSync(link, { force: true })
  symlinkSync(root, link, 'junction')
}

if (!existsSync(join(root, 'node_modules'))) step('Installing the build tools', root, 'npm ci')
if (!peersAreInstalled()) step('Installing the peers', bench, 'npm ci')
linkZerive()

const hasRun = existsSync(join(bench, 'dist/main.js'))
if (!hasRun || !process.argv.includes('--no-build')) {
  process.stderr.write('Building Zerive\n')
  ensureBuilt()
  const config = hasRun && process.argv.includes('--quick') ? 'tsconfig.quick.json' : 'tsconfig.json'
  step('Building the benchmark', bench, `node ../../${manifestOf(root).bin.zerive} build -p ${config}`)
}

await import('./dist/main.js')
