import { statSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { COMPILERS, diagnosticsOf, type Files, Project } from './tsc/project.js'

function config(references: string[], options: object = {}): object {
  const compilerOptions = {
    composite: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'node16',
    strict: true,
    skipLibCheck: true,
    types: [],
    rootDir: 'src',
    outDir: 'dist',
    ...options,
  }
  return { compilerOptions, include: ['src'], references: references.map((name) => ({ path: `../${name}` })) }
}

const level = (type: string): Files => ({
  'units/src/level.ts': `import type { ${type} } from 'zerive'\nexport type Level = ${type}`,
})

/** `app` reaches `Level` through `model`, whose declarations do not change with it. */
const SOLUTION: Files = {
  'package.json': { scripts: { build: 'tsc -b' } },
  'tsconfig.json': { files: [], references: [{ path: 'app' }, { path: 'model' }, { path: 'other' }] },
  'units/tsconfig.json': config([]),
  ...level('u8'),
  'model/tsconfig.json': config(['units']),
  'model/src/sensor.ts':
    "import type { Level } from '../../units/dist/level.js'\nexport interface Sensor { level: Level }",
  'model/src/station.ts':
    "import { Archive, type u8 } from 'zerive'\n@Archive\nexport class Station { private id: u8 = 1 }",
  'app/tsconfig.json': config(['model']),
  'app/src/station.ts': `import { derive, toBytes } from 'zerive'
import type { Sensor } from '../../model/dist/sensor.js'
import { Station } from '../../model/dist/station.js'
declare const console: { log(...values: unknown[]): void }
console.log(toBytes(derive<Sensor>(), { level: 7 }).join(), toBytes(derive<{ at: Station }>(), { at: new Station() }).join())`,
  'other/tsconfig.json': config([]),
  'other/src/index.ts': 'export const other = 1',
}
const WIDER_ID = { 'model/src/station.ts': String(SOLUTION['model/src/station.ts']).replaceAll('u8', 'u16') }

const output = (project: Project): string => project.node('app/dist/station.js').printed

describe.each(COMPILERS)('TypeScript $version', ({ folder }) => {
  test.each<[string, Files]>([
    ['references out of order', {}],
    ['an error upstream', { 'units/src/wrong.ts': "export const n: number = ''" }],
    ['a circle', { 'units/tsconfig.json': config(['app']) }],
    ['a missing reference', { 'other/tsconfig.json': config(['none']) }],
  ])('zerive build -b gives what tsc -b gives for %s', (_, files) => {
    const [theirs, ours] = [0, 1].map(() => new Project(folder, { ...SOLUTION, ...files })) as [
      Project,
      Project,
    ]
    const [expected, actual] = [theirs.tsc('-b'), ours.zerive('build', '-b')]
    expect(diagnosticsOf(actual, ours)).toEqual(diagnosticsOf(expected, theirs))
    expect(actual.status).toBe(expected.status)
    expect(ours.files()).toEqual(theirs.files())
  })

  test('after tsc -b and init, the build is never stale, and passes over what is up to date', async () => {
    const project = new Project(folder, SOLUTION)
    expect(project.tsc('-b').status).toBe(0)
    await project.run('zerive init && npm run build')
    expect(output(project)).toBe('7 1')
    expect(project.zerive('build', '-b', '--verbose').printed.match(/is up to date/g)).toHaveLength(4)

    const written = (): number => statSync(project.path('other/dist/index.js')).mtimeMs
    const before = written()
    const rebuilt = (files: Files): string => {
      project.write(files)
      expect(project.zerive('build', '-b')).toEqual({ status: 0, printed: '' })
      return output(project)
    }
    expect(rebuilt(level('u16'))).toBe('7,0 1')
    // The declarations of a private field have no type.
    expect(rebuilt(WIDER_ID)).toBe('7,0 1,0')
    expect(written()).toBe(before)

    project.write({ 'units/src/level.ts': 'export type Level = symbol' })
    for (const _ of ['first', 'again']) {
      const { status, printed } = project.zerive('build', '-b', 'app')
      expect(printed).toContain('error ZR')
      expect(status).not.toBe(0)
    }
    expect(rebuilt(level('u32'))).toBe('7,0,0,0 1,0')
    project.tsc('-b', '--force')
    expect(rebuilt({})).toBe('7,0,0,0 1,0')
  })

  test('a type that is inferred upstream has the same bytes with every compiler', () => {
    const inferred = (type: string): Files => ({
      'units/src/level.ts': `const find = (): ${type} => true
const kinds = ['zulu', 'alpha'] as const
export const sample = { kind: kinds[Number(find())]!, on: find() }`,
    })
    const project = new Project(folder, {
      'units/tsconfig.json': config([], { strict: undefined }),
      ...inferred('boolean | null'),
      'app/tsconfig.json': config(['units'], { strict: undefined }),
      'app/src/station.ts': `import { derive, toBytes } from 'zerive'
import type { sample } from '../../units/dist/level.js'
declare const console: { log(...values: unknown[]): void }
console.log(toBytes(derive<typeof sample>(), { kind: 'zulu', on: true }).join())`,
    })
    const built = (): string => project.zerive('build', '-b', 'app').printed + output(project)
    expect(built()).toBe('0,1,1')
    expect(project.zerive('build', '-b', 'app', '--verbose').printed.match(/is up to date/g)).toHaveLength(2)
    project.write(inferred('boolean'))
    expect(built()).toBe('0,1')
  })

  test.each([['-b'], ['-p other']])(
    'zerive build %s --watch follows types, errors and new files',
    async (mode) => {
      const isSolution = mode === '-b'
      const alone = {
        'other/src/level.ts': String(level('u8')['units/src/level.ts']),
        'other/src/station.ts': `import { derive, toBytes } from 'zerive'
import type { Level } from './level.js'
declare const console: { log(...values: unknown[]): void }
console.log(toBytes(derive<Level>(), 7).join(), 1)`,
      }
      const project = new Project(folder, { ...SOLUTION, ...(!isSolution && alone) })
      const [source, script] = isSolution ? ['units/src/level.ts', 'app'] : ['other/src/level.ts', 'other']
      const printed = project.start(`zerive build ${mode} --watch`)
      const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 60_000, interval: 300 })
      const ends = (text: RegExp) => eventually(() => expect(printed()).toMatch(text))
      const bytes = (): string => project.node(`${script}/dist/station.js`).printed
      await ends(/^Found 0 errors.*\n$/)
      expect(bytes()).toBe('7 1')
      project.write({ [source]: 'export type Level = symbol' })
      await ends(/error ZR[^]*Found [1-9].*\n$/)
      project.write({ [source]: String(level('u16')['units/src/level.ts']) })
      await ends(/Found 0 errors.*\n$/)
      expect(bytes()).toBe('7,0 1')
      project.write({ 'other/src/new.ts': 'export const added = 1' })
      await eventually(() => expect(project.read('other/dist/new.js')).toContain('added'))
    },
  )
})
