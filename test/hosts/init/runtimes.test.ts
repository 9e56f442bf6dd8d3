import { describe, expect, test } from 'vitest'
import { init } from '../../../transformer/init/index.js'
import { type Files, Sandbox } from '../sandbox.js'
import { rmSync } from 'node:fs'

/** `«text»` marks what init adds. */
const before = (marked: string) => marked.replace(/«[^»]*»/g, '')
const after = (marked: string) => marked.replace(/[«»]/g, '')

/** Also checks that a second run has nothing to change. */
function initialized(files: Files, prepare?: (sandbox: Sandbox) => void) {
  const sandbox = new Sandbox(files)
  prepare?.(sandbox)
  const outcomes = init(sandbox.root)
  const manual = outcomes.filter(({ kind }) => kind === 'manual')
  expect(init(sandbox.root).filter(({ kind }) => kind !== 'ready')).toEqual(manual)
  return { sandbox, manual: manual.map(({ message }) => message).join('\n') }
}

function edits(file: string, marked: string, others: Files = {}): void {
  const { sandbox, manual } = initialized({ ...others, [file]: before(marked) })
  expect(sandbox.read(file)).toBe(after(marked))
  expect(manual).toBe('')
}

describe('Bun', () => {
  const OURS = '"zerive/bun/preload"'

  test.for([
    `«preload = [${OURS}]\n\n»# why\n[install]\nexact = true # [test]\n«\n[test]\npreload = [${OURS}]\n»`,
    `preload = [«${OURS}, »'./a.ts']\r\n[test] # mine\r\npreload = [«\r\n  ${OURS},»\r\n  "./b.ts", # ]\r\n]\r\n`,
    `smol = true«\npreload = [${OURS}]»\n[ "test" ]«\npreload = [${OURS}]»\n[test.reporter]\njunit = "a.xml"`,
    `test.coverage = true«\ntest.preload = [${OURS}]\npreload = [${OURS}]»\n`,
    `test = {« preload = [${OURS}],» coverage = true }«\npreload = [${OURS}]»\n`,
    `preload = «[${OURS}, »"./a.ts"«]»\ntext = """\n[test]\n"""\n«\n[test]\npreload = [${OURS}]\n»`,
  ])('keeps the rest of bunfig.toml (%#)', (marked) => edits('bunfig.toml', marked))

  test('refuses a bunfig.toml that it cannot read', () => {
    expect(() => init(new Sandbox({ 'bunfig.toml': '\npreload = ["a" "b"]' }).root)).toThrow(
      'bunfig.toml:2 is not valid TOML',
    )
  })

  test('passes over Bun the package manager', () => {
    const scripts = { all: 'bun install && bun run build && bun run test', build: 'vite build' }
    expect(initialized({ 'package.json': { scripts } }).sandbox.has('bunfig.toml')).toBe(false)
  })

  test('adds the plugin to Bun.build, and asks for that in place of the command', () => {
    const script = `«import zerive from 'zerive/bun'\n\n»await Bun.build({ outdir: 'dist'«, plugins: [zerive()]» })`
    edits('bundle.ts', script, { 'package.json': { scripts: { build: 'bun run bundle.ts' } } })
    expect(initialized({ 'package.json': { scripts: { build: 'bun build a.ts' } } }).manual).toContain(
      'Bun.build()',
    )
  })
})

describe('Deno', () => {
  const PRELOAD = '--preload ./zerive.preload.mjs '
  const tasks = (task: string) =>
    `{ // mine\n  "tasks": { "a": ${task}, "test": "deno test -R ${PRELOAD}" } }`

  test.for([
    `"deno run «--allow-read ${PRELOAD}»--watch -N main.ts -A"`,
    `"deno «${PRELOAD}»-A main.ts && deno test «${PRELOAD}»-RW"`,
    `{ "command": "deno serve «--allow-read ${PRELOAD}»--preload ./a.ts main.ts" }`,
    `"deno fmt a.ts && deno check a.ts && deno run -A npm:vite a.ts && deno task b"`,
  ])('edits the task %s', (task) => edits('deno.jsonc', tasks(task)))

  test.for([
    ['deno run --allow-read=data main.ts', 'limits what Deno may read'],
    ['deno test -P', 'limits what Deno may read'],
    ['cd app && deno run main.ts', 'another folder'],
    ['deno compile main.ts', 'takes no plugins'],
  ])('leaves `%s` to the user', ([task, reason]) => {
    const { sandbox, manual } = initialized({ 'deno.json': tasks(`"${task}"`) })
    expect(manual).toContain(reason)
    expect(sandbox.read('deno.json')).toBe(tasks(`"${task}"`))
  })

  test('adds a task for the tests, and no file but the one to preload', () => {
    const { sandbox } = initialized({ 'deno.json': '{}' }, (sandbox) => rmSync(sandbox.path('package.json')))
    expect(JSON.parse(sandbox.read('deno.json'))).toEqual({
      tasks: { test: `deno test --allow-read ${PRELOAD.trim()}` },
    })
    expect([sandbox.has('package.json'), sandbox.has('tsconfig.json')]).toEqual([false, false])
    expect(sandbox.read('zerive.preload.mjs')).toBe("import 'zerive/deno'\n")
  })

  test.for<[string, boolean]>([
    ['deno run main.ts', true],
    ['deno run --allow-read=data main.ts', true],
    ['deno run -R --preload npm:zerive/deno main.ts', false],
    ['deno fmt', false],
  ])('for the script `%s`, has a file to preload: %s', ([start, isCreated]) => {
    const { sandbox } = initialized({ 'package.json': { scripts: { start } } })
    expect(sandbox.has('zerive.preload.mjs')).toBe(isCreated)
  })
})

describe('Wrangler', () => {
  const GENERATE = 'npx --no-install zerive generate'
  const SOURCES = { 'src/index.ts': '', 'src/beta.ts': '', 'worker.ts': "import './lib/a'", 'lib/a.ts': '' }

  test.for<[string, string]>([
    [
      'wrangler.toml',
      `main = "src/index«.zerive».ts"\n[build]\ncommand = "make« && ${GENERATE} src/index.ts»"\n[[kv]]\nmain = "x"\n`,
    ],
    [
      'wrangler.toml',
      `main = "worker«.zerive».ts"\n«\n[build]\ncommand = "${GENERATE} worker.ts"\nwatch_dir = ["src", "worker.ts", "lib"]\n»`,
    ],
    [
      'wrangler.toml',
      `[env.beta]\nmain = "src/beta«.zerive».ts"\nbuild.cwd = "lib"«\nbuild.command = "${GENERATE} ../src/beta.ts"»\n«\n[build]\ncommand = "${GENERATE} src/beta.ts"\n»`,
    ],
    [
      'wrangler.jsonc',
      `{\n\t// why\n\t"main": "src/index«.zerive».ts",«\n\t"build": { "command": "${GENERATE} src/index.ts" },»\n}`,
    ],
  ])('edits %s (%#)', ([file, marked]) => edits(file, marked, SOURCES))

  test('leaves a Worker that another tool has compiled', () => {
    const config = { main: 'dist/index.js' }
    const { sandbox } = initialized({
      'wrangler.json': config,
      'dist/index.js': '',
      'vite.config.js': 'export default {}',
    })
    expect(sandbox.read('wrangler.json')).toBe(JSON.stringify(config))
  })

  test('generates for the tests that load `main`, and objects to an entry on the command line', () => {
    const { sandbox, manual } = initialized({
      ...SOURCES,
      'wrangler.json': { main: 'src/index.ts' },
      'package.json': {
        scripts: { test: 'vitest run', dev: 'wrangler dev src/beta.ts' },
        devDependencies: { '@cloudflare/vitest-pool-workers': '*' },
      },
    })
    expect(JSON.parse(sandbox.read('package.json')).scripts.test).toBe(
      'zerive generate src/index.ts -- vitest run',
    )
    expect(manual).toContain('gives Wrangler an entry')
  })
})

describe('Angular', () => {
  const workspace = (builder: string) => ({ projects: { a: { architect: { build: { builder } } } } })

  test('runs each ng that compiles under zerive generate', () => {
    const scripts = `"a": "«zerive generate -- »ng build -c x && ng lint", "b": "A=1 «zerive generate -- »ng test"`
    const files = { 'angular.json': workspace('@angular/build:application'), '.gitignore': 'dist' }
    edits('package.json', `{ "scripts": { ${scripts} } }`, files)
    edits('.gitignore', 'dist«\n*.zerive.*\n»', { ...files, 'package.json': { scripts: { a: 'ng serve' } } })
  })

  test('says so if there is only a library', () => {
    expect(initialized({ 'angular.json': workspace('@angular/build:ng-packagr') }).manual).toContain(
      'fileReplacements',
    )
  })
})
