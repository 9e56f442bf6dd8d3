import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { blocksOf, claimsOf } from '../docs/markdown.js'
import { root, run, write } from '../docs/project.js'
import { gitUrl, tarball } from './sources.js'

const readme = blocksOf(join(root, 'README.md'))
const firstBlock = (language: string): string => readme.find((block) => block.language === language)!.code

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s beside TypeScript 7', (_name, createSource) => {
  let scratch: string
  let project: string
  const npm = (...args: string[]) => run(project, 'npm', ...args)
  const npx = (...args: string[]) => run(project, 'npx', '--no', '--', ...args)
  const node = (...args: string[]) => run(project, process.execPath, ...args)

  beforeAll(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'zerive-install-'))
    project = join(scratch, 'project')
    for (const name of ['project', 'source']) mkdirSync(join(scratch, name))
    await npm('init', '--yes')
    await npm('install', '--no-audit', '--save-dev', 'typescript@7')
    await npm('install', '--no-audit', await createSource(join(scratch, 'source')))
    write(join(project, 'main.ts'), firstBlock('ts'))
    write(join(project, 'tsconfig.json'), firstBlock('json'))
  })

  afterAll(() => rmSync(scratch, { recursive: true }))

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
        if (entry.endsWith('.json')) continue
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
