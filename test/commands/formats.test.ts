// Real rkyv wrote the archives, in test/rust/foreign/src/formats.rs.
import { describe, expect, test } from 'vitest'
import { mutate } from '../fuzz/mutations.js'
import { createRandom } from '../fuzz/random.js'
import { CAUSES, causeOf, hintOn } from '../rust/foreign/causes.js'
import { samplesOf } from '../rust/foreign/samples.js'

/** Where a sample is too small to show all of its format: what is said in place of the format's full name. */
const PARTIAL: Record<string, string | undefined> = {
  // Without a pointer, the byte order does not show.
  'big_endian Short': undefined,
  'all_three Short': 'rkyv 0.8 with the features unaligned and pointer_width_64',
  'v7_size_64_be Short': 'rkyv 0.7 with the feature size_64',
  // Its string is inline at this width.
  'all_three Long': 'rkyv 0.8 with the features unaligned and pointer_width_64',
  'v7_size_64_be Long': 'rkyv 0.7 with the feature size_64',
  // These are the bytes of the default format.
  'unaligned Short': undefined,
  'unaligned Long': undefined,
  'v7_strict Reading': undefined,
  // These could be the default format, cut short.
  'pointer_width_16 Short': undefined,
  'v7_size_16 Short': undefined,
  // These could be the default format with one byte changed.
  'v7_strict Save': undefined,
  'v7_strict Long': undefined,
}

describe.each(Object.keys(CAUSES) as (keyof typeof CAUSES)[])('%s', (format) => {
  test.each([...samplesOf(format)])('%s', async (name, bytes) => {
    const id = `${format} ${name}`
    expect(await causeOf(name, bytes)).toBe(id in PARTIAL ? PARTIAL[id] : CAUSES[format])
  })
})

test.each([...samplesOf('default')])('nothing is said of a damaged %s', async (name, bytes) => {
  const random = createRandom(18, name)
  const damaged = [
    ...Array.from(bytes, (_, length) => bytes.subarray(0, length)),
    ...Array.from(bytes, (byte, at) => bytes.with(at, byte ^ (1 << (at % 8)))),
    ...Array.from(bytes, (byte, at) => bytes.with(at, byte ^ 0x80)),
    ...Array.from({ length: 100 }, () => mutate(bytes, random)),
  ]
  for (const each of damaged)
    expect(await causeOf(name, each), Buffer.from(each).toString('hex')).toBeUndefined()
})

test('one bit can tell a long string of 0.7 from a damaged one, and both are said', async () => {
  const old = Uint8Array.from(Buffer.from('4164612074686520426f6c640c000000f4ffffff', 'hex'))
  expect(await hintOn('Text', old)).toMatch(/^Unless it is damaged, the data was written by rkyv 0.7\./)
})

test('a map with a hasher of its own is no damage, but is remarked on', async () => {
  expect(await hintOn('Words', samplesOf('keys').get('fnv')!)).toMatch(/^access would refuse.*CustomHash/)
  expect(await hintOn('ForeignWords', samplesOf('keys').get('fnv')!)).toBeUndefined()
})
