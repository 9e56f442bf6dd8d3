// Rolldown, tsdown, Rspack, Rsbuild, the plain loader, and the persistent caches of those that have one.
import { readdirSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { BUILDERS } from '../builders.js'
import { EDIT, EDITED_BYTES, OUTPUT } from '../expected.js'
import { Fixture, snippet, swap } from '../fixture.js'

const eventually = (check: () => unknown, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 400 })

interface Tool {
  readonly config: string
  readonly build: string
  /** The option that turns its persistent cache on. */
  readonly cache?: string
  /** It watches no file that does not exist, so it sees a new one only when another is saved. */
  readonly missesNewFiles?: boolean
}

const TOOLS: readonly Tool[] = [
  { config: 'rolldown.config.js', build: 'rolldown -c', missesNewFiles: true },
  { config: 'tsdown.config.js', build: 'tsdown', missesNewFiles: true },
  {
    config: 'rspack.config.js',
    build: 'rspack build',
    cache: "cache: { type: 'persistent', storage: { type: 'filesystem', directory: 'cache' } }",
  },
  {
    config: 'rsbuild.config.js',
    build: 'rsbuild build',
    cache: "performance: { buildCache: { cacheDirectory: 'cache' } }",
  },
]

const withOption = (text: string, option: string): string => swap(text, /^ {2}plugins:/m, `  ${option},\n$&`)

/** The snippet without Zerive, and then `zerive init`, which has to give the snippet back. */
async function initialized({ config, build }: Tool): Promise<Fixture> {
  const fixture = new Fixture()
  fixture.write({
    'package.json': { type: 'module', scripts: { build }, dependencies: { zerive: '*' } },
    [config]: swap(snippet(config), /^.*\bzerive(\(\)| from).*\n/gm, '').trimStart(),
  })
  await fixture.run('zerive init')
  expect(await fixture.run('zerive init')).not.toMatch(/changed|created/i)
  expect(fixture.read(config)).toBe(snippet(config))
  return fixture
}

async function followsInWatch(fixture: Fixture, command: string, missesNewFiles = false): Promise<void> {
  const printed = fixture.start(command)
  await eventually(async () => expect(await fixture.output()).toEqual(OUTPUT))
  // Some tools write their output before they start to watch, and would miss a single edit.
  await eventually(() => {
    fixture.write(EDIT)
    return eventually(async () => expect((await fixture.output()).bytes).toBe(EDITED_BYTES), 5_000)
  })
  await recoversInWatch(fixture, printed, missesNewFiles)
}

/** An import of a file that is yet to be written fails the build, and writing the file mends it. */
async function recoversInWatch(
  fixture: Fixture,
  printed: () => string,
  missesNewFiles: boolean,
): Promise<void> {
  fixture.write({ 'src/level.ts': "export type { Level } from './later.js'" })
  await eventually(() => expect(printed()).toMatch(/ZR1002/))
  fixture.write({ 'src/later.ts': swap(EDIT['src/level.ts'], /f32/g, 'u8') })
  if (missesNewFiles) fixture.write({ 'src/level.ts': `${fixture.read('src/level.ts')}\n` })
  await eventually(async () => expect(await fixture.output()).toEqual(OUTPUT))
}

async function followsInCache(fixture: Fixture, build: string): Promise<void> {
  await fixture.run(build)
  expect(await fixture.output()).toEqual(OUTPUT)
  expect(readdirSync(fixture.path('cache'))).not.toEqual([])
  // The error must not outlive its cause, though no file that was read changes.
  fixture.write({ 'src/level.ts': "export type { Level } from './later.js'" })
  await expect(fixture.run(build)).rejects.toThrow(/ZR1\d{3}/)
  fixture.write({ 'src/later.ts': EDIT['src/level.ts'] })
  await fixture.run(build)
  expect((await fixture.output()).bytes).toBe(EDITED_BYTES)
  fixture.write({ 'src/later.ts': swap(EDIT['src/level.ts'], /f32/g, 'u8') })
  await fixture.run(build)
  expect(await fixture.output()).toEqual(OUTPUT)
}

describe.each(TOOLS)('$build', (tool) => {
  test('works after init, and keeps up with a type behind `import type` from one build to the next', async () => {
    const fixture = await initialized(tool)
    if (tool.cache) {
      fixture.write({ [tool.config]: withOption(fixture.read(tool.config), tool.cache) })
      return followsInCache(fixture, tool.build)
    }
    await fixture.run(tool.build)
    expect(await fixture.output()).toEqual(OUTPUT)
  })

  test('follows that type in watch mode', async () => {
    await followsInWatch(await initialized(tool), `${tool.build} --watch`, tool.missesNewFiles)
  })
})

test("tsdown's declarations are those of the user's code", async () => {
  const fixture = await initialized(TOOLS[1]!)
  await fixture.run('tsdown src/report.ts --dts')
  expect(fixture.read('dist/report.d.ts')).toMatch(/const Stations: .*Derived<Station\[\]>/)
})

const FILESYSTEM = "cache: { type: 'filesystem', cacheDirectory: process.cwd() + '/cache' }"

test.each(BUILDERS.filter(({ name }) => name.startsWith('webpack')))(
  'the filesystem cache of $name is never stale',
  async ({ configure, build }) => {
    const fixture = new Fixture()
    configure?.(fixture)
    fixture.write({ 'webpack.config.js': withOption(fixture.read('webpack.config.js'), FILESYSTEM) })
    await followsInCache(fixture, build)
  },
)

describe('zerive/loader', () => {
  function project(): Fixture {
    const fixture = new Fixture()
    const config = swap(
      snippet('webpack.config.js'),
      /^ {2}module:.*/m,
      '  module: { rules: [rule, strip] },',
    )
    fixture.write({
      'rule.js': snippet('rule.js'),
      'webpack.config.js': `import { rule } from './rule.js'
const strip = { test: /\\.ts$/, loader: 'esbuild-loader', options: { target: 'es2022' } }
${swap(withOption(config, FILESYSTEM), /^.*\bzerive(\(\)| from).*\n/gm, '')}`,
    })
    return fixture
  }

  test("is never stale in webpack's cache", () => followsInCache(project(), 'webpack --fail-on-warnings'))
  test('follows a type in watch mode', () => followsInWatch(project(), 'webpack --watch'))
})
