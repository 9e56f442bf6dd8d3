import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { build, createProject, root, run } from './project.js'

export const hasDependencies = (name: string): boolean =>
  existsSync(join(root, 'examples', name, 'package.json'))

/** A built copy of a folder of examples/, which lasts until the end of the test. */
export async function buildExample(name: string): Promise<string> {
  const project = createProject()
  onTestFinished(() => rmSync(project, { recursive: true }))
  cpSync(join(root, 'examples', name), project, {
    recursive: true,
    filter: (path) => !['dist', 'target', 'node_modules'].includes(basename(path)),
  })
  if (hasDependencies(name)) {
    await run(project, 'npm', 'ci', '--no-audit', '--prefer-offline')
    symlinkSync(root, join(project, 'node_modules/zerive'), 'junction')
  }
  symlinkSync(join(root, 'node_modules/@types'), join(project, 'node_modules/@types'), 'junction')
  await build(project)
  return project
}
