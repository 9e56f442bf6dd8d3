import { describe, expect, test } from 'vitest'
import { COMPILERS, diagnosticsOf, type Files, Project } from './tsc/project.js'

const SOURCES = {
  'src/station.ts': `import { Archive, derive, toBytes, type u8 } from 'zerive'
const find = (): u8 | null => 7
@Archive
class Station {
  static self = this
  level = find()
}
type Computed<T> = { [Key in keyof T]: T[Key] extends string ? never : T[Key] }
const Reading = derive<Computed<{ level: boolean | null }>>()
const list = (bytes: Uint8Array): string => Array.prototype.join.call(bytes)
export const bytes: string = [
  list(toBytes(Station, new Station())), list(toBytes(Reading, { level: true })), Station.self === Station,
].join(' ')`,
  'src/main.ts': `import { bytes } from './station.js'
declare const console: { log(text: string): void }
export const mixed = [1, 'a', bytes.length > 0]
console.log(bytes)`,
}
/** Both values keep their Option, whatever the tsconfig leaves unsaid. */
const PRINTED = '1,7 1,1 true'

const BASE = { skipLibCheck: true, outDir: 'dist' }
const MODERN = {
  ...BASE,
  target: 'es2022',
  lib: ['es2022'],
  module: 'node16',
  strict: true,
  rootDir: 'src',
  types: [],
}
const CLASSIC = {
  ...BASE,
  target: 'es2020',
  module: 'commonjs',
  moduleResolution: 'node',
  esModuleInterop: true,
  baseUrl: '.',
}
const LOOSE = { 'src/loose.ts': 'export function name(value) { return value + process.title }' }
const WRONG = {
  'src/wrong.ts': "export const é: { a: { b: number } } = { a: { b: '' } } as { a: { b: string } }",
}
const TYPES = { 'node_modules/@types/process/index.d.ts': 'declare var process: { title: string }' }
const HIDDEN = { 'src/hidden.ts': 'export const Hidden = class { private a = 1 }' }

/** Keeps the tools' own `@types` out of sight. */
const config = (options: object, rest: object = { include: ['src'] }): Files => ({
  'tsconfig.json': { compilerOptions: { typeRoots: ['node_modules/@types'], ...options }, ...rest },
})

const CASES: [string, Files][] = [
  ['the options of an ordinary TypeScript 5 project', { ...config(CLASSIC), ...LOOSE, ...TYPES }],
  [
    'target es5',
    config({
      ...CLASSIC,
      target: 'es5',
      lib: ['es2022'],
      downlevelIteration: true,
      esModuleInterop: false,
    }),
  ],
  ['no target, module or rootDir', config({ ...BASE, lib: ['es2022'] })],
  [
    'declarations, maps and build info',
    config({ ...MODERN, incremental: true, declaration: true, declarationMap: true, sourceMap: true }),
  ],
  ['a type error', { ...config(MODERN), ...WRONG }],
  ['a syntax error', { ...config(MODERN), 'src/wrong.ts': 'export const = 1' }],
  ['noEmitOnError', { ...config({ ...MODERN, noEmitOnError: true }), ...WRONG }],
  [
    'noEmit and an error in declarations',
    { ...config({ ...MODERN, noEmit: true, declaration: true }), ...HIDDEN },
  ],
  ['an error in declarations', { ...config({ ...MODERN, declaration: true }), ...HIDDEN }],
  ['an unknown option', config({ ...MODERN, strct: true })],
  ['no inputs', config(MODERN, { include: ['none'] })],
]

describe.each(COMPILERS)('TypeScript $version', ({ folder, version }) => {
  test.each(CASES)('zerive build gives what tsc gives for %s', (_, files) => {
    const [theirs, ours] = [0, 1].map(() => new Project(folder, { ...SOURCES, ...files })) as [
      Project,
      Project,
    ]
    const [expected, actual] = [theirs.tsc(), ours.zerive('build')]
    expect(diagnosticsOf(actual, ours)).toEqual(diagnosticsOf(expected, theirs))
    expect(actual.status).toBe(expected.status)
    const written = ours.files()
    expect(written).toEqual(theirs.files())
    const main = Object.keys(written).find((name) => name.endsWith('main.js'))
    if (!main) expect(actual.printed).toContain('No JavaScript was written: ')
    else if (actual.status === 0) expect(ours.node(main).printed).toBe(PRINTED)
  })

  test("Zerive's errors count, and noEmitOnError heeds them", () => {
    const faulty = "import { derive } from 'zerive'\nderive<{ a: symbol }>()"
    const project = new Project(folder, {
      ...SOURCES,
      ...config({ ...MODERN, noEmitOnError: true }),
      'src/faulty.ts': faulty,
    })
    expect(project.zerive('build')).toMatchObject({
      status: 1,
      printed: expect.stringMatching(/^src\/faulty.ts:2:\d+ - error ZR/),
    })
    expect(project.files()).not.toHaveProperty(['dist/main.js'])
  })

  test('a tsconfig that only TypeScript 6 accepts goes on building', () => {
    const project = new Project(folder, {
      ...SOURCES,
      ...config({ ...CLASSIC, rootDir: 'src', ignoreDeprecations: '6.0' }),
    })
    const { status, printed } = project.zerive('build')
    expect(printed).toMatch(
      version.startsWith('6.') ? /^$/ : /warning TS\d+[^]*Your TypeScript .* reports the above as errors/,
    )
    expect(status).toBe(0)
    expect(project.node('dist/main.js').printed).toBe(PRINTED)
  })

  if (!version.startsWith('5.')) return

  test('every host sees the global types and gives the same bytes, after init', async () => {
    const project = new Project(folder, {
      'package.json': { scripts: { build: 'tsc' } },
      ...config(CLASSIC),
      'node_modules/@types/sensor/index.d.ts': 'interface Sensor { on: boolean }',
      'src/station.ts': SOURCES['src/station.ts'],
      'src/main.ts': `import { derive, toBytes } from 'zerive'
import type * as stream from 'zerive/stream'
import { bytes } from './station'
export type Stream = typeof stream
console.log(bytes, toBytes(derive<Sensor>(), { on: true }).join())`,
      'bundle.cjs': `require('esbuild').build({
  entryPoints: ['src/main.ts'], outfile: 'bundle/main.js', bundle: true, target: 'es2022', plugins: [require('zerive/esbuild')()],
})`,
    })
    await project.run('zerive init && npm run build && node bundle.cjs')
    for (const args of [
      ['dist/main.js'],
      ['bundle/main.js'],
      ['--import', 'zerive/register', 'src/main.ts'],
    ]) {
      expect(project.node(...args).printed).toBe(`${PRINTED} 1`)
    }
  })
})
