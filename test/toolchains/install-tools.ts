import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { run, write } from '../docs/project.js'

/** Installs the packages of a folder that has a lock file of its own, unless that has been done. */
export async function installTools(folder: string): Promise<void> {
  const lock = readFileSync(join(folder, 'package-lock.json'), 'utf8')
  const stamp = join(folder, 'node_modules/.installed-lock')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) return
  await run(folder, 'npm', 'ci', '--no-audit', '--prefer-offline')
  // Package scripts would find this before the Node that a test puts on the PATH.
  rmSync(join(folder, 'node_modules/.bin/node'), { force: true })
  write(stamp, lock)
}
