import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { blocksOf, claimsOf } from '../docs/markdown.js'
import { root, run, write } from '../docs/project.js'
import { gitUrl, install } from './sources.js'

const readme = blocksOf(join(root, 'README.md'))
const firstBlock = (language: string): string => readme.find((block) => block.language === language)!.code

async function installFromGit(): Promise<string> {
  const folder = mkdtempSync(join(inject('installed'), '../git-'))
  await install(join(folder, 'project'), await gitUrl(join(folder, 'source')))
  return join(folder, 'project')
}

/** A copy, away from the tools, so that they cannot stand in for a dependency that we forgot. */
function isolated(installed: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'zerive-install-'))
  cpSync(installed, folder, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => !/\/fixture-/.test(path),
  })
  return folder
}

describe.each([
  ['a tarball', async () => inject('installed')],
  ['a git URL', installFromGit],
])('installed from %s beside TypeScript 7', (_name, installed) => {
  let project: string
  const npm = (...args: string[]) => run(project, 'npm', ...args)
  const npx = (...args: string[]) => run(project, 'npx', '--no', '--', ...args)
  const node = (...args: string[]) => run(project, process.execPath, ...args)

  beforeAll(async () => {
    project = isolated(await installed())
    write(join(project, 'main.ts'), firstBlock('ts'))
    write(join(project, 'tsconfig.json'), firstBlock('json'))
    return () => rmSync(project, { recursive: true })
  })

  test('`npx tsc` is still version 7', async () => {
    expect(await npx('tsc', '--version')).toMatch(/^Version 7\./)
  })

  test.each(['commonjs', 'module'])("the README's example checks, builds and runs as %s", async (type) => {
    await npm('pkg', 'set', `type=${type}`)
    expect(await npx('tsc', '--noEmit')).toBe('')
    await npx('zerive', 'build')
    expect((await node('dist/main.js')).trimEnd().split('\n')).toEqual(claimsOf(firstBlock('ts')))
  })

  test('the CommonJS copy of the runtime serves a loader that cannot require ESM', async () => {
    await npm('pkg', 'set', 'type=commonjs')
    await npx('zerive', 'build')
    const output = await node('--no-experimental-require-module', 'dist/main.js')
    expect(output.trimEnd().split('\n')).toEqual(claimsOf(firstBlock('ts')))
  })

  test('`import` and `require` give one instance', async () => {
    const script = `import('zerive').then(({ toBytes }) => console.log(toBytes === require('zerive').toBytes))`
    expect(await node('--eval', script)).toBe('true\n')
  })

  test('every entry loads with `import` and with `require`', async () => {
    const script = `
      for (const path of Object.keys(require('zerive/package.json').exports)) {
        const entry = path.replace('.', 'zerive')
        // These export nothing, and have tests of their own.
        if (['./package.json', './register', './deno', './bun/preload', './jest/setup'].includes(path)) continue
        import(entry).then((imported) => {
          const [esm, cjs] = [imported, require(entry)].map((exports) => Object.keys(exports).sort().join())
          console.log(entry, esm !== '' && esm === cjs ? 'agrees' : esm + ' differs from ' + cjs)
        })
      }`
    const lines = (await node('--eval', script)).trimEnd().split('\n')
    expect(lines).toContain('zerive/transformer agrees')
    expect(lines.filter((line) => !line.endsWith(' agrees'))).toEqual([])
  })
})
