// The snapshots make a change to an emitter show in the diff. Other tests judge what the code does.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { programOf } from '../frontend/fixtures/program.js'
import { createRewriter } from '../hosts/rewrite/rewriter.js'

const folder = join(import.meta.dirname, 'fixtures')
const names = readdirSync(folder).filter((name) => name.endsWith('.ts'))
const program = programOf(names.map((name) => join(folder, name)))
const rewriter = createRewriter(ts, program)

test.each(names)('%s', async (name) => {
  const { classes, calls, diagnostics } = rewriter(program.getSourceFile(join(folder, name))!)!
  expect(diagnostics).toEqual([])
  const text = [...classes, ...calls].map((each) => `${each.text}\n`).join('\n')
  await expect(text).toMatchFileSnapshot(join(folder, name.replace('.ts', '.snap')))
})
