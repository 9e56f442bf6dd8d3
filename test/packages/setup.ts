import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import ensureBuilt from '../../scripts/ensure-built.mjs'
import { root } from '../docs/project.js'
import { installTools } from '../toolchains/install-tools.js'

export default async function setup(): Promise<void> {
  ensureBuilt()
  await installTools(import.meta.dirname)
  const link = join(import.meta.dirname, 'node_modules/zerive')
  rmSync(link, { force: true })
  symlinkSync(root, link, 'junction')
}
