import { spawn } from 'node:child_process'
import { rmSync } from 'node:fs'
import ts from 'typescript'
import { expect, onTestFinished, test, vi } from 'vitest'
import { applyWithTypes } from '../../../transformer/hosts/ahead/copy.js'
import { ProjectService } from '../../../transformer/hosts/compile/service.js'
import { oneLine } from '../../../transformer/hosts/rewrite/one-line.js'
import { type Files, Sandbox, tsconfig } from '../sandbox.js'

const CLI = 'node_modules/zerive/dist/esm/packages/cli/main.js'
const level = (type: string) => ({ 'src/level.ts': `export type Level = import('zerive').${type}` })
const CELL = `import { Archive } from 'zerive'
import type { Level } from './level.js'

@Archive
export class Cell {
  level: Level = 7
}
`

function project(files: Files = {}) {
  const sandbox = new Sandbox({
    'tsconfig.json': tsconfig(),
    ...level('u8'),
    'src/cell.ts': CELL,
    'src/barrel.ts': "export * from './cell.js'",
    'src/main.ts': `import { toBytes } from 'zerive'
const { Cell } = await import('./barrel.js')
console.log(toBytes(Cell, new Cell()).join())`,
    ...files,
  })
  return { sandbox, generate: (...args: string[]) => sandbox.node(CLI, 'generate', ...args) }
}

test('an import of a copy ends as that of its source did', () => {
  const written = ['./cell', './cell.js', './cell.ts', '@/cell', './folder']
  const { sandbox, generate } = project({
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'src/folder/index.ts': "export * from '../cell.js'",
    'src/main.ts': written.map((name) => `import '${name}'`).join('\n'),
  })
  generate('src/main.ts')
  expect(sandbox.read('src/main.zerive.ts').match(/(?<=import ").*?(?=")/g)).toEqual([
    './cell.zerive',
    './cell.zerive.js',
    './cell.zerive.ts',
    './cell.zerive',
    './folder/index.zerive',
  ])
}, 120_000)

test('an entry leads to copies alone, and --check follows them', () => {
  const { sandbox, generate } = project()
  expect(generate('src/main.ts', '--check')).toMatchObject({
    status: 1,
    output: expect.stringContaining('main.zerive.ts is missing'),
  })
  expect(generate('src/main.ts').output).toBe(
    ['barrel', 'cell', 'main'].map((name) => `Wrote src/${name}.zerive.ts`).join('\n'),
  )
  expect(sandbox.node('--import', 'zerive/register', 'src/main.zerive.ts').output).toBe('7')
  expect(sandbox.read('src/cell.zerive.ts').split('\n')[5]).toBe(CELL.split('\n')[5])
  expect(generate('src/main.ts', '--check')).toEqual({ status: 0, output: '' })

  sandbox.write(level('u16'))
  rmSync(sandbox.path('src/barrel.ts'))
  sandbox.write({ 'src/main.ts': sandbox.read('src/main.ts').replace('barrel', 'cell') })
  expect(generate('src/main.ts', '--check')).toMatchObject({
    status: 1,
    output: expect.stringMatching(/cell\.zerive\.ts is out of date[^]*barrel\.zerive\.ts is left over/),
  })
}, 120_000)

test('a command runs with the copies, and its exit code is kept', () => {
  const { sandbox, generate } = project()
  const script = "process.exit(fs.existsSync('src/cell.zerive.ts') ? 3 : 4)"
  expect(generate('--', process.execPath, '-e', script).status).toBe(3)
  expect(sandbox.has('src/cell.zerive.ts')).toBe(false)
}, 60_000)

test("a file of the user's is not overwritten", () => {
  const { sandbox, generate } = project({ 'src/cell.zerive.ts': '// mine' })
  expect(generate('--', 'true')).toEqual({
    status: 1,
    output: expect.stringContaining('was not written by Zerive'),
  })
  expect(sandbox.read('src/cell.zerive.ts')).toBe('// mine')
}, 60_000)

test('--watch follows types, errors and new files, and keeps the replacements of angular.json', async () => {
  const theirs = { replace: 'src/a.ts', with: 'src/b.ts' }
  const build = {
    builder: '@angular/build:application',
    options: {},
    configurations: { x: { fileReplacements: [theirs] }, y: {} },
  }
  const { sandbox } = project({
    'angular.json': JSON.stringify({ projects: { a: { architect: { build } } } }, null, 2),
  })
  const child = spawn(process.execPath, [CLI, 'generate', '--watch'], {
    cwd: sandbox.root,
    stdio: 'ignore',
    timeout: 120_000,
  })
  onTestFinished(() => void child.kill())
  const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 50_000 })
  const lists = (...names: string[]) => {
    const ours = names.map((name) => ({ replace: `src/${name}.ts`, with: `src/${name}.zerive.ts` }))
    return eventually(() =>
      expect(JSON.parse(sandbox.read('angular.json')).projects.a.architect.build).toEqual({
        ...build,
        options: { fileReplacements: ours },
        configurations: { x: { fileReplacements: [theirs, ...ours] }, y: {} },
      }),
    )
  }
  await lists('cell')
  sandbox.write({ 'src/level.ts': 'export type Level = symbol' })
  await eventually(() => expect(sandbox.read('src/cell.zerive.ts')).toMatch(/throw new Error\(".*ZR1001/))
  sandbox.write(level('f32'))
  await eventually(() => expect(sandbox.read('src/cell.zerive.ts')).toContain('Float32'))
  sandbox.write({ 'src/other.ts': CELL, 'src/cell.ts': 'export class Cell {}' })
  await lists('other')
  expect(sandbox.has('src/cell.zerive.ts')).toBe(false)
}, 120_000)

test('generated code leaves each line of the user in its place', () => {
  const text = `import { Archive, derive, defineWrapper, With, type u8 } from 'zerive'
export const Pair = derive<{
  a: u8 // first
  b: \`x\`
}>() // 5
export const make = () => {
  return @Archive
    class { // 8
    a: u8 = 1
  }
}
@Archive({
  records: 'ordered',
})
export class Cell { // 15
  a: u8 = 1 // 16
}`
  const sandbox = new Sandbox({ 'tsconfig.json': tsconfig(), 'src/a.ts': text })
  const { output, diagnostics } = new ProjectService().transform(
    sandbox.path('src/a.ts'),
    text,
    applyWithTypes,
  )
  expect(diagnostics).toEqual([])
  const lines = output!.code.split('\n')
  for (const line of [5, 8, 15, 16]) expect(lines[line - 1]).toMatch(new RegExp(`// ${line}$`))
  expect(lines[6]).toBe('  return class')
  expect(ts.transpileModule(output!.code, { reportDiagnostics: true }).diagnostics).toEqual([])
}, 60_000)

test('an expression means the same on one line', () => {
  const expression =
    "(() => {\n  const a = 1 // one\n  const b = `x\n  y${a}\\\nz`\n  return [b, 'c\\\nd', /\\n/.source]\n})()"
  expect(oneLine(expression)).not.toContain('\n')
  expect(eval(oneLine(expression))).toEqual(['x\n  y1z', 'cd', '\\n'])
})
