import MagicString from 'magic-string'
import { describe, expect, test } from 'vitest'
import type { LoaderContext } from '../../transformer/hosts/loaders/context.js'
import loader from '../../transformer/hosts/loaders/loader.js'
import withZerive from '../../transformer/hosts/loaders/next.js'
import { turbopackOptions } from '../../transformer/hosts/loaders/turbopack.js'
import { Sandbox, tsconfig } from './sandbox.js'

const MAIN = "import { derive } from 'zerive'\nimport type { Level } from './level.js'\nderive<Level>()\n"

function run(sandbox: Sandbox, text: string, { map, options = {} }: { map?: object; options?: object } = {}) {
  const found = { files: [] as string[], missing: [] as string[], result: [] as unknown[] }
  const context: LoaderContext = {
    resourcePath: sandbox.path('src/main.ts'),
    rootContext: sandbox.root,
    getOptions: () => options,
    addDependency: (file) => found.files.push(file),
    addMissingDependency: (file) => found.missing.push(file),
    emitWarning: (warning) => expect.fail(warning.message),
    emitError: (error) => expect.fail(error.message),
    callback: (...result) => (found.result = result),
  }
  loader.call(context, text, map)
  return found
}

describe('the loader', () => {
  test("maps through an earlier loader's map, and takes a tsconfig from the tool's root", () => {
    const sandbox = new Sandbox({
      'other.json': tsconfig(),
      'src/main.ts': MAIN,
      'src/level.ts': 'export type Level = string',
    })
    const earlier = new MagicString(MAIN).prepend('\n\n')
    const map = earlier.generateMap({ source: 'first.ts', includeContent: true, hires: true })
    const { files, result } = run(sandbox, earlier.toString(), { map, options: { tsconfig: 'other.json' } })
    expect(result).toMatchObject([
      null,
      expect.any(String),
      { sources: ['first.ts'], sourcesContent: [MAIN] },
    ])
    expect(files).toEqual(expect.arrayContaining([sandbox.path('other.json'), sandbox.path('src/level.ts')]))
  })

  test('names the files and packages that would mend an error', () => {
    const sandbox = new Sandbox({
      'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
      'src/main.ts': MAIN,
      'src/level.ts': `import type { A } from './a.js'
import type { B } from '@/b.js'
import type { C } from 'absent'
export type Level = [A, B, C]`,
    })
    const { missing, result } = run(sandbox, MAIN)
    expect(String(result[0])).toContain('ZR1002')
    const awaited = ['src/a.ts', 'src/b.ts', 'node_modules/absent/package.json']
    expect(missing).toEqual(expect.arrayContaining(awaited.map((name) => sandbox.path(name))))
    expect(missing.filter((file) => file.includes('level'))).toEqual([])
  })
})

describe('withZerive', () => {
  const ours = (options: object) => ({ loaders: [{ loader: 'zerive/loader', options }] })

  test('keeps a rule for the same files, and follows tsconfigPath', () => {
    const glob = '*.{ts,tsx,mts,cts}'
    const config = {
      typescript: { tsconfigPath: 'app.json' },
      turbopack: { root: '/', rules: { '*.svg': ['svg'], [glob]: ['theirs'] } },
    }
    expect(withZerive(config).turbopack).toMatchObject({
      root: '/',
      rules: { '*.svg': ['svg'], [glob]: [ours({ tsconfig: 'app.json' }), 'theirs'] },
    })
  })

  test.for([
    ['15.5.0', (rules: object) => ({ turbopack: { rules } })],
    ['15.1.0', (rules: object) => ({ experimental: { turbo: { rules } } })],
  ] as const)('writes rules as Next %s takes them', ([version, place]) => {
    const rules = { '*.svg': ['svg'], '*.gql.ts': { loaders: ['gql'], as: '*.js' } }
    expect(turbopackOptions({ experimental: { turbo: { rules } } }, {}, version)).toEqual(
      place({
        '*.svg': ['svg'],
        '*.gql.ts': { loaders: ['gql', ...ours({}).loaders], as: '*.js' },
        '*.{ts,tsx,mts,cts}': {
          foreign: false,
          development: { 'edge-light': false, default: ours({}) },
          default: ours({}),
        },
      }),
    )
  })

  test('takes a promise, and passes a function its arguments', async () => {
    const expected = { distDir: 'build', webpack: expect.any(Function) }
    expect(await withZerive(Promise.resolve({ distDir: 'build' }))).toMatchObject(expected)
    expect(withZerive((phase: string) => ({ distDir: phase }))('build')).toMatchObject(expected)
  })
})
