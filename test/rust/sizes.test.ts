import { strictEqual } from 'node:assert'
import { expect, test } from 'vitest'
import { access, toBytes } from 'zerive'
import { sizes } from '../conformance/cases/sizes.js'
import { fromHex, toHex } from '../conformance/fixtures.js'
import { ask } from './oracle.js'

for (const [name, { type, maps }] of Object.entries(sizes)) {
  test(`${name}: each side finds every key that the other wrote`, () => {
    const values = maps()
    const ours = toHex(toBytes(type, values))
    const [holds, found, theirs] = ask(`sizes/${name}`, [
      `holds 0 ${ours}`,
      `finds ${ours}`,
      `rewrite ${ours}`,
    ])
    expect(holds).toBe('true')
    expect(Number(found)).toBe(values.reduce((sum, { size }) => sum + size, 0))

    // Rust has visited the hash tables in bucket order, so it has placed colliding keys anew.
    const views = access(type, fromHex(theirs!))
    values.forEach((map, index) => {
      const view = views.at(index)!
      for (const [key, value] of map) strictEqual(view.get(key), value)
    })
  })
}
