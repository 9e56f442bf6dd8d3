import { existsSync, readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { EDIT, EDITED_BYTES, OUTPUT, REPORT } from '../expected.js'
import { type Fixture, snippet } from '../fixture.js'
import { eventually, followsEdit, initialize, projectOf } from './ready.js'

const TASKS = { start: 'deno run src/main.ts', dev: 'deno run --watch src/main.ts' }
// Deno takes Zerive from the node_modules above, and asks no registry.
const CONFIG = { nodeModulesDir: 'manual', lock: false, imports: { '@/': './src/', zerive: 'npm:zerive' } }

async function project(
  files: Record<string, string | object> = { 'deno.json': { ...CONFIG, tasks: TASKS } },
) {
  const fixture = projectOf(files)
  for (const name of readdirSync(fixture.path('src')).filter((name) => name.endsWith('.ts')))
    fixture.write({ [`src/${name}`]: fixture.read(`src/${name}`).replaceAll(".js'", ".ts'") })
  fixture.write({
    'src/report_test.ts':
      "import { report } from './report.ts'\nDeno.test('reports', () => console.log(report().bytes))",
  })
  await initialize(fixture)
  return fixture
}

// `deno task` takes the `deno` among the installed tools for a script, so the tests run each task's command themselves.
const commandOf = (fixture: Fixture, task: string): string =>
  JSON.parse(fixture.read('deno.json')).tasks[task]

test('tasks give the bytes and the line, with no package.json and no tsconfig, also after an edit', async () => {
  const fixture = await project()
  expect(readdirSync(fixture.root).sort()).toEqual(['deno.json', 'src', 'zerive.preload.mjs'])
  expect(fixture.read('zerive.preload.mjs').trim()).toBe(snippet('zerive.preload.mjs').trim())
  expect(JSON.parse(fixture.read('deno.json')).tasks).toMatchObject(JSON.parse(snippet('deno.json')).tasks)
  expect(await fixture.output(commandOf(fixture, 'start'))).toEqual(OUTPUT)
  expect(await fixture.run(commandOf(fixture, 'test'))).toContain(REPORT.bytes)
  fixture.write(EDIT)
  expect((await fixture.output(commandOf(fixture, 'start'))).bytes).toBe(EDITED_BYTES)
  expect(await fixture.run(commandOf(fixture, 'test'))).toContain(EDITED_BYTES)
})

test('a package script does too, with a tsconfig and Zerive from a tarball', async () => {
  const fixture = await project({
    'package.json': { type: 'module', scripts: TASKS, dependencies: { zerive: 'file:zerive.tgz' } },
    'deno.jsonc': `// Only the alias.\n${JSON.stringify({ lock: false, imports: { '@/': './src/' } })}`,
    'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext', noEmit: true } },
  })
  expect(await fixture.output('npm start --silent')).toEqual(OUTPUT)
  expect(fixture.read('package.json')).not.toContain('zerive build')
  expect(existsSync(fixture.path('dist'))).toBe(false)
})

test('other decorators follow the options of deno.json', async () => {
  const fixture = await project({
    'deno.json': { ...CONFIG, tasks: TASKS, compilerOptions: { experimentalDecorators: true } },
    'src/main.ts': `import { Archive, toBytes, type u8 } from 'zerive'
const Log = (_: object, key: string) => console.log(key)
@Archive
class Cell { @Log value: u8 = 5 }
console.log(toBytes(Cell, new Cell()).join())`,
  })
  expect(await fixture.run(commandOf(fixture, 'start'))).toBe('value\n5\n')
})

test.each([
  ['dev', ''],
  ['test', ' --watch'],
])('the task %s%s follows a type behind `import type`', async (task, flag) => {
  const fixture = await project()
  await followsEdit(fixture, fixture.start(commandOf(fixture, task) + flag))
})

test('--watch reports an error in a type, and sees its repair', async () => {
  const fixture = await project()
  fixture.write({ 'src/level.ts': 'export type Level = symbol' })
  const printed = fixture.start(commandOf(fixture, 'dev'))
  await eventually(() => expect(printed()).toMatch(/error ZR1\d{3}/))
  await eventually(() => {
    fixture.write(EDIT)
    return eventually(() => expect(printed()).toContain(EDITED_BYTES), 15_000)
  })
})
