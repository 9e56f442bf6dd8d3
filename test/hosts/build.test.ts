import { statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { build } from '../../transformer/hosts/tsc/build.js'
import { buildSolution } from '../../transformer/hosts/tsc/solution.js'
import { formatDiagnostic } from '../../transformer/hosts/compile/diagnostics.js'
import { EDIT, EDITED_OUTPUT, FAULTY, OUTPUT, SAMPLE } from './sample.js'
import { type Files, Sandbox, tsconfig } from './sandbox.js'

function project(options: object, files: Files = {}) {
  return new Sandbox({ ...SAMPLE, 'tsconfig.json': tsconfig({ sourceMap: true, ...options }), ...files })
}

function built(sandbox: Sandbox) {
  const { diagnostics, exitCode } = build(sandbox.path('tsconfig.json'))
  return { exitCode, messages: diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, sandbox.root)) }
}

const CLEAN = { exitCode: 0, messages: [] }
const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true }

test.each([
  ['module', { useDefineForClassFields: true, target: 'esnext', verbatimModuleSyntax: true }],
  ['commonjs', { useDefineForClassFields: false, target: 'es2015' }],
  ['module', { useDefineForClassFields: false, ...LEGACY }],
  ['commonjs', { useDefineForClassFields: true, ...LEGACY }],
])('gives the same bytes as %s with %j', (type, options) => {
  const sandbox = project({ ...options, declaration: true }, { 'package.json': { type } })
  expect(built(sandbox)).toEqual(CLEAN)
  expect(sandbox.run('dist/main.js')).toBe(OUTPUT)
  expect(sandbox.read('dist/reading.js')).not.toMatch(/__decorate|__esDecorate|__metadata|@Archive/)
  expect(sandbox.read('dist/point.d.ts')).toContain('constructor(x: z.i16, y: z.i16);')
})

test('reports type errors beside our own, and still emits', () => {
  const sandbox = project({}, { ...FAULTY, 'src/wrong.ts': `export const n: number = ''` })
  expect(built(sandbox)).toEqual({
    exitCode: 2,
    messages: [
      expect.stringMatching(/^src\/faulty\.ts:4:3 - error ZR1\d{3}: /),
      expect.stringMatching(/^src\/faulty\.ts:5:3 - error ZR1\d{3}: /),
      "src/wrong.ts:1:14 - error TS2322: Type 'string' is not assignable to type 'number'.",
    ],
  })
  expect(sandbox.run('dist/main.js')).toBe(OUTPUT)
})

test.each(['noEmit', 'noEmitOnError'])(
  'with %s, our errors are reported and nothing is written',
  (option) => {
    const sandbox = project({ [option]: true }, FAULTY)
    const { exitCode, messages } = built(sandbox)
    expect(messages).toHaveLength(2)
    expect(exitCode).not.toBe(0)
    expect(sandbox.has('dist')).toBe(false)
  },
)

test('an incremental build follows a distant type, and leaves the rest alone', () => {
  const sandbox = project({ composite: true })
  expect(built(sandbox)).toEqual(CLEAN)
  const written = () => statSync(sandbox.path('dist/point.js')).mtimeMs
  const before = written()
  sandbox.write(EDIT)
  expect(built(sandbox)).toEqual(CLEAN)
  expect(sandbox.run('dist/main.js')).toBe(EDITED_OUTPUT)
  expect(written()).toBe(before)
})

test("passes over TypeScript 7's own options and editions, but not over a misspelt one", () => {
  const sandbox = project({
    target: 'es2026',
    lib: ['ES2026'],
    checkers: 2,
    singleThreaded: true,
    strct: true,
    noEmit: true,
  })
  expect(built(sandbox).messages).toEqual([
    expect.stringMatching(/^tsconfig\.json:1:\d+ - error TS5025: .*'strct'/),
  ])
})

test.for<[string, object]>([
  ['`zerive build -b` builds the references', { files: [], references: [{ path: 'a' }] }],
  ['`zerive build -b` builds the references', { include: ['none'], references: [{ path: 'a' }] }],
  ['match no file', { extends: './a/tsconfig.json', files: [], include: [] }],
  ['sets "noEmit"', tsconfig({ noEmit: true })],
  ['sets "emitDeclarationOnly"', tsconfig({ declaration: true, emitDeclarationOnly: true })],
  ['has only declaration files', tsconfig({}, { files: ['src/b.d.ts'] })],
])('says why it wrote no JavaScript: %s (%#)', ([reason, config]) => {
  const sandbox = new Sandbox({
    'tsconfig.json': config,
    'a/tsconfig.json': tsconfig({ composite: true }),
    'src/a.ts': '',
    'src/b.d.ts': '',
  })
  expect(build(sandbox.path('tsconfig.json'))).toMatchObject({
    exitCode: 0,
    notes: [expect.stringContaining(reason)],
  })
})

test('with -b, says so only if no project writes JavaScript', () => {
  const sandbox = new Sandbox({
    'tsconfig.json': { files: [], references: [{ path: 'a' }] },
    'a/tsconfig.json': tsconfig({ noEmit: true }),
    'a/src/a.ts': '',
    'b/tsconfig.json': tsconfig(),
    'b/src/b.ts': '',
  })
  const top = sandbox.path('tsconfig.json')
  expect(buildSolution([top]).notes).toEqual([expect.stringMatching(/a.tsconfig\.json sets "noEmit"/)])
  expect(buildSolution([top, sandbox.path('b/tsconfig.json')])).toEqual({
    exitCode: 0,
    diagnostics: [],
    notes: [],
  })
})
