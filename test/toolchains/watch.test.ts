import { expect, test, vi } from 'vitest'
import { BUILDERS, ZERIVE_BUILD } from './builders.js'
import { EDIT, EDITED_BYTES, REPORT } from './expected.js'
import { Fixture } from './fixture.js'

const eventually = (check: () => unknown, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 400 })

const gives = (fixture: Fixture, bytes: string) => async () =>
  expect((await fixture.output()).bytes).toBe(bytes)

test.each(BUILDERS)(
  '$name rebuilds when a type behind `import type` changes',
  async ({ configure, watch }) => {
    const fixture = new Fixture()
    configure?.(fixture)
    fixture.start(watch)
    await eventually(gives(fixture, REPORT.bytes))
    // Some tools write their output before they start to watch, and would miss a single edit.
    await eventually(() => {
      fixture.write(EDIT)
      return eventually(gives(fixture, EDITED_BYTES), 5_000)
    })
  },
)

test('zerive build --watch reports errors, recovers, and follows a tsconfig written for TypeScript 7', async () => {
  const fixture = new Fixture('module', { noEmitOnError: true, checkers: 2 })
  const printed = fixture.start(ZERIVE_BUILD.watch)
  await eventually(() => expect(printed()).toBe('Found 0 errors. Watching for file changes.\n'))

  fixture.write({ 'src/level.ts': 'export type Level = symbol' })
  await eventually(() => expect(printed()).toMatch(/error ZR1\d{3}[^]*Found \d+ errors?\. Watching.*\n$/))
  await gives(fixture, REPORT.bytes)()

  fixture.write(EDIT)
  await eventually(gives(fixture, EDITED_BYTES))

  fixture.write({ 'tsconfig.base.json': fixture.read('tsconfig.base.json').replace('"dist"', '"moved"') })
  await eventually(async () => expect((await fixture.output('node moved/main.js')).bytes).toBe(EDITED_BYTES))
})
