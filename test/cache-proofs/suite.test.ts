import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createCachedClient } from 'zerive/http-cache'
import { temporaryFolder } from '../http-cache/site.js'
import { browserResults, runSuite, type Result } from './suite.js'

const page = readFileSync(new URL('../../docs/http-cache.md', import.meta.url), 'utf8')
const section = page.slice(page.indexOf('\n## Conformance'))

test('http-cache-tests fails only where the manual says, and has the counts that it gives', async () => {
  const results = await runSuite(createCachedClient({ dir: temporaryFolder() }).fetch)
  const failed = results.filter(({ kind, passed }) => kind !== 'check' && !passed)
  const cells = section.match(/^\|[^|]*/gm)!.join()
  const listed = Array.from(cells.matchAll(/`(.+?)`/g), ([, id]) => id)
  expect(failed.filter(({ id }) => !listed.includes(id))).toEqual([])
  expect(failed.map(({ id }) => id).sort()).toEqual(listed.sort())

  const text = section.replaceAll('\n', ' ')
  const browsers = await browserResults()
  const best = ['required', 'optimal'].map((kind) => {
    const passesIn = (all: Result[]) => all.filter((each) => each.kind === kind && each.passed).length
    const total = results.filter((each) => each.kind === kind).length
    const bestBrowser = Math.max(...browsers.map(passesIn))
    expect(passesIn(results)).toBeGreaterThan(bestBrowser)
    expect(text).toContain(`${passesIn(results)} of the ${total} ${kind}`)
    return bestBrowser
  })
  expect(text).toContain(`are ${best.join(' and ')}`)
})
