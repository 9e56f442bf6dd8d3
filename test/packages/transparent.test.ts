import { expect, test } from 'vitest'
import { run } from '../docs/project.js'
import { buildFiles, folder } from './project.js'

test('tree walkers, printers and template engines take a transparent view for the value', async () => {
  await buildFiles('transparent', ['check/transparent.ts'])
  const agreed = await run(folder, process.execPath, 'dist/transparent/check/transparent.js')
  expect(agreed.trim().split('\n')).toEqual([
    'unist-util-visit',
    'mdast-util-to-markdown',
    'mdast-util-to-hast',
    'astring',
    'handlebars',
    'mustache',
  ])
})
