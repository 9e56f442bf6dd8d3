import { expect, test } from 'vitest'
import { type Fixture, snippet } from '../fixture.js'
import { BYTES, eventually, initialized, level } from './station.js'

const SOURCES = {
  'src/station.ts': `import { Archive, derive, type u8 } from 'zerive'
import type { Level } from './level'

@Archive
export class Station {
  id: u8 = 7
  level: Level = 3
  fail(): never {
    throw new Error('on purpose')
  }
  unused(): number {
    return 1
  }
}
export const Pair = derive<{ id: u8; level: Level }>()
export function lazy() {
  return derive<{ id: u8; level: Level }>()
}
`,
  'src/station.test.ts': `import { fromBytes, toBytes } from 'zerive'
import { lazy, Pair, Station } from './station'

test('round trip', () => {
  const bytes = toBytes(Station, new Station())
  expect(fromBytes(Station, bytes)).toEqual(new Station())
  expect(toBytes(Pair, { id: 7, level: 3 })).toEqual(toBytes(lazy(), { id: 7, level: 3 }))
  console.log(\`bytes \${Buffer.from(bytes).toString('hex')}.\`)
  try {
    new Station().fail()
  } catch (error) {
    console.log((error as Error).stack)
  }
})
`,
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2020',
      module: 'preserve',
      strict: true,
      skipLibCheck: true,
      types: ['jest', 'node'],
    },
  },
}

const manifest = (rest: object = {}, test = 'jest'): object => ({ scripts: { test }, ...rest })
const BABEL = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
}
const ESM = 'NODE_OPTIONS=--experimental-vm-modules jest'

const PROJECTS: Record<string, Record<string, string | object>> = {
  "ts-jest's preset, in package.json": { 'package.json': manifest({ jest: { preset: 'ts-jest' } }) },
  'ts-jest, as ES modules': {
    'package.json': manifest({ type: 'module' }, ESM),
    'jest.config.ts': `import { createDefaultEsmPreset } from 'ts-jest'\nexport default { ...createDefaultEsmPreset() }\n`,
  },
  '@swc/jest': {
    'package.json': manifest(),
    'jest.config.json': { transform: { '^.+\\.(t|j)sx?$': '@swc/jest' } },
  },
  'Babel, with no config for Jest': { 'package.json': manifest(), 'babel.config.json': BABEL },
  'Babel, as ES modules': {
    'package.json': manifest({ type: 'module' }, ESM),
    'jest.config.js': `export default { extensionsToTreatAsEsm: ['.ts'] }\n`,
    'babel.config.json': BABEL,
  },
  'next/jest': {
    'package.json': manifest(),
    'app/page.tsx': 'export default function Page() { return null }',
    'jest.config.js': `const nextJest = require('next/jest')\nmodule.exports = nextJest({ dir: './' })({})\n`,
  },
}

const jest = (fixture: Fixture, flags = ''): Promise<string> =>
  fixture.run(`NEXT_TELEMETRY_DISABLED=1 npm test -- --cacheDirectory=.cache --no-watchman ${flags} 2>&1`)

interface Range {
  start: { line: number }
}
interface Coverage {
  statementMap: Record<string, Range>
  fnMap: Record<string, { loc: Range }>
  s: Record<string, number>
  f: Record<string, number>
  b: Record<string, number[]>
}

function coverageOf(fixture: Fixture) {
  const report = JSON.parse(fixture.read('coverage/coverage-final.json')) as Record<string, Coverage>
  const { statementMap, fnMap, s, f, b } = report[fixture.path('src/station.ts')]!
  const missed = (counts: Record<string, number>): string[] =>
    Object.keys(counts).filter((key) => !counts[key])
  return {
    lines: missed(s).map((key) => statementMap[key]!.start.line),
    functions: missed(f).map((key) => fnMap[key]!.loc.start.line),
    branches: Object.values(b).flat(),
    functionCount: Object.keys(f).length,
  }
}

test.each(Object.keys(PROJECTS))('%s: bytes, stack, cache and coverage', async (name) => {
  const fixture = await initialized({ ...SOURCES, ...PROJECTS[name] })
  const printed = await jest(fixture, '--coverage --coverageProvider=v8')
  expect(printed).toContain(`bytes ${BYTES.u8}.`)
  expect(printed).toMatch(/Station\.fail \(.*station\.ts:9:11\)/)
  const v8 = coverageOf(fixture)
  expect(v8.lines).toEqual([12, 13])
  expect(v8.functions).toEqual([11])
  expect(v8.branches).not.toContain(0)

  fixture.write(level('u16'))
  expect(await jest(fixture)).toContain(`bytes ${BYTES.u16}.`)

  expect(await jest(fixture, '--coverage')).toMatch(/Station\.fail \(.*station\.ts:9:11\)/)
  const { functionCount, ...missed } = coverageOf(fixture)
  expect(missed).toEqual({ lines: [12], functions: [11], branches: [] })
  // With a constructor, where fields are lowered.
  expect([3, 4]).toContain(functionCount)
})

test("ts-jest reports type errors as before, and Zerive's errors fail the test", async () => {
  const fixture = await initialized({
    ...SOURCES,
    'package.json': manifest(),
    'jest.config.js': snippet('jest.config.js')
      .replace(/.*zerive\/jest.*\n/, '')
      .replace(/withZerive\((.*)\)/, '$1'),
    'src/typed.test.ts': `import { derive, toBytes } from 'zerive'\ntoBytes(derive<string>(), 1)\n`,
    'src/unfit.test.ts': `import { derive } from 'zerive'\n\nderive<symbol>()\n`,
  })
  expect(fixture.read('jest.config.js').trim()).toBe(snippet('jest.config.js').trim())
  const printed = await jest(fixture, '-i').then(String, String)
  expect(printed).toMatch(/typed\.test\.ts\S*:\S*2\S*:.*TS2(345|769)/)
  expect(printed).toMatch(/unfit\.test\.ts:3:\d+ - error ZR/)
  expect(printed).toContain('2 failed, 1 passed')
})

test.each(['--watch', '--watchAll --runInBand'])('%s follows a type behind `import type`', async (flags) => {
  const fixture = await initialized({ ...SOURCES, ...PROJECTS['@swc/jest'], '.gitignore': '.cache' })
  await fixture.run('git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a')
  const printed = fixture.start(
    `jest --no-watchman --cacheDirectory=../${fixture.root.split('-').at(-1)} ${flags}`,
  )
  await eventually(() => expect(printed()).toMatch(/No tests found related|Ran all test suites/))
  for (const [index, type] of (['u16', 'u32'] as const).entries()) {
    fixture.write(level(type))
    await eventually(() => expect(printed()).toContain(`bytes ${BYTES[type]}.`))
    await eventually(() => expect(printed().split('Ran all test suites').length).toBeGreaterThan(index + 1))
  }
})

test('an environment without TextEncoder, as jsdom is, gets one', async () => {
  const fixture = await initialized({
    ...SOURCES,
    'package.json': manifest(),
    'jest.config.js': "module.exports = { transform: { ts$: '@swc/jest' }, testEnvironment: './bare.js' }\n",
    'bare.js': `module.exports = class extends require('jest-environment-node').TestEnvironment {
  constructor(...given) {
    super(...given)
    delete this.global.TextEncoder
    delete this.global.TextDecoder
  }
}`,
  })
  expect(await jest(fixture)).toContain(`bytes ${BYTES.u8}.`)
})
