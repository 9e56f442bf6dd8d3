// The cache, streams and packs lean on details of Node's `fetch` and sockets, which differ between its versions.
import { expect, test } from 'vitest'
import { root, run } from '../docs/project.js'
import { nodeOf } from './fixture.js'

const FOLDERS = ['test/http-cache/', 'test/stream/', 'test/pack/']

test('the tests of the cache, streams and packs pass on Node 24', { timeout: 600_000 }, async () => {
  const output = await run(
    root,
    nodeOf(24),
    'node_modules/vitest/vitest.mjs',
    'run',
    '--reporter=verbose',
    ...FOLDERS,
  )
  // Vitest is content if any one of its filters matches.
  for (const folder of FOLDERS) expect(output).toContain(`✓ ${folder}`)
})
