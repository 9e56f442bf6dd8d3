import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { inject } from 'vitest'
import { Fixture, nodeOf, TOOLS } from '../../fixture.js'

/** The folders of the compilers. `ZERIVE_COMPILERS` names others, with commas between them. */
export const COMPILERS = (
  process.env.ZERIVE_COMPILERS?.split(',') ??
  ['typescript-5', 'typescript', 'typescript-7'].map((name) => join(TOOLS, name))
).map((folder) => {
  const { version } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string }
  return { folder, version }
})

export type Files = Record<string, string | object>

export interface Run {
  readonly status: number | null
  readonly printed: string
}

/** A project with no files but those given, and a compiler of its own. */
export class Project extends Fixture {
  constructor(
    private readonly compiler: string,
    files: Files,
  ) {
    super()
    for (const name of fs.readdirSync(this.root)) fs.rmSync(this.path(name), { recursive: true })
    this.write({ 'package.json': {}, ...files })
    fs.mkdirSync(this.path('node_modules'), { recursive: true })
    fs.symlinkSync(compiler, this.path('node_modules/typescript'), 'junction')
  }

  node(...args: string[]): Run {
    const env = { ...process.env, NODE_COMPILE_CACHE: join(inject('installed'), '../compile-cache') }
    const { status, stdout, stderr } = spawnSync(nodeOf(24), args, { cwd: this.root, encoding: 'utf8', env })
    return { status, printed: (stdout + stderr).trim() }
  }

  tsc(...args: string[]): Run {
    return this.node(join(this.compiler, 'bin/tsc'), ...args)
  }

  zerive(...args: string[]): Run {
    return this.node(join(inject('installed'), 'node_modules/.bin/zerive'), ...args)
  }

  /** Every file, with its text unless that may differ from what `tsc` writes: build info, and generated code. */
  files(): Record<string, string> {
    const walk = (folder: string): string[] =>
      fs.readdirSync(this.path(folder), { withFileTypes: true }).flatMap((entry) => {
        const name = join(folder, entry.name)
        return entry.name === 'node_modules' ? [] : entry.isDirectory() ? walk(name) : [name]
      })
    const differs = /\.tsbuildinfo$|station\.js(\.map)?$/
    return Object.fromEntries(walk('.').map((name) => [name, differs.test(name) ? '' : this.read(name)]))
  }
}

/** The diagnostics of `tsc` or `zerive build`, in one form. */
export function diagnosticsOf({ printed }: Run, { root }: Project): string[] {
  const lines = printed
    .replaceAll(root, '')
    .replace(/\((\d+),(\d+)\): /g, ':$1:$2 - ')
    .split('\n')
  return lines.filter((line) => /\b(error|warning) (TS|ZR)\d|^ /.test(line))
}
