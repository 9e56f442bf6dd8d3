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

const ORDINARY = `
import { Archive, type u8 } from 'zerive'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
interface Link { id: u8; next?: Link }
enum Flags { Admin = 4096 }

@Archive export class Holder<T> { constructor(public held: T) {} }

@Archive({ records: 'ordered' }) export class Settings<T> {
  private either: (string | u8[] | { a: u8 } | { b: u8 })[] = ['a', [1], { b: 2 }]
  private sorted: \`\${'z' | 'a'}\${Digit}\` = 'z1'
  private code: \`\${'a' | 'b' | 'c'}\${Digit}\${Digit}\` = 'c12'
  private loose: unknown = { a: [null] }
  private json: Json = { z: 1, y: [true], x: null, w: 'w' }
  private link: Link = { id: 1, next: { id: 2 } }
  private headers: { host: string; [name: string]: string } = { host: 'h', z: 'z', y: 'y', x: 'x' }
  private named: Record<string, u8> & { n: u8 } = { z: 1, n: 2, a: 3 }
  private open: [u8, string?, ...boolean[]] = [1, 'a', true]
  private floats = new Map<number, Flags>([[0.5, Flags.Admin]])
  private pattern = /a/g
  parent?: Settings<T>
  passed: Holder<T>
  constructor(public own: T) { this.passed = new Holder(own) }
}

@Archive({ records: 'ordered' }) export class Ordered { keys: Record<string, u8> = { z: 1, y: 2, x: 3, w: 4 } }
@Archive export class Hashed { keys: Record<string, u8> = { z: 1, y: 2, x: 3, w: 4 }; next?: Hashed | string }
`

test("a library's classes keep their unions, JSON, rests and ordered records in another project", () => {
  const main = (from: string) => ({
    'tsconfig.json': tsconfig(),
    'src/main.ts': `${IMPORTS}
      import { Hashed, Ordered, Settings } from '${from}'
      @Archive class Child extends Ordered { more: Record<string, u16> = { z: 1, y: 2, x: 3, w: 4 } }
      @Archive({ records: 'ordered' }) class OrderedChild extends Hashed {}
      @Archive class App {
        settings: Settings<Record<string, u16>> = new Settings({ z: 1, y: 2, x: 3, w: 4 })
        all: (Ordered | Hashed | string)[] = [new Hashed(), new Ordered(), 'text']
        children: [Child, OrderedChild] = [new Child(), new OrderedChild()]
      }
      declare const console: { log(...args: unknown[]): void }
      const bytes = toBytes(App, new App())
      const back = fromBytes(App, bytes)
      console.log(bytes.join(), fingerprint(App), JSON.stringify(back))`,
  })
  const together = new Sandbox({ ...main('./model.js'), 'src/model.ts': ORDINARY })
  expect(compile(together)).toEqual([])
  const expected = together.run('dist/main.js')
  const inOrder = '{"z":1,"y":2,"x":3,"w":4}'
  for (const part of [
    `"own":${inOrder}`,
    '"either":["a",[1],{"b":2}],"sorted":"z1","code":"c12","loose":{"a":[null]}',
    '"json":{"z":1,"y":[true],"x":null,"w":"w"},"link":{"id":1,"next":{"id":2}}',
    '"headers":{"host":"h","z":"z","y":"y","x":"x"},"named":{"z":1,"n":2,"a":3},"open":[1,"a",true]',
    `{"keys":${inOrder}},"text"]`,
  ])
    expect(expected).toContain(part)

  const apart = new Sandbox(main('sensors'))
  publish(apart, ORDINARY)
  expect(compile(apart)).toEqual([])
  expect(apart.run('dist/main.js')).toBe(expected)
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
