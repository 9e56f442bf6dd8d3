import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { PATCHERS } from './builders.js'
import { EDIT, EDITED_BYTES, OUTPUT } from './expected.js'
import { Fixture } from './fixture.js'

describe.each(PATCHERS)('$name', ({ configure, build, version }) => {
  test('writes nothing on our errors under noEmitOnError, and is never stale when incremental', async () => {
    const fixture = new Fixture('module', { incremental: true, noEmitOnError: true })
    configure?.(fixture)
    expect(await fixture.run(`${build} --version`)).toMatch(version)

    const level = fixture.read('src/level.ts')
    fixture.write({ 'src/level.ts': 'export type Level = number | symbol' })
    await expect(fixture.run(build)).rejects.toThrow(/ZR1\d{3}/)
    expect(existsSync(fixture.path('dist'))).toBe(false)

    fixture.write({ 'src/level.ts': level })
    await fixture.run(build)
    expect(await fixture.output()).toEqual(OUTPUT)

    fixture.write(EDIT)
    await fixture.run(build)
    expect((await fixture.output()).bytes).toBe(EDITED_BYTES)
  })
})
