import { describe, expect, test } from 'vitest'
import { withZerive } from '../../../transformer/hosts/jest/config.js'
import { init } from '../../../transformer/init/index.js'
import { type Files, Sandbox } from '../sandbox.js'

/** Also checks that a second run has nothing to change. */
function initialized(files: Files) {
  const sandbox = new Sandbox(files)
  const outcomes = init(sandbox.root)
  const manual = outcomes.filter(({ kind }) => kind === 'manual')
  expect(init(sandbox.root).filter(({ kind }) => kind !== 'ready')).toEqual(manual)
  const json = (name: string) => JSON.parse(sandbox.read(name))
  return { sandbox, json, manual, summary: outcomes.map(({ kind, file }) => `${kind} ${file}`) }
}

const OURS = ['\\.(?:[cm]?ts|tsx)$', 'zerive/jest']
const BABEL = ['\\.[jt]sx?$', 'babel-jest']

describe('Jest', () => {
  // `«text»` marks what init adds.
  test.for<[string, string]>([
    [
      'jest.config.ts',
      `import type { Config } from 'jest';«\nimport { withZerive } from 'zerive/jest';»
const config: Config = { ...shared };
export default «withZerive(»config«)»; // why\n`,
    ],
    [
      'jest.config.cjs',
      `const nextJest = require("next/jest")«\nconst { withZerive } = require("zerive/jest")»
module.exports = «withZerive(»nextJest()({})«)»\n`,
    ],
    [
      'jest.config.mjs',
      `«import { withZerive } from 'zerive/jest'\n\n»export default «withZerive(»async () => ({})«)»\n`,
    ],
  ])('wraps the export of %s', ([name, marked]) => {
    const { sandbox, summary } = initialized({ [name]: marked.replace(/«[^»]*»/g, '') })
    expect(summary).toEqual([`changed ${name}`])
    expect(sandbox.read(name)).toBe(marked.replace(/[«»]/g, ''))
  })

  test.for([
    'export default async function () { return {} }',
    'module.exports = {}\nmodule.exports.preset = "ts-jest"',
    'export default {',
  ])('leaves alone: %s', (text) => {
    const { sandbox, summary } = initialized({ 'jest.config.js': text })
    expect(summary).toEqual(['manual jest.config.js'])
    expect(sandbox.read('jest.config.js')).toBe(text)
  })

  test.for<[object, string[][]]>([
    [{}, [OURS, BABEL]],
    [{ preset: 'ts-jest/presets/default-esm' }, [OURS]],
    [{ setupFiles: ['./own.js'] }, [OURS, BABEL]],
    [{ preset: './plain' }, [OURS, BABEL]],
    [{ preset: './compiling' }, [OURS]],
    [{ transform: { ts: '@swc/jest' } }, [OURS, ['ts', '@swc/jest']]],
  ])('puts its entry first in %j, and keeps the default where that applied', ([jest, entries]) => {
    const { sandbox, json } = initialized({
      'package.json': JSON.stringify(
        { scripts: { build: 'tsc' }, devDependencies: { 'jest-environment-jsdom': '*' }, jest },
        null,
        2,
      ),
      'plain/jest-preset.json': {},
      'compiling/jest-preset.cjs': 'module.exports = { transform: {} }',
    })
    const { jest: edited, scripts } = json('package.json')
    expect(Object.entries(edited.transform)).toEqual(entries)
    expect(edited.dependencyExtractor).toBe('zerive/jest')
    expect(scripts.build).toBe('zerive build')
    expect(withZerive({ ...jest, rootDir: sandbox.root })).toEqual({ ...edited, rootDir: sandbox.root })
  })

  test("finds the configs that scripts and projects name, and keeps the user's extractor", () => {
    const { json, summary } = initialized({
      'package.json': {
        scripts: { e2e: 'node --inspect ./node_modules/jest/bin/jest.js --config ./test/e2e.json' },
      },
      'test/e2e.json': { dependencyExtractor: './own.js', projects: [{}, '<rootDir>/api', 'packages/*'] },
      'test/api/jest.config.js': 'export default {}',
    })
    expect(summary).toEqual([
      'manual test/e2e.json',
      'changed test/e2e.json',
      'changed test/api/jest.config.js',
    ])
    expect(json('test/e2e.json').dependencyExtractor).toBe('./own.js')
    expect(Object.entries(json('test/e2e.json').projects[0].transform)).toEqual([OURS, BABEL])
  })

  test('adds no config that would hide a preset on the command line', () => {
    const { json, summary } = initialized({ 'package.json': { scripts: { test: 'jest --preset ts-jest' } } })
    expect(summary).toEqual(['manual package.json'])
    expect(json('package.json').jest).toBeUndefined()
  })
})

describe('Nest', () => {
  const manifest = (build = 'nest build') => ({ 'package.json': { scripts: { build } } })

  test('creates a config where there is none', () => {
    const { json, summary } = initialized(manifest())
    expect(summary).toEqual(['created nest-cli.json'])
    expect(json('nest-cli.json').compilerOptions.plugins).toEqual(['zerive/nest'])
  })

  test("joins the shared list of plugins, and each app's own", () => {
    const compilerOptions = { plugins: ['@nestjs/swagger'] }
    const { json } = initialized({
      ...manifest(),
      'nest-cli.json': { compilerOptions, projects: { api: { compilerOptions }, jobs: {} } },
    })
    const edited = { compilerOptions: { plugins: ['zerive/nest', '@nestjs/swagger'] } }
    expect(json('nest-cli.json')).toEqual({ ...edited, projects: { api: edited, jobs: {} } })
  })

  test('deletes the build info of each app, once, and not in a dry run', () => {
    const incremental = (outDir: string) => ({ compilerOptions: { incremental: true, outDir } })
    const records = ['dist/tsconfig.build.tsbuildinfo', 'out/jobs.tsbuildinfo']
    const written = Object.fromEntries(records.map((name) => [name, '{}']))
    const sandbox = new Sandbox({
      ...manifest(),
      ...written,
      'nest-cli.json': { projects: { jobs: { compilerOptions: { tsConfigPath: 'jobs.json' } } } },
      'tsconfig.build.json': incremental('dist'),
      'jobs.json': incremental('out'),
    })
    const left = () => records.filter((name) => sandbox.has(name))
    init(sandbox.root, { dryRun: true })
    expect(left()).toEqual(records)
    init(sandbox.root)
    expect(left()).toEqual([])
    sandbox.write(written)
    init(sandbox.root)
    expect(left()).toEqual(records)
  })

  test('gives the commands for the swc builder, and knows them again', () => {
    const config = { 'nest-cli.json': { sourceRoot: 'app', compilerOptions: { builder: 'swc' } } }
    const dev = 'zerive generate app/main.ts -- nest start --entryFile main.zerive --watch'
    expect(initialized({ ...manifest('nest start --watch'), ...config }).manual[0]?.lines).toEqual([dev])
    expect(initialized({ ...manifest(dev), ...config }).manual).toEqual([])
  })

  test.for<[string, string, object]>([
    ['swc', 'nest build', { builder: 'swc' }],
    ['swc', 'nest build -b swc', {}],
    ['rspack', 'nest build', { builder: { type: 'rspack' } }],
    ['webpack', 'nest build', { webpack: true }],
    ['webpack', 'nest start --webpack', {}],
  ])('says that the %s builder is not set up: %s, %j', ([builder, script, compilerOptions]) => {
    const { json, manual } = initialized({ ...manifest(script), 'nest-cli.json': { compilerOptions } })
    expect(manual.map(({ message }) => message)).toEqual([
      expect.stringContaining(`Nest's ${builder} builder`),
    ])
    expect(json('nest-cli.json')).toEqual({ compilerOptions })
  })
})
