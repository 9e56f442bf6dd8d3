// What the tests of Bun, Deno, Wrangler and Angular share.
import { rmSync } from 'node:fs'
import { expect, vi } from 'vitest'
import { EDIT, EDITED_BYTES, REPORT } from '../expected.js'
import { Fixture } from '../fixture.js'

export const eventually = <T>(check: () => T, timeout = 90_000) =>
  vi.waitFor(check, { timeout, interval: 250 })

/** The fixture's sources in a tool's own layout. */
export function projectOf(files: Readonly<Record<string, string | object>>): Fixture {
  const fixture = new Fixture()
  for (const name of ['package.json', 'tsconfig.json', 'tsconfig.base.json']) rmSync(fixture.path(name))
  fixture.write(files)
  return fixture
}

/** Also checks that a second run has nothing to do. */
export async function initialize(fixture: Fixture): Promise<void> {
  await fixture.run('zerive init')
  expect(await fixture.run('zerive init')).toMatch(/^(Already set up.*\n)+$/)
}

/** `current` gives text with the latest bytes in it. A watcher may start late and miss a single edit. */
export async function followsEdit(fixture: Fixture, current: () => string | Promise<string>): Promise<void> {
  await eventually(async () => expect(await current()).toContain(REPORT.bytes))
  await eventually(() => {
    fixture.write(EDIT)
    return eventually(async () => expect(await current()).toContain(EDITED_BYTES), 15_000)
  })
}
