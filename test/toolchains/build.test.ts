import { describe, expect, test } from 'vitest'
import { BUILDERS, CHECKERS } from './builders.js'
import { OUTPUT } from './expected.js'
import { Fixture, FLAVOURS } from './fixture.js'

describe.each(FLAVOURS)('$title', ({ type }) => {
  test.each(BUILDERS)('$name gives the same bytes and the same stack trace', async ({ configure, build }) => {
    const fixture = new Fixture(type)
    configure?.(fixture)
    await fixture.run(build)
    expect(await fixture.output()).toEqual(OUTPUT)
  })
})

test.each(CHECKERS)(
  '$name still reports type errors in a file that uses Zerive',
  async ({ configure, build }) => {
    const fixture = new Fixture()
    configure?.(fixture)
    fixture.write({ 'src/station.ts': `${fixture.read('src/station.ts')}export const wrong: string = 1\n` })
    await expect(fixture.run(build)).rejects.toThrow('TS2322')
  },
)
