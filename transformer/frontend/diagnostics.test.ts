// Each fixture ends with the exact errors that it must give. `UPDATE_ERRORS=1` rewrites those lines.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { formatDiagnostic } from '../hosts/compile/diagnostics.js'
import { createRewriter } from '../hosts/rewrite/rewriter.js'
import { programOf } from './fixtures/program.js'
import { problems } from './model/problems.js'

const folder = join(import.meta.dirname, 'fixtures/errors')
const names = readdirSync(folder)
const program = programOf(names.map((name) => join(folder, name)))
const rewriter = createRewriter(ts, program)
const EXPECTED = /^\/\/ \S+ - error .*\n(?:\/\/ {3}.*\n)*/gm

test.each(names)('%s', (name) => {
  const file = program.getSourceFile(join(folder, name))!
  const lines = rewriter(file)!.diagnostics.map(
    (each) => `${formatDiagnostic(each, folder).replace(/^/gm, '// ')}\n`,
  )
  if (process.env.UPDATE_ERRORS) {
    writeFileSync(file.fileName, `${file.text.replace(EXPECTED, '').trimEnd()}\n\n${lines.join('')}`)
  }
  expect(lines).toEqual(readFileSync(file.fileName, 'utf8').match(EXPECTED))
})

test('every code has a fixture, and a row in the docs', () => {
  const fixtures = names.map((name) => readFileSync(join(folder, name), 'utf8')).join()
  const docs = readFileSync(join(import.meta.dirname, '../../docs/errors.md'), 'utf8')
  for (const create of Object.values(problems)) {
    const { code } = (create as () => { code: number })()
    expect(fixtures).toContain(`ZR${code}`)
    expect(docs).toContain(`| ZR${code} `)
  }
})
