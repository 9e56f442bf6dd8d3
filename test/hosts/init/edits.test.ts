import { readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { init } from '../../../transformer/init/index.js'
import { type Files, Sandbox } from '../sandbox.js'

/** Also checks that a second run has nothing to change. */
function initialized(files: Files) {
  const sandbox = new Sandbox(files)
  const outcomes = init(sandbox.root)
  const again = init(sandbox.root)
  expect(again.filter(({ kind }) => kind !== 'ready')).toEqual(
    outcomes.filter(({ kind }) => kind === 'manual'),
  )
  return { sandbox, outcomes, summary: outcomes.map(({ kind, file }) => `${kind} ${file}`) }
}

/** `«text»` marks what init adds. */
const before = (marked: string) => marked.replace(/«[^»]*»/g, '')
const after = (marked: string) => marked.replace(/[«»]/g, '')

describe('bundlers', () => {
  test.for<[string, string]>([
    [
      'vite.config.ts',
      `import { defineConfig } from 'vite' // first«\nimport zerive from 'zerive/vite'»\n
export default defineConfig({ plugins: [«zerive(), »react()] })`,
    ],
    [
      'vite.config.js',
      `\uFEFFimport a from "a";«\r\nimport zerive from "zerive/vite";»\r\nexport default {\r\n\tplugins: [«\r\n\t\tzerive(),»\r\n\t\t// why\r\n\t\ta(),\r\n\t],\r\n};\r\n`,
    ],
    [
      'vitest.config.ts',
      `«import zerive from 'zerive/vite'\n\n»export default defineConfig(({ mode }) => {
  const other = () => { return 1 }
  return {
    test: {}«,» // none«\n    plugins: [zerive()]»
  }
})`,
    ],
    ['vite.config.mjs', `import plugin from 'zerive/vite'\nexport default { plugins: [«plugin()»] }`],
    [
      'tsup.config.ts',
      `«import zerive from 'zerive/esbuild'\n\n»export default [{ dts: true«, esbuildPlugins: [zerive()]» }, {« esbuildPlugins: [zerive()] »}] satisfies Options[]`,
    ],
    [
      'build.mjs',
      `#!/usr/bin/env node\nimport * as esbuild from 'esbuild'«\nimport zerive from 'zerive/esbuild'»
const shared = { plugins: [«zerive(), »other].filter(Boolean) }
await esbuild.build({ ...shared, format: 'esm' })
await esbuild.context(shared)`,
    ],
    [
      'rollup.config.mjs',
      `import zerive from './mine.js'«\nimport zerivePlugin from 'zerive/rollup'»
const plugins = [«zerivePlugin(), »zerive()]
export default { plugins }`,
    ],
    [
      'webpack.config.js',
      `// @ts-check\n«const zerive = require('zerive/webpack').default;\n\n»/** @type {Config} */
module.exports = {
    mode: 'none',«\n    plugins: [zerive()],»
};`,
    ],
  ])('edits %s in its own style (%#)', ([name, marked]) => {
    const { sandbox, summary } = initialized({ [name]: before(marked) })
    expect(sandbox.read(name)).toBe(after(marked))
    expect(summary).toEqual([`changed ${name}`])
  })

  test.for<[string, string, string]>([
    ['vite.config.ts', 'export default makeConfig()', 'options are computed'],
    ['vite.config.ts', 'const a = b, b = a\nexport default a', 'options are computed'],
    ['vite.config.ts', 'export default { plugins: load() }', '`plugins` are computed'],
    ['vite.config.ts', 'export default { ...base }', '`...base` may bring'],
    ['vite.config.ts', 'const c = {}\nc.plugins = []\nexport default c', 'assigns to `plugins`'],
    ['vite.config.ts', 'export default { plugins: [', 'syntax errors'],
    ['vitest.config.ts', 'export default { test: { projects: [] } }', '`projects`'],
    ['build.js', `require('esbuild').buildSync({})`, 'buildSync'],
    ['tsup.config.json', '{}', 'JSON cannot hold'],
  ])('leaves %s alone when it is `%s`', ([name, text, reason]) => {
    const { sandbox, outcomes } = initialized({ [name]: text })
    expect(sandbox.read(name)).toBe(text)
    expect(outcomes).toMatchObject([{ kind: 'manual', file: name, message: expect.stringContaining(reason) }])
    expect(outcomes[0]?.lines?.join('\n')).toMatch(/'zerive\/\w+'.*\n.*\[zerive\(\)\]/)
  })

  test.for(['vite', 'vitest', 'tsup'])('creates a config for %s', (tool) => {
    const { sandbox, summary } = initialized({ 'package.json': { devDependencies: { [tool]: '*' } } })
    expect(summary).toEqual([`created ${tool}.config.mjs`])
    expect(sandbox.read(`${tool}.config.mjs`)).toContain('lugins: [zerive()],')
  })

  test('finds the files that scripts name', () => {
    const { summary } = initialized({
      'package.json': { scripts: { a: 'webpack --config=conf/prod.js', b: 'node ./tools/pack.js' } },
      'conf/prod.js': 'export default {}',
      'tools/pack.js': `import { build } from 'esbuild'\nbuild({})`,
    })
    expect(summary.map((line) => line.replace('\\', '/'))).toEqual([
      'changed tools/pack.js',
      'changed conf/prod.js',
    ])
  })

  test("edits only Vite's config in its template", () => {
    const { summary } = initialized({
      'package.json': { scripts: { build: 'tsc -b && vite build', test: 'vitest' } },
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }],
      },
      'tsconfig.node.json': { compilerOptions: { composite: true }, include: ['vite.config.ts'] },
      'tsconfig.app.json': { compilerOptions: { noEmit: true } },
      'vite.config.ts': 'export default {}',
      'vitest.config.ts': `import base from './vite.config'\nexport default mergeConfig(base, {})`,
    })
    expect(summary).toEqual(['changed vite.config.ts'])
  })
})

describe('scripts', () => {
  const NODE = 'node --import zerive/register'
  const project = (script: string) => ({ 'package.json': { scripts: { go: script } }, 'tsconfig.json': {} })

  test.for([
    ['tsc', 'zerive build'],
    ['tsc -b', 'zerive build -b'],
    ['tsc --build a "b c" -w -v --force', 'zerive build -b a "b c" --watch --verbose --force'],
    ['tsc -v && tsc -b --clean && tsc -b', 'tsc -v && tsc -b --clean && zerive build -b'],
    [
      'echo tsc && npx tsc --project "a b.json" -w > log',
      'echo tsc && npx zerive build -p "a b.json" --watch > log',
    ],
    ['tsc --noEmit; tsc&&tsc -p x', 'tsc --noEmit; zerive build&&zerive build -p x'],
    ['concurrently "tsc -w" "serve"', 'concurrently "zerive build --watch" "serve"'],
    ['A=1 tsx watch src/a.ts --port 1', `A=1 ${NODE} --watch src/a.ts --port 1`],
    ['ts-node --esm a.ts', `${NODE} a.ts`],
    ['node --env-file=.env --import tsx a.ts', `${NODE} --env-file=.env a.ts`],
    ['node a.ts && node b.js c.ts', `${NODE} a.ts && node b.js c.ts`],
  ] as const)('rewrites `%s`', ([script, expected]) => {
    const { sandbox } = initialized(project(script))
    expect(JSON.parse(sandbox.read('package.json'))).toEqual({ scripts: { go: expected } })
  })

  test.for([
    ['tsc --outDir lib', 'zerive build -p tsconfig.json'],
    ['tsc -b --sourceMap', 'zerive build -b tsconfig.json'],
    ['tsx --tsconfig x.json a.ts', `${NODE} a.ts`],
    ['esbuild a.ts --bundle', 'plugins: [zerive()]'],
  ] as const)('asks about `%s`', ([script, line]) => {
    const { sandbox, outcomes } = initialized(project(script))
    expect(outcomes).toMatchObject([{ kind: 'manual', lines: expect.arrayContaining([line]) }])
    expect(sandbox.read('package.json')).toBe(JSON.stringify({ scripts: { go: script } }))
  })

  test('gives a project of references a script that builds them', () => {
    const { sandbox } = initialized({
      'tsconfig.json': { files: [], references: [{ path: 'a' }] },
      'a/tsconfig.json': {},
    })
    expect(JSON.parse(sandbox.read('package.json')).scripts).toEqual({ build: 'zerive build -b' })
  })

  test('keeps the tsc of TypeScript 4', () => {
    const { outcomes } = initialized({
      ...project('tsc'),
      'node_modules/typescript/package.json': { version: '4.9.5' },
    })
    expect(outcomes).toMatchObject([{ kind: 'manual', message: expect.stringContaining('TypeScript 4.9.5') }])
  })

  test('keeps a build script that it does not know', () => {
    const { summary } = initialized({ 'package.json': { scripts: { build: 'make' } } })
    expect(summary).toEqual(['manual package.json'])
  })
})

describe('ts-patch', () => {
  const PLUGIN = '{ "transform": "zerive/transformer" }'
  const manifest = { 'package.json': { scripts: { build: 'tspc' } } }

  test.for([
    `\uFEFF{\r\n\t// why\r\n\t"compilerOptions": {\r\n\t\t"strict": true«,» /* on */«\r\n\t\t"plugins": [${PLUGIN}]»\r\n\t\t// "x": 1\r\n\t}\r\n}\r\n`,
    `{\n    "compilerOptions": {«\n        "plugins": [${PLUGIN}]»\n        // none\n    },\n}`,
    `{ "compilerOptions": { "plugins": [«${PLUGIN}, »{ "transform": "other" }] } }`,
    `{ "include": ["src"]«, "compilerOptions": { "plugins": [${PLUGIN}] }» }`,
  ])('keeps the comments and layout of tsconfig.json (%#)', (marked) => {
    const { sandbox } = initialized({ ...manifest, 'tsconfig.json': before(marked) })
    expect(sandbox.read('tsconfig.json')).toBe(after(marked))
  })

  test.for(['utf16le', 'latin1'] as const)('keeps a file in %s', (encoding) => {
    const marked = `${encoding === 'utf16le' ? '\uFEFF' : ''}// café\n{ "compilerOptions": { "plugins": [«${PLUGIN}»] } }`
    const sandbox = new Sandbox(manifest)
    writeFileSync(sandbox.path('tsconfig.json'), before(marked), encoding)
    init(sandbox.root)
    expect(readFileSync(sandbox.path('tsconfig.json'), encoding)).toBe(after(marked))
  })

  test('leaves a patched tsc in its script', () => {
    const scripts = { prepare: 'ts-patch install -s', build: 'tsc' }
    const { summary } = initialized({ 'package.json': { scripts }, 'tsconfig.json': {} })
    expect(summary).toEqual(['changed tsconfig.json'])
  })

  test('does not hide inherited plugins', () => {
    const base = { compilerOptions: { plugins: [{ transform: 'other' }] } }
    const { summary } = initialized({
      ...manifest,
      'tsconfig.json': { extends: './base.json' },
      'base.json': base,
    })
    expect(summary).toEqual(['manual tsconfig.json'])
  })

  test('writes nothing when a file is broken', () => {
    const sandbox = new Sandbox({
      ...manifest,
      'vite.config.js': 'export default {}',
      'tsconfig.json': '{\n"a" 1}',
    })
    expect(() => init(sandbox.root)).toThrow(/^tsconfig\.json:2:5 is not valid JSON/)
    expect(sandbox.read('vite.config.js')).toBe('export default {}')
  })
})
