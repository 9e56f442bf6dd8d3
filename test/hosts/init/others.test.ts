import { expect, onTestFinished, test, vi } from 'vitest'
import { runInit } from '../../../packages/cli/init.js'
import { type Files, Sandbox } from '../sandbox.js'

function run(files: Files) {
  const sandbox = new Sandbox(files)
  const log = vi.spyOn(console, 'log').mockReturnValue().mockClear()
  onTestFinished(() => log.mockRestore())
  const status = runInit(sandbox.root, false)
  return { sandbox, status, printed: log.mock.calls.join('\n') }
}

test.for<[string, object, Files?]>([
  ['Parcel', { scripts: { start: 'parcel index.html' } }],
  ['Parcel', { devDependencies: { parcel: '*' } }],
  ['swc', { scripts: { compile: 'swc src -d lib' } }],
  ['Babel', { scripts: { compile: 'babel src -x .ts,.tsx -d lib' } }],
  ['Metro', { scripts: { start: 'expo start' } }],
  ['Metro', {}, { 'metro.config.js': '' }],
  ['gulp', { scripts: { compile: 'gulp' } }],
  ['"build" runs no tool', { scripts: { build: 'make' } }],
  ['emits no JavaScript', {}, { 'tsconfig.json': { compilerOptions: { noEmit: true } } }],
])('fails, and offers no zerive build, where it finds %s (%#)', ([reason, manifest, files = {}]) => {
  const { sandbox, status, printed } = run({ 'package.json': manifest, ...files })
  expect(status).toBe(1)
  expect(printed).toContain(reason)
  expect(printed).toMatch(/docs\/adapters\.md[^]*zerive generate/)
  expect(printed).not.toContain('zerive build')
  expect(sandbox.read('package.json')).toBe(JSON.stringify(manifest))
  expect(sandbox.has('tsconfig.json')).toBe('tsconfig.json' in files)
})

test.for<[object, Files?]>([
  ...['jest', 'next', '@angular/core', '@nestjs/cli', 'wrangler', 'tsdown', '@rsbuild/core', 'nuxt'].map(
    (name): [object] => [{ devDependencies: { [name]: '*' } }],
  ),
  [{}, { 'deno.json': {} }],
  [{}, { 'bunfig.toml': '' }],
])('adds no zerive build and no tsconfig to %j (%#)', ([manifest, files]) => {
  const { sandbox, printed } = run({ 'package.json': manifest, ...files })
  expect(printed + sandbox.read('package.json')).not.toContain('zerive build')
  expect(sandbox.has('tsconfig.json')).toBe(false)
})

test.for<[object, Files]>([
  [{ scripts: { build: 'pnpm -r build' } }, { 'pnpm-workspace.yaml': 'packages:\n  - apps/*\n' }],
  [{ workspaces: ['apps/*'] }, {}],
])(
  'points from the root of a workspace to its packages, and builds nothing there (%#)',
  ([manifest, files]) => {
    const { sandbox, status, printed } = run({ 'package.json': manifest, ...files })
    expect([status, sandbox.has('tsconfig.json')]).toEqual([1, false])
    expect(printed).toContain('In each package')
    expect(sandbox.read('package.json')).toBe(JSON.stringify(manifest))
  },
)

test("does not take pnpm's settings for a workspace", () => {
  expect(run({ 'pnpm-workspace.yaml': 'onlyBuiltDependencies: []\n' }).printed).toContain('zerive build')
})

test('deletes the build info that would keep tspc from running the new transformer', () => {
  const { sandbox, status } = run({
    'package.json': { scripts: { build: 'tspc' } },
    'tsconfig.json': { compilerOptions: { incremental: true, outDir: 'dist' } },
    'dist/tsconfig.tsbuildinfo': '{}',
  })
  expect([status, sandbox.has('dist/tsconfig.tsbuildinfo')]).toEqual([0, false])
})

test('says both what it changed and what it could not set up', () => {
  const { status, printed } = run({ 'package.json': { scripts: { start: 'parcel', test: 'vitest' } } })
  expect(printed).toMatch(/^Created vitest\.config\.mjs[^]*Please edit package\.json: Parcel/)
  expect(status).toBe(1)
})

test('asks for the Vite plugin in Astro, until it is there', () => {
  const missing = run({ 'astro.config.mjs': 'export default {}' })
  expect(missing).toMatchObject({
    status: 1,
    printed: expect.stringContaining('vite: { plugins: [zerive()] }'),
  })
  const config = "import zerive from 'zerive/vite'\nexport default { vite: { plugins: [zerive()] } }"
  expect(run({ 'astro.config.mjs': config }).status).toBe(0)
})

test('is content with a project that generates its code ahead of time', () => {
  expect(run({ 'package.json': { scripts: { build: 'zerive generate && parcel build' } } }).status).toBe(0)
})

test('passes over a tool that only takes what tsc wrote', () => {
  const manifest = {
    scripts: { build: 'tsc && babel lib -d dist' },
    devDependencies: { 'react-native': '*' },
  }
  expect(run({ 'package.json': manifest, 'tsconfig.json': {} }).status).toBe(0)
})
