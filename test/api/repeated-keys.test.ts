// The writer reuses the table of a small record whose keys come again, and the reader recognises such keys.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { access, derive, fromBytes, toBytes, ValidationError, type u32 } from 'zerive'
import { failure } from './failure.js'

const Rows = derive<Record<string, string>[]>()
const Counts = derive<Record<string, u32>[]>()

const KEYS = [
  'a',
  'b',
  'purchases',
  'purchased',
  'pur-chases',
  'pur_chases',
  'größenordnung',
  'k'.repeat(59),
].concat(['x', 'y'].map((middle) => `${'k'.repeat(35)}${middle}${'k'.repeat(24)}`))

test('records with the same, similar or reordered keys are each found and read back', () => {
  const keys = fc.shuffledSubarray(KEYS, { maxLength: 4 })
  const runs = fc.array(fc.tuple(keys, fc.integer({ min: 1, max: 5 })), { maxLength: 12 })
  fc.assert(
    fc.property(runs, (runs) => {
      const rows = runs
        .flatMap(([keys, count]) => Array<string[]>(count).fill(keys))
        .map((keys, i) => Object.fromEntries(keys.map((key) => [key, `${i} ${key}`])))
      const bytes = toBytes(Rows, rows)
      expect(fromBytes(Rows, bytes)).toEqual(rows)
      const view = access(Rows, bytes)
      rows.forEach((row, i) => KEYS.forEach((key) => expect(view.at(i)!.get(key)).toBe(row[key])))
    }),
    { seed: 15 },
  )
})

test('an archive that a getter writes between two records leaves their keys alone', () => {
  const other = Array(4).fill({ 'some other': 1, 'long names': 2 })
  const row = { 'first name': 1, 'other name': 2 }
  const calling = {
    get 'first name'() {
      expect(fromBytes(Counts, toBytes(Counts, other))).toEqual(other)
      return 1
    },
    'other name': 2,
  }
  expect(toBytes(Counts, [row, row, row, calling, row])).toEqual(toBytes(Counts, Array(5).fill(row)))
})

test('a known key is still validated', () => {
  const bytes = toBytes(Counts, Array(3).fill({ 'a long enough key': 1 }))
  fromBytes(Counts, bytes)
  const last = Buffer.from(bytes).lastIndexOf('a long enough key')
  for (let i = 0; i < 17; i++) {
    const damaged = bytes.slice()
    damaged[last + i] = 0xff
    expect(failure(ValidationError, () => fromBytes(Counts, damaged)).code).toBe('INVALID_UTF8')
  }
})
