import { rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { snippet, TOOLS } from '../fixture.js'
import { BYTES, eventually, initialized, level } from './station.js'

const COMPILER_OPTIONS = {
  module: 'nodenext',
  isolatedModules: true,
  declaration: true,
  removeComments: true,
  emitDecoratorMetadata: true,
  experimentalDecorators: true,
  target: 'ES2023',
  types: ['node', 'jest'],
  sourceMap: true,
  outDir: './dist',
  rootDir: '.',
  incremental: true,
  skipLibCheck: true,
  strict: true,
  paths: { '@app/*': ['./src/*'] },
}

/** The layout of `nest new`. Without `deleteOutDir`, the incremental build is the harder case. */
const PROJECT = {
  'package.json': {
    scripts: {
      build: 'nest build',
      start: 'nest start',
      test: 'NODE_OPTIONS=--experimental-vm-modules jest --cacheDirectory=.cache',
    },
  },
  'nest-cli.json': '{\n  "sourceRoot": "src"\n}\n',
  'jest.config.ts': `export default {
  testRegex: '.*\\\\.spec\\\\.ts$',
  transform: { '^.+\\\\.(t|j)s$': 'ts-jest' },
  moduleNameMapper: { '^@app/(.*)$': '<rootDir>/src/$1' },
};\n`,
  'tsconfig.json': { compilerOptions: COMPILER_OPTIONS },
  'tsconfig.build.json': {
    extends: './tsconfig.json',
    compilerOptions: { rootDir: './src' },
    include: ['src'],
    exclude: ['**/*spec.ts'],
  },
  'src/clock.ts': `import { Injectable } from '@nestjs/common'\n@Injectable()\nexport class Clock {}\n`,
  'src/station.ts': `import { Injectable, SetMetadata } from '@nestjs/common'
import { Archive, type u8 } from 'zerive'
import { Clock } from '@app/clock'
import type { Level } from './level'

@Injectable()
@Archive
@SetMetadata('role', 'model')
export class Station {
  id: u8 = 7
  level: Level = 3
  constructor(clock: Clock) {
    if (!(clock instanceof Clock)) throw new Error('not injected')
  }
}
`,
  'src/report.ts': `import { Module } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { fromBytes, toBytes } from 'zerive'
import { Clock } from './clock'
import { Station } from './station'

@Module({ providers: [Clock, Station] })
class AppModule {}

export async function report(): Promise<string> {
  const app = await NestFactory.createApplicationContext(AppModule, { logger: false })
  const bytes = toBytes(Station, app.get(Station))
  const read = fromBytes(Station, bytes)
  let stack = ''
  try {
    new Station(0)
  } catch (error) {
    stack = (error as Error).stack!
  }
  const facts = [Buffer.from(bytes).toString('hex'), read instanceof Station, Reflect.getMetadata('role', Station)]
  return \`\${facts.join(' ')} \${/station\\.ts:\\d+/.exec(stack)}\`
}
`,
  'src/main.ts': `import { report } from './report'\nvoid report().then(console.log)\n`,
  'src/report.spec.ts': `import { report } from './report'\ntest('reports', async () => console.log(await report()))\n`,
}

const reportOf = (type: keyof typeof BYTES): string => `${BYTES[type]} true model station.ts:13`
const UNFIT = { 'src/level.ts': 'export type Level = number | symbol\n' }

test('nest build, nest start and Jest give fresh bytes, beside the decorators of Nest', async () => {
  const fixture = await initialized(PROJECT)
  expect(JSON.parse(fixture.read('nest-cli.json'))).toEqual(JSON.parse(snippet('nest-cli.json')))
  expect(await fixture.run('npm run build && node --enable-source-maps dist/main.js')).toContain(
    reportOf('u8'),
  )
  expect(await fixture.run('npm test 2>&1')).toContain(reportOf('u8'))

  fixture.write(UNFIT)
  const failure = await fixture.run('npm run build').then(() => 'it built', String)
  expect(failure.match(/station\.ts.*ZR\d+/g)).toHaveLength(1)

  fixture.write(level('u16'))
  expect(await fixture.run('npm start')).toContain(reportOf('u16'))
  fixture.write(level('u32'))
  expect(await fixture.run('npm start')).toContain(reportOf('u32'))
})

test('nest start --watch follows a type, also in a .d.ts file, and outlives an error', async () => {
  const fixture = await initialized({
    ...PROJECT,
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, declaration: false } },
    'src/outer.d.ts': level('u16')['src/level.ts']!,
  })
  const printed = fixture.start('nest start --watch --preserveWatchOutput')
  const steps: [Record<string, string>, string][] = [
    [{}, reportOf('u8')],
    [UNFIT, 'Found 1 error'],
    [{ 'src/level.ts': "export type { Level } from './outer'\n" }, reportOf('u16')],
    [{ 'src/outer.d.ts': level('u32')['src/level.ts']! }, reportOf('u32')],
  ]
  for (const [files, expected] of steps) {
    fixture.write(files)
    await eventually(() => expect(printed()).toContain(expected))
  }
})

test('TypeScript 5 without `strict` keeps the Option of an inferred `T | null`, as Jest does', async () => {
  const fixture = await initialized({
    'package.json': PROJECT['package.json'],
    'tsconfig.json': {
      compilerOptions: { module: 'nodenext', outDir: 'dist', skipLibCheck: true, types: [] },
    },
    'src/main.ts': `import { Archive, toBytes } from 'zerive'
const find = (isThere: boolean) => (isThere ? isThere.valueOf() : null)
@Archive
class Lamp { isOn = find(true) }
console.log('bytes', toBytes(Lamp, new Lamp()).join())`,
  })
  rmSync(fixture.path('node_modules/typescript'))
  symlinkSync(join(TOOLS, 'typescript-5'), fixture.path('node_modules/typescript'), 'junction')
  expect(await fixture.run('npm start')).toContain('bytes 1,1')
})

test('a build that has only its record from before the plugin to go by says so, and the next is right', async () => {
  const fixture = await initialized(PROJECT)
  const edited = fixture.read('nest-cli.json')
  fixture.write({ 'nest-cli.json': PROJECT['nest-cli.json'] })
  await fixture.run('npm run build')
  fixture.write({ 'nest-cli.json': edited })
  await expect(fixture.run('npm run build')).rejects.toThrow(/old code for .*station\.ts/)
  expect(await fixture.run('npm start')).toContain(reportOf('u8'))
})
