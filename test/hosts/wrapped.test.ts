// `Wrapped` names a wrapper only in a type, so generated code has to find the value by itself.
import { renameSync, rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { formatDiagnostic } from '../../transformer/hosts/compile/diagnostics.js'
import { build } from '../../transformer/hosts/tsc/build.js'
import { Sandbox, tsconfig } from './sandbox.js'

const wrappers = (stored: string) => `import { defineWrapper, type ${stored} } from 'zerive'
export const times = (n: number) => defineWrapper<number, ${stored}>({ into: (x) => x * n, from: (x) => x / n })
export const Twice = defineWrapper<number, ${stored}>({ into: (x) => x * 2, from: (x) => x / 2 })`

const MODEL = `import { Archive, derive, type Niche, type Niched, type Tag, type Wrapped } from 'zerive'
import { times, type Twice } from './wrappers.js'
const Thrice = times(3)
export const Fourfold = times(4)
export namespace Inner { export const Thrice = times(5) }
export interface Row {
  imported: Wrapped<number, typeof Twice>
  hidden: Wrapped<number, typeof Thrice>
  exported: Wrapped<number, typeof Fourfold>
  nested: Wrapped<number, typeof Inner.Thrice>
  flag: Wrapped<Tag<7, { on: Niched<boolean> }> | null, typeof Niche>
}
export const Row = derive<Row>()
@Archive export class Cell<T> { constructor(public row: Row, public extra: T) {} }`

const main = (from: string) => `import { derive, toBytes, type u8 } from 'zerive'
import { Cell, Row } from '${from}'
declare const console: { log(...args: unknown[]): void }
const row = { imported: 1, hidden: 1, exported: 1, nested: 1, flag: null }
console.log(toBytes(Row, row).join(), toBytes(derive<Cell<u8>>(), new Cell(row, 9)).join())`

const EXPECTED = '2,3,4,5,7,2 2,3,4,5,7,2,9'

function compile(sandbox: Sandbox, config = 'tsconfig.json') {
  expect(build(sandbox.path(config)).diagnostics.map((each) => formatDiagnostic(each, sandbox.root))).toEqual(
    [],
  )
}

test('CommonJS output finds each constant, and notices one that has changed', () => {
  const sandbox = new Sandbox({
    'package.json': { name: 'app', type: 'commonjs' },
    'tsconfig.json': tsconfig({ verbatimModuleSyntax: false }),
    'src/wrappers.ts': wrappers('u8'),
    'src/model.ts': MODEL,
    'src/main.ts': main('./model.js'),
  })
  compile(sandbox)
  expect(sandbox.run('dist/main.js')).toBe(EXPECTED)

  const model = sandbox.read('dist/model.js')
  sandbox.write({ 'src/wrappers.ts': wrappers('u16') })
  compile(sandbox)
  sandbox.write({ 'dist/model.js': model })
  expect(sandbox.run('dist/main.js')).toContain('another version of one of its wrappers')
})

test("a library's class keeps its marks and its wrappers in another package", () => {
  const sandbox = new Sandbox({
    'stage/package.json': { name: 'rows', type: 'module', exports: './dist/model.js' },
    'stage/tsconfig.json': tsconfig({ declaration: true }),
    'stage/src/wrappers.ts': wrappers('u8'),
    'stage/src/model.ts': MODEL,
    'tsconfig.json': tsconfig(),
    'src/main.ts': main('rows'),
  })
  compile(sandbox, 'stage/tsconfig.json')
  rmSync(sandbox.path('stage/src'), { recursive: true })
  renameSync(sandbox.path('stage'), sandbox.path('node_modules/rows'))
  compile(sandbox)
  expect(sandbox.run('dist/main.js')).toBe(EXPECTED)
})
