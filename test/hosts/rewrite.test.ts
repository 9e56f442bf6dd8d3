import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { rewrite } from '../../transformer/hosts/api/rewrite.js'
import { traceImports } from '../../transformer/hosts/compile/trace.js'
import { Sandbox, tsconfig } from './sandbox.js'

const using = (type: string, imports = '') =>
  `import { derive } from 'zerive'\n${imports}\nexport const T = derive<${type}>()`
const run = (sandbox: Sandbox, name = 'src/a.ts') => rewrite(sandbox.path(name), sandbox.read(name))
const LIBRARY = { 'node_modules/lib/package.json': { name: 'lib', version: '1.0.0', types: 'index.d.ts' } }

test('gives code, a map and dependencies, also for a file that is not on disk', () => {
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/t.ts': 'export interface T { first: string }',
  })
  const text = using('Row', "import type { T as Row } from './t.js'")
  const path = sandbox.path('src/App.vue.ts')
  const { code, map, diagnostics, dependencies } = rewrite(path, text)
  expect(code).toMatch(/import type[^]*zerive\/runtime[^]*\.first/)
  expect(map).toMatchObject({ version: 3, sources: [path], sourcesContent: [text] })
  expect(diagnostics).toEqual([])
  expect(dependencies.filter((name) => name.startsWith(sandbox.root))).toEqual([
    sandbox.path('tsconfig.json'),
    sandbox.path('src/t.ts'),
  ])
  expect(rewrite(path, text, { output: 'javascript' }).code).not.toContain('import type')
  expect(rewrite(path, 'let a: 1')).toEqual({
    code: 'let a: 1',
    map: null,
    diagnostics: [],
    dependencies: [],
  })
})

test('diagnostics are plain data', () => {
  const sandbox = new Sandbox({ 'tsconfig.json': tsconfig(), 'src/a.ts': using('symbol') })
  expect(structuredClone(run(sandbox).diagnostics)).toMatchObject([
    {
      severity: 'error',
      file: sandbox.path('src/a.ts'),
      line: 3,
      column: 25,
      formatted: expect.stringMatching(/a\.ts:3:25 - error ZR/),
    },
  ])
})

test.each([
  ['an import', 'src/t.ts', using('Row', "import type { Row } from './t.js'"), 'export interface Row { # }'],
  ['an import type', 'src/t.ts', using("import('./t.js').Row"), 'export interface Row { # }'],
  ['a global script', 'src/t.d.ts', using('Row'), 'interface Row { # }'],
  ['declare global', 'src/t.ts', using('Row'), 'export {}; declare global { interface Row { # } }'],
  [
    'an augmentation',
    'src/t.ts',
    using('Row', 'export interface Row { id: string }'),
    "export {}; declare module './a.js' { interface Row { # } }",
  ],
  [
    'a package',
    'node_modules/lib/index.d.ts',
    using('Row', "import type { Row } from 'lib'"),
    'export interface Row { # }',
  ],
])('a change behind %s is a dependency, and shows in the next call', (_, name, user, declaration) => {
  const sandbox = new Sandbox({ ...LIBRARY, 'tsconfig.json': tsconfig(), 'src/a.ts': user })
  for (const field of ['first', 'other']) {
    sandbox.write({ [name]: declaration.replace('#', `${field}: string`) })
    const { code, dependencies } = run(sandbox)
    expect(code).toContain(`.${field}`)
    expect(dependencies).toContain(sandbox.path(name))
  }
})

test('the files of a workspace package are dependencies', () => {
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/a.ts': using('Row', "import type { Row } from 'lib'"),
    'lib/package.json': { name: 'lib', types: 'index.ts' },
    'lib/index.ts': "export * from './row.js'",
    'lib/row.ts': 'export interface Row { first: string }',
  })
  symlinkSync(sandbox.path('lib'), sandbox.path('node_modules/lib'), 'junction')
  expect(run(sandbox).dependencies).toContain(sandbox.path('lib/row.ts'))
})

test('files that come and go show in the next call, and so does a new tsconfig', () => {
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/a.ts': using('Row', "import type { Row } from 'lib'"),
  })
  mkdirSync(sandbox.path('src/types'))
  expect(run(sandbox).diagnostics).toHaveLength(1)
  sandbox.write({ ...LIBRARY, 'node_modules/lib/index.d.ts': 'export interface Row { first: string }' })
  expect(run(sandbox).code).toContain('.first')
  sandbox.write({ 'src/types/more.ts': "export {}; declare module 'lib' { interface Row { more: string } }" })
  expect(run(sandbox).code).toContain('.more')
  rmSync(sandbox.path('src/types/more.ts'))
  expect(run(sandbox).code).not.toContain('.more')
  sandbox.write({
    'own.ts': 'export interface Row { own: string }',
    'tsconfig.json': tsconfig({ paths: { lib: ['./own.ts'] } }),
  })
  expect(run(sandbox).code).toContain('.own')
})

test('the text that is given for one file does not reach another', () => {
  const row = (field: string) => `${using('Row')}\nexport interface Row { ${field}: string }`
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/t.ts': row('saved'),
    'src/a.ts': using('Row', "import type { Row } from './t.js'"),
  })
  expect(rewrite(sandbox.path('src/t.ts'), row('unsaved')).code).toContain('.unsaved')
  expect(run(sandbox).code).toContain('.saved')
})

const TRACED = {
  ...LIBRARY,
  'node_modules/kit/package.json': { dependencies: { inner: '1' } },
  'node_modules/inner/package.json': { peerDependencies: { zerive: '*' } },
  'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
  'src/ours/index.ts': "export * from './names.js'",
  'src/ours/names.ts': "export { Archive as Stored, derive as make } from 'zerive'",
  'src/theirs.ts': "import 'node:fs'; export { Injectable, useThing } from 'lib'",
}

const FOREIGN = [
  "import { Injectable } from 'lib'\nimport { Stored } from './ours'\n@Injectable() class A { b?: Stored }",
  "import { Injectable } from '@/theirs'\n@Injectable() class A {}",
  "import { useThing } from './theirs.js'\nconst a = useThing<string>()",
  "import { make } from './ours'\n/** @param a */ const b = new Map<string, number>()",
]

test.each([
  ...FOREIGN.map((text) => [text, false] as const),
  ["import { Stored } from './ours'\n@Stored class A {}", true],
  ["import {\r\n  // it's ours; see (b)\r\n  Stored as Größe,\r\n} from '@/ours'\r\n@Größe class A {}", true],
  ["import type { B } from 'lib'\nimport * as z from './ours/index.js'\nz.make<B>()", true],
  ["import * as z from './ours'\nconst { make: mine } = z\nmine<string>()", true],
  ["import z = require('./ours')\nz.make<string>()", true],
  ["import { Stored } from './ours'\n@(Stored) class A {}", true],
  ["import { Stored } from 'kit'\n@Stored class A {}", true],
  ["import { Stored } from '#unknown'\n@Stored class A {}", true],
  ['@Archive class A {}', true],
])('whether %j can reach Zerive: %s', (text, expected) => {
  const sandbox = new Sandbox(TRACED)
  expect(traceImports(sandbox.path('src/a.ts'), text).reachesZerive).toBe(expected)
})

test.each(['commonjs', 'module'])(
  'a file that does not use Zerive never loads the compiler, in %s',
  (type) => {
    const sandbox = new Sandbox(TRACED)
    const load = type === 'module' ? 'await import' : 'require'
    const script = `
    ${type === 'module' ? "const require = (await import('node:module')).createRequire(process.cwd() + '/')" : ''}
    const isLoaded = () => Object.keys(require.cache).some((path) => path.endsWith('typescript.js'))
    for (const name of ['vite', 'esbuild', 'rollup', 'webpack']) (${load}('zerive/' + name)).default()
    const { rewrite } = ${load}('zerive/rewrite')
    for (const text of ${JSON.stringify(FOREIGN)}) rewrite('src/a.ts', text)
    const before = isLoaded()
    rewrite('src/a.ts', ${JSON.stringify(using('string'))})
    console.log(before, isLoaded())`
    const args = [`--input-type=${type}`, '--eval', script]
    expect(execFileSync(process.execPath, args, { cwd: sandbox.root, encoding: 'utf8' })).toBe('false true\n')
  },
)
