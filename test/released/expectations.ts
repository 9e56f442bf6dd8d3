import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { access, deserialize, fromBytes, toBytes } from 'zerive'
import { NAMES, outcomeOf } from './outcomes.js'
import { VALUES } from './samples.js'

const recorded = JSON.parse(readFileSync(new URL('fixtures/recorded.json', import.meta.url), 'utf8'))

/** `toEqual` takes quadratic time over a map whose keys are objects. */
const show = (value: unknown) =>
  inspect(value, { depth: null, maxArrayLength: null, sorted: true, compact: true, breakLength: Infinity })

export function testSamples(): void {
  test('every record has its sample', () => {
    expect(NAMES).toEqual(Object.keys(recorded))
  })

  test.each(NAMES)('%s: as under the release', (name) => {
    expect(outcomeOf(name)).toEqual(recorded[name])
  })

  test.each(Object.keys(VALUES))('%s: reads back', (name) => {
    const [type, make] = VALUES[name]!
    const bytes = toBytes(type, make())
    const expected = show(make())
    expect(show(fromBytes(type, bytes))).toBe(expected)
    if (name.includes('large')) return
    expect(show(deserialize(type, access(type, bytes)))).toBe(expected)
    expect(show(fromBytes(type, toBytes(type, access(type, bytes))))).toBe(expected)
  })
}
