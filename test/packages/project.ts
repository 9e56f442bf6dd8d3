import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { build, run, write } from '../docs/project.js'

export const folder = import.meta.dirname

export const caseNames = readdirSync(join(folder, 'cases')).map((file) => file.replace(/\.ts$/, ''))

/** Builds one case as a project of its own. It stays in dist/, for reading the generated code. */
export function buildCase(name: string): Promise<string> {
  return buildFiles(name, [`cases/${name}.ts`, 'check/main.ts'])
}

export async function buildFiles(name: string, files: readonly string[]): Promise<string> {
  const project = join(folder, 'dist', name)
  const config = {
    extends: '../../tsconfig.json',
    compilerOptions: { outDir: '.' },
    include: [],
    files: files.map((file) => `../../${file}`),
  }
  rmSync(project, { recursive: true, force: true })
  write(join(project, 'tsconfig.json'), JSON.stringify(config))
  await build(project)
  return project
}

/** Fails with what differs. A `relay` is a program that gets each archive, and whose output is read instead. */
export async function checkCase(name: string, relay?: string): Promise<void> {
  await run(folder, process.execPath, `dist/${name}/check/main.js`, name, ...(relay ? [relay] : []))
}
