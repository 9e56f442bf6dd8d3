// A small model for the tests of Jest, Nest and components, whose bytes hang on a type in another file.
import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, vi } from 'vitest'
import { Fixture, TOOLS } from '../fixture.js'

export const level = (type: string): Record<string, string> => ({
  'src/level.ts': `import type { ${type} } from 'zerive'\nexport type Level = ${type}\n`,
})

/** `{ id: 7, level: 3 }`, with a `u8` for the id. */
export const BYTES = { u8: '0703', u16: '07000300', u32: '0700000003000000' }

export const eventually = <T>(check: () => T): Promise<T> =>
  vi.waitFor(check, { timeout: 90_000, interval: 100 })

/** A project of these files alone, after `zerive init`. A second run must change nothing. */
export async function initialized(files: Readonly<Record<string, string | object>>): Promise<Fixture> {
  const fixture = new Fixture()
  for (const name of ['src', 'tsconfig.base.json']) rmSync(fixture.path(name), { recursive: true })
  // The project above has TypeScript 7, which neither ts-jest nor Nest can use.
  mkdirSync(fixture.path('node_modules'))
  symlinkSync(join(TOOLS, 'typescript'), fixture.path('node_modules/typescript'), 'junction')
  fixture.write({ ...level('u8'), ...files })
  const contents = (): string[] => Object.keys(files).map((name) => fixture.read(name))
  await fixture.run('zerive init')
  const first = contents()
  expect(await fixture.run('zerive init')).not.toMatch(/^(changed|created)/im)
  expect(contents()).toEqual(first)
  return fixture
}
