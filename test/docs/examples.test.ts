// Each folder of examples/ has a tsconfig.json that builds dist/main.js, and an expected-output.txt.

import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { build, createProject, root, run } from './project.js'

const examples = readdirSync(join(root, 'examples'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)

test.for(examples)('examples/%s prints its expected output', async (name) => {
  const project = createProject()
  onTestFinished(() => rmSync(project, { recursive: true }))
  cpSync(join(root, 'examples', name), project, {
    recursive: true,
    filter: (path) => basename(path) !== 'dist',
  })

  await build(project)

  const output = await run(project, process.execPath, 'dist/main.js')
  expect(output).toBe(readFileSync(join(project, 'expected-output.txt'), 'utf8'))
})
