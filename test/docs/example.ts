import { cpSync, rmSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { build, createProject, root } from './project.js'

/** A built copy of a folder of examples/, which lasts until the end of the test. */
export async function buildExample(name: string): Promise<string> {
  const project = createProject()
  onTestFinished(() => rmSync(project, { recursive: true }))
  symlinkSync(join(root, 'node_modules/@types'), join(project, 'node_modules/@types'), 'junction')
  cpSync(join(root, 'examples', name), project, {
    recursive: true,
    filter: (path) => !['dist', 'target'].includes(basename(path)),
  })
  await build(project)
  return project
}
