// `npm test` leaves out the examples that have dependencies.
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { buildExample } from '../docs/example.js'
import { run } from '../docs/project.js'

test('examples/browser-data archives the data once, and prints its expected output', async () => {
  const project = await buildExample('browser-data')
  const expected = readFileSync(join(project, 'expected-output.txt'), 'utf8')
  const ask = (...args: string[]) => run(project, process.execPath, 'dist/main.js', ...args)
  const archivedAt = () => statSync(join(project, 'dist/compat.rkyv')).mtimeMs

  expect(await ask()).toBe(expected)
  const first = archivedAt()
  expect(await ask('--unchecked')).toBe(expected)
  await expect(ask('colour')).rejects.toThrow("There is no CSS property 'colour'")
  expect(archivedAt()).toBe(first)
})
