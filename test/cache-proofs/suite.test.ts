import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createCachedClient } from 'zerive/http-cache'
import { temporaryFolder } from '../http-cache/site.js'
import { runSuite } from './suite.js'

const page = readFileSync(new URL('../../docs/http-cache.md', import.meta.url), 'utf8')
const section = page.slice(page.indexOf('\n## Conformance'))

test('http-cache-tests fails only where the manual says, and has the counts that it gives', async () => {
  const results = await runSuite(createCachedClient({ dir: temporaryFolder() }).fetch)
  const failed = results.filter(({ kind, passed }) => kind !== 'check' && !passed)
  const cells = section.match(/^\|[^|]*/gm)!.join()
  const listed = Array.from(cells.matchAll(/`(.+?)`/g), ([, id]) => id)
  expect(failed.filter(({ id }) => !listed.includes(id))).toEqual([])
  expect(failed.map(({ id }) => id).sort()).toEqual(listed.sort())

  for (const [kind, bestBrowser] of [
    ['required', 126],
    ['optimal', 49],
  ] as const) {
    const all = results.filter((each) => each.kind === kind)
    const passed = all.filter((each) => each.passed).length
    expect(passed).toBeGreaterThan(bestBrowser)
    expect(section.replaceAll('\n', ' ')).toContain(`${passed} of the ${all.length} ${kind}`)
  }
})
