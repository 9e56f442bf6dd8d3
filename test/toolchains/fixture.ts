import { exec, spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { inject, onTestFailed, onTestFinished } from 'vitest'
import { plainEnvironment } from '../environment.js'
import { blocksOf } from '../docs/markdown.js'
import { root, write } from '../docs/project.js'

export const TOOLS = join(root, 'test/toolchains/tools/node_modules')
export const nodeOf = (major: number): string => join(TOOLS, `node-${major}/bin/node`)

const setupPage = blocksOf(join(root, 'docs/setup.md'))

/** The block of the set-up page that is marked `file=name`. */
export function snippet(name: string): string {
  const block = setupPage.find(({ marks }) => marks.includes(`file=${name}`))
  if (!block) throw new Error(`docs/setup.md has no snippet for ${name}`)
  return block.code
}

/** Fails where `replace` would do nothing, so that a change to a snippet cannot hollow out a test. */
export function swap(text: string, from: string | RegExp, to: string): string {
  const swapped = text.replace(from, to)
  if (swapped === text) throw new Error(`${from} is not in:\n${text}`)
  return swapped
}

/** Two flavours cover both sides of each choice, at an eighth of the cost of every combination. */
export const FLAVOURS = [
  { type: 'module', title: 'ESM with standard decorators' },
  { type: 'commonjs', title: 'CommonJS with legacy decorators, a BOM and CRLF' },
] as const

export type PackageType = (typeof FLAVOURS)[number]['type']

const ENVIRONMENT = {
  // Without the variables of the Vitest that runs us, which would change how Vite behaves.
  ...Object.fromEntries(
    Object.entries(plainEnvironment()).filter(([name]) => !/^(VITEST|NODE_ENV)/.test(name)),
  ),
  // The newest releases of some tools no longer run on Node 20.
  PATH: [
    dirname(nodeOf(24)),
    join(inject('installed'), 'node_modules/.bin'),
    join(TOOLS, '.bin'),
    process.env.PATH,
  ].join(delimiter),
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  NODE_COMPILE_CACHE: join(inject('installed'), '../compile-cache'),
  npm_config_offline: 'true',
}

/** A copy of the fixture project that has Zerive from the tarball. */
export class Fixture {
  readonly root = fs.mkdtempSync(join(inject('installed'), 'fixture-'))

  constructor(
    readonly type: PackageType = 'module',
    options: object = {},
  ) {
    this.add('app/src')
    const legacy = type === 'commonjs' && { experimentalDecorators: true, useDefineForClassFields: false }
    this.write({
      'package.json': { type },
      'tsconfig.base.json': snippet('tsconfig.json'),
      'tsconfig.json': {
        extends: './tsconfig.base.json',
        compilerOptions: {
          paths: { '@/*': ['./src/*'] },
          types: [],
          skipLibCheck: true,
          ...legacy,
          ...options,
        },
      },
    })
    if (type === 'module') return
    for (const name of fs.readdirSync(this.path('src'), { recursive: true, encoding: 'utf8' })) {
      const path = `src/${name}`
      if (name.endsWith('.ts')) this.write({ [path]: `\uFEFF${this.read(path).replaceAll('\n', '\r\n')}` })
    }
  }

  path(name: string): string {
    return join(this.root, name)
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  write(files: Readonly<Record<string, string | object>>): void {
    for (const [name, content] of Object.entries(files)) {
      write(this.path(name), typeof content === 'string' ? content : JSON.stringify(content))
    }
  }

  /** Copies a folder of `fixtures` into `src`. */
  add(folder: string): void {
    fs.cpSync(join(root, 'test/toolchains/fixtures', folder), this.path('src'), { recursive: true })
  }

  /** Gives what a shell command printed, and fails with all of it. */
  run(command: string): Promise<string> {
    return new Promise((resolve, reject) => {
      exec(command, { cwd: this.root, env: ENVIRONMENT, timeout: 150_000 }, (error, stdout) => {
        if (error) reject(new Error(`${error.message}\n${stdout}`))
        else resolve(stdout)
      })
    })
  }

  async output(command = 'node --enable-source-maps dist/main.js'): Promise<Record<string, unknown>> {
    return JSON.parse(await this.run(command))
  }

  /** Runs a command until the test ends. The result gives what it has printed so far. */
  start(command: string): () => string {
    const child = spawn('sh', ['-c', `exec ${command}`], {
      cwd: this.root,
      env: ENVIRONMENT,
      timeout: 180_000,
    })
    const exited = once(child, 'exit')
    let printed = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text))
    onTestFailed(() => console.error(printed))
    onTestFinished(async () => {
      child.kill()
      await exited
    })
    return () => printed
  }
}
