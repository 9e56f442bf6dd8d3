// Each folder of examples/ has a tsconfig.json that builds dist/main.js, and an expected-output.txt.
// `npm run test:packages` runs those that have dependencies.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildExample, hasDependencies } from './example.js'
import { root, run } from './project.js'

const examples = readdirSync(join(root, 'examples'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !hasDependencies(entry.name))
  .map((entry) => entry.name)

test.for(examples)('examples/%s prints its expected output', async (name) => {
  const project = await buildExample(name)
  const output = await run(project, process.execPath, 'dist/main.js')
  expect(output).toBe(readFileSync(join(project, 'expected-output.txt'), 'utf8'))
})
