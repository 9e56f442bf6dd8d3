import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { plainEnvironment } from '../environment.js'

export const root = fileURLToPath(new URL('../..', import.meta.url))

export function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

/** A temporary ESM project in which this repository is installed as `zerive`. */
export function createProject(): string {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-docs-'))
  write(join(folder, 'package.json'), JSON.stringify({ name: 'docs', type: 'module' }))
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(root, join(folder, 'node_modules/zerive'), 'junction')
  return folder
}

/** Gives what the program printed, and fails with all of it: compilers report their errors on stdout. */
export function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: plainEnvironment() }, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`))
      else resolve(stdout)
    })
  })
}

export function build(folder: string): Promise<string> {
  const { bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { bin: { zerive: string } }
  return run(folder, process.execPath, join(root, bin.zerive), 'build')
}
