import { mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'
import ensureBuilt from '../../scripts/ensure-built.mjs'
import { root } from '../docs/project.js'
import { installTools } from './install-tools.js'
import { install, tarball } from './sources.js'

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string
    /** A project with the tarball installed. Any folder inside it finds Zerive, and then the tools. */
    installed: string
  }
}

export default async function setup(project: TestProject): Promise<() => void> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'zerive-toolchains-')))
  const tools = join(root, 'test/toolchains/tools')
  const installed = join(scratch, 'installed')
  ensureBuilt()
  const packed = await tarball(scratch)
  await Promise.all([installTools(tools), install(installed, packed)])
  symlinkSync(join(tools, 'node_modules'), join(scratch, 'node_modules'), 'junction')
  project.provide('tarball', packed)
  project.provide('installed', installed)
  return () => rmSync(scratch, { recursive: true })
}
