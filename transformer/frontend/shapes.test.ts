import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { showType } from '../../packages/schema/index.js'
import { programOf } from './fixtures/program.js'
import { analyze, createContext } from './index.js'

const path = join(import.meta.dirname, 'fixtures/shapes.ts')
const program = programOf([path])
const file = program.getSourceFile(path)!
const { calls, diagnostics } = analyze(createContext(ts, program), file)

test('the fixture has no errors', () => {
  const all = [...diagnostics, ...program.getSemanticDiagnostics(file)]
  expect(all.map((each) => each.messageText)).toEqual([])
  expect(calls).toHaveLength(file.text.match(/^derive</gm)!.length)
})

test.each(calls)('$name', ({ node, main }) => {
  const expected = /^ \/\/ (.*)/.exec(file.text.slice(node.end))![1]
  expect(showType(main!.type, () => true)).toBe(expected)
})
