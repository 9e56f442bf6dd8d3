import { describe, expect, test } from 'vitest'
import { OUTPUT } from './expected.js'
import { Fixture, FLAVOURS, nodeOf, snippet, swap } from './fixture.js'

describe.each([20, 24])('zerive/register on Node %i', (major) => {
  const start = swap(snippet('start.sh'), /^node/, nodeOf(major))

  test.each(FLAVOURS)('runs $title, with source maps on', async ({ type }) => {
    expect(await new Fixture(type).output(start)).toEqual(OUTPUT)
  })

  test.each(FLAVOURS)('resolves `paths` and mixes formats in $title', async ({ type }) => {
    const fixture = new Fixture(type)
    fixture.add('node')
    expect(await fixture.run(swap(start, 'main.ts', 'imports.ts'))).toBe('2 3 4 2 4\n')
  })

  test("stops at Zerive's errors", async () => {
    const fixture = new Fixture()
    fixture.write({ 'src/level.ts': 'export type Level = symbol' })
    await expect(fixture.run(start)).rejects.toThrow(/src\/\w+\.ts:\d+:\d+ - error ZR1\d{3}/)
  })
})
