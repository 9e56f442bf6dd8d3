import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { plainEnvironment } from '../environment.js'

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))

export type Files = Record<string, string | object>

/** A throwaway project with this repository as its `zerive`. It lasts as long as the test. */
export class Sandbox {
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'zerive-hosts-')))

  constructor(files: Files) {
    onTestFinished(() => fs.rmSync(this.root, { recursive: true }))
    this.write({ 'package.json': { type: 'module' }, ...files })
    fs.mkdirSync(this.path('node_modules'), { recursive: true })
    fs.symlinkSync(REPOSITORY, this.path('node_modules/zerive'), 'junction')
  }

  path(name: string) {
    return join(this.root, name)
  }

  has(name: string) {
    return fs.existsSync(this.path(name))
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content))
    }
  }

  node(...args: string[]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.root,
      encoding: 'utf8',
      env: plainEnvironment(),
    })
    return { status, output: (stdout + stderr).trim() }
  }

  /** What a script prints, errors included, so that a failed assertion shows them. */
  run(script: string) {
    return this.node('--enable-source-maps', script).output
  }
}

/** With the smallest standard library that will do, since parsing it is most of what a test costs. */
export function tsconfig(options: object = {}, rest: object = { include: ['src'] }) {
  const compilerOptions = {
    target: 'es2022',
    lib: ['es2022'],
    module: 'nodenext',
    types: [],
    strict: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    ...options,
  }
  return { compilerOptions, ...rest }
}
