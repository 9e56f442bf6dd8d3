// To write foreign/fixtures again: npm run test:rust -- foreign -u
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { access, derive, toBytes, type BTreeMap, type CustomOrder, type u32 } from 'zerive'
import { toHex } from '../conformance/fixtures.js'
import { CAUSES, causeOf } from './foreign/causes.js'
import { FEATURES, parseSamples, samplesOf } from './foreign/samples.js'

const BUILD_TIME = 600_000
const crate = join(import.meta.dirname, 'foreign')
const target = process.env.CARGO_TARGET_DIR ?? join(import.meta.dirname, 'target')

function run(features: string, ...args: string[]): string {
  const options = ['--locked', '--quiet', '--target-dir', target, '--features', features]
  return execFileSync('cargo', ['run', ...options, '--', ...args], { cwd: crate, encoding: 'utf8' })
}

test('the fixtures of custom keys are what rkyv writes', { timeout: BUILD_TIME }, async () => {
  await expect(run(FEATURES.default, 'keys')).toMatchFileSnapshot(join(crate, 'fixtures/keys.txt'))
})

test('rkyv finds every key of a CustomOrder that was written from its view', { timeout: BUILD_TIME }, () => {
  const Tree = derive<CustomOrder<BTreeMap<string, u32>>>()
  const view = access(Tree, samplesOf('keys').get('nameTree')!)
  const found = (bytes: Uint8Array): string[] =>
    run(FEATURES.default, 'finds', toHex(bytes)).trim().split('\n')
  expect(found(toBytes(Tree, view))).toEqual([...view.keys()])
  // In the derived order it does not, which is why a Map is refused.
  expect(found(toBytes(derive<BTreeMap<string, u32>>(), view)).length).toBeLessThan(view.size)
})

test.each(Object.keys(FEATURES) as (keyof typeof FEATURES)[])(
  '%s: the fixtures are what rkyv writes, and large maps are known for that format',
  { timeout: BUILD_TIME },
  async (format) => {
    await expect(run(FEATURES[format], 'formats')).toMatchFileSnapshot(join(crate, `fixtures/${format}.txt`))
    for (const [name, bytes] of parseSamples(run(FEATURES[format], 'large'))) {
      // `strict` moves nothing in this table.
      const expected = format === 'v7_strict' && name === 'Table' ? CAUSES.v7 : CAUSES[format]
      expect(await causeOf(name, bytes), name).toBe(expected)
    }
  },
)
