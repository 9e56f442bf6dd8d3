import { renameSync, rmSync } from 'node:fs'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { build } from '../../transformer/hosts/tsc/build.js'
import { formatDiagnostic } from '../../transformer/hosts/compile/diagnostics.js'
import { Sandbox, tsconfig } from './sandbox.js'

const LIBRARY = `
import { Archive, AsBox, defineWrapper, Deserialize, Formula, Niche, Serialize, Skip, With } from 'zerive'
import type { Box, i32, u8, u16 } from 'zerive'

const Tenths = defineWrapper<number, i32>({ into: (value) => value * 10, from: (stored) => stored / 10 })

abstract class Scaled { abstract scale: u8 }
@Archive class Unit extends Scaled { symbol = "°C | 'q' $"; get scale() { return 10 } }

@Archive export class Reading {
  first: u8 = 1
  @With(Tenths) degrees = 21.5
  @With(Skip) note = 'fresh'
  private unit = new Unit()
  constructor(public last: u16 = 2) {}
}

@Archive export class Slot<T> extends Scaled {
  get scale() { return 1 }
  @With(AsBox) held: T
  @With(Niche) next: Box<Slot<T>> | null = null
  constructor(held: T) { super(); this.held = held }
}

@Formula export abstract class PointF { abstract x: u8; abstract y: u8 }
@Serialize<PointF>() @Deserialize<PointF>() export class Point { y = 4; x = 3 }
`

const APPLICATION = `
@Archive class Hot extends Reading { alarm = true }
@Archive class Report {
  reading = new Reading()
  either: Reading | Point = new Reading()
  hot = new Hot()
  slot: Slot<u16> = new Slot(7)
  point = new Point()
}
declare const console: { log(...args: unknown[]): void }
const bytes = toBytes(Report, new Report())
console.log(bytes.join(), fingerprint(Report), JSON.stringify(fromBytes(Report, bytes)))
`
const IMPORTS = `import { Archive, fingerprint, fromBytes, toBytes, type u16 } from 'zerive'`

function compile(sandbox: Sandbox, config = 'tsconfig.json') {
  return build(sandbox.path(config)).diagnostics.map((each) => formatDiagnostic(each, sandbox.root))
}

/** Builds the library, and installs it without its sources. */
function publish(sandbox: Sandbox, source: string, bundled = false) {
  sandbox.write({
    'stage/package.json': {
      name: 'sensors',
      type: 'module',
      exports: { types: './dist/index.d.ts', default: bundled ? './lib/all.js' : './dist/index.js' },
    },
    'stage/tsconfig.json': tsconfig({ declaration: true }),
    'stage/src/index.ts': `export * from './model.js'`,
    'stage/src/model.ts': source,
  })
  expect(compile(sandbox, 'stage/tsconfig.json')).toEqual([])
  if (bundled) {
    const outfile = sandbox.path('stage/lib/all.js')
    buildSync({
      entryPoints: [sandbox.path('stage/dist/index.js')],
      outfile,
      bundle: true,
      minify: true,
      format: 'esm',
      packages: 'external',
    })
    for (const script of ['index.js', 'model.js']) rmSync(sandbox.path(`stage/dist/${script}`))
  }
  rmSync(sandbox.path('stage/src'), { recursive: true })
  rmSync(sandbox.path('node_modules/sensors'), { recursive: true, force: true })
  renameSync(sandbox.path('stage'), sandbox.path('node_modules/sensors'))
}

const application = (from: string) => ({
  'tsconfig.json': tsconfig(),
  'src/main.ts': `${IMPORTS}\nimport { Point, Reading, Slot } from '${from}'\n${APPLICATION}`,
})

test("a library's classes give the bytes that their source gives, until it changes beneath compiled code", () => {
  const together = new Sandbox({ ...application('./model.js'), 'src/model.ts': LIBRARY })
  expect(compile(together)).toEqual([])
  const expected = together.run('dist/main.js')
  expect(expected).toContain('"degrees":21.5,"note":"fresh"')

  const apart = new Sandbox(application('sensors'))
  for (const bundled of [false, true]) {
    publish(apart, LIBRARY, bundled)
    expect(compile(apart)).toEqual([])
    expect(apart.run('dist/main.js')).toBe(expected)
  }

  publish(apart, LIBRARY.replace('first: u8', 'first: u16'))
  expect(apart.run('dist/main.js')).toMatch(
    /SetupError: Report was compiled against another version of Reading/,
  )
})

test('a class of a package that was built without Zerive is a build error', () => {
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'node_modules/plain/package.json': { name: 'plain' },
    'node_modules/plain/index.d.ts': 'export declare class Plain { x: number }',
    'src/main.ts': `import { Archive } from 'zerive'\nimport type { Plain } from 'plain'\n@Archive export class A { plain?: Plain }`,
  })
  expect(compile(sandbox)).toEqual([
    expect.stringContaining('ZR1008: A.plain uses the class Plain of a package that was not built'),
  ])
})

test.each([
  ['what it stores', 'defineWrapper<number, i32>(same)', 'defineWrapper<number, u8>(same)'],
  ['which wrapper it is', 'AsBox', 'Identity'],
])('a class that was not rebuilt after its wrapper changed in %s refuses to work', (_, before, after) => {
  const wrapper = (text: string) => `
    import { AsBox, defineWrapper, Identity, type i32, type u8 } from 'zerive'
    const same = { into: (value: number) => value, from: (value: number) => value }
    export const Stored = ${text}`
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    'src/wrapper.ts': wrapper(before),
    'src/main.ts': `
      import { Archive, toBytes, With } from 'zerive'
      import { Stored } from './wrapper.js'
      @Archive class Price { @With(Stored) amount = 1 }
      toBytes(Price, new Price())`,
  })
  expect(compile(sandbox)).toEqual([])
  expect(sandbox.run('dist/main.js')).toBe('')
  const stale = sandbox.read('dist/main.js')

  sandbox.write({ 'src/wrapper.ts': wrapper(after) })
  expect(compile(sandbox)).toEqual([])
  expect(sandbox.run('dist/main.js')).toBe('')
  sandbox.write({ 'dist/main.js': stale })
  expect(sandbox.run('dist/main.js')).toContain(
    'SetupError: Price was compiled against another version of one of its wrappers',
  )
})
