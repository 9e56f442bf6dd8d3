import { ok, strictEqual } from 'node:assert'
import { expect, test } from 'vitest'
import { access, equals, fromBytes, toBytes } from 'zerive'
import { sizes } from './cases/sizes.js'
import { inFormOf, readFixtures } from './fixtures.js'

const recorded = readFixtures('sizes')

test('sizes has the cases that Rust has', () => {
  expect(Object.keys(sizes).sort()).toEqual([...recorded.keys()].sort())
})

for (const [name, { type, maps, absent }] of Object.entries(sizes)) {
  test(`${name}: the bytes are rkyv's, and each key is found in them`, () => {
    const values = maps()
    const fixture = recorded.get(name)![0]!
    const bytes = toBytes(type, values)
    expect(inFormOf(fixture, bytes)).toBe(fixture.archive)

    const views = access(type, bytes)
    for (const forms of [views, fromBytes(type, bytes)]) {
      values.forEach((map, index) => {
        const read = forms.at(index)!
        strictEqual(read.size, map.size)
        strictEqual(read.has(absent), false)
        for (const [key, value] of map) strictEqual(read.get(key), value)
      })
    }
    ok(equals(type, views, values))
  })
}
