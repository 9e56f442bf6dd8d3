import { expect, test } from 'vitest'
import { EDIT, EDITED_BYTES, OUTPUT, REPORT } from '../expected.js'
import { snippet } from '../fixture.js'
import { eventually, followsEdit, initialize, projectOf } from './ready.js'

const LAYOUT = {
  'package.json': { type: 'module', devDependencies: { '@types/bun': 'latest' } },
  'tsconfig.json': {
    compilerOptions: {
      target: 'ESNext',
      module: 'Preserve',
      noEmit: true,
      strict: true,
      paths: { '@/*': ['./src/*'] },
    },
  },
  'src/report.test.ts': `import { expect, test } from 'bun:test'
import { report, thrownAt } from './report.js'
test('reports', () => {
  console.log(report().bytes)
  expect(thrownAt()).toBe('${OUTPUT.thrownAt}')
})`,
}

async function project(files = {}) {
  const fixture = projectOf({ ...LAYOUT, ...files })
  await initialize(fixture)
  return fixture
}

test('bun run and bun test give the bytes and the line, also after an edit', async () => {
  const fixture = await project()
  expect(fixture.read('bunfig.toml')).toBe(snippet('bunfig.toml'))
  expect(await fixture.output('bun run --no-install src/main.ts')).toEqual(OUTPUT)
  expect(await fixture.run('bun test')).toContain(REPORT.bytes)
  fixture.write(EDIT)
  expect((await fixture.output('bun run --no-install src/main.ts')).bytes).toBe(EDITED_BYTES)
  expect(await fixture.run('bun test')).toContain(EDITED_BYTES)
})

test.each(['bun --watch src/main.ts', 'bun --hot src/main.ts', 'bun test --watch'])(
  '%s follows a type behind `import type`',
  async (command) => {
    const fixture = await project()
    await followsEdit(fixture, fixture.start(command))
  },
)

test('bun --watch reports an error in a type, and sees its repair', async () => {
  const fixture = await project({ 'src/level.ts': 'export type Level = symbol' })
  const printed = fixture.start('bun --watch src/main.ts')
  await eventually(() => expect(printed()).toMatch(/error ZR1\d{3}/))
  await eventually(() => {
    fixture.write(EDIT)
    return eventually(() => expect(printed()).toContain(EDITED_BYTES), 15_000)
  })
})

test('Bun.build bundles with the plugin, and fails on an error', async () => {
  const fixture = await project({
    'build.ts': "await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'dist', sourcemap: 'linked' })\n",
  })
  await fixture.run('bun run build.ts')
  expect(await fixture.output()).toEqual(OUTPUT)
  fixture.write({ 'src/level.ts': 'export type Level = symbol' })
  await expect(fixture.run('bun run build.ts')).rejects.toThrow(/error ZR1\d{3}/)
})
