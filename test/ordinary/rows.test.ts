import { describe, expect, test } from 'vitest'
import { access, equals, fromBytes, ValidationError } from 'zerive'
import { bytesOf, expectKeys, expectOrder, expectWhole, loose, roundTrip } from './exercise.js'
import { rows } from './rows.js'

function verdict(read: () => unknown): string {
  try {
    read()
    return 'valid'
  } catch (error) {
    if (error instanceof ValidationError) return error.code === 'MISPLACED_KEY' ? 'misplaced' : 'invalid'
    throw error
  }
}

describe.each(Object.entries(rows))('%s', (_, { types: [type, bincoded, ...sets], values, unordered }) => {
  test('comes back whole, as a value and as a view', () => expectWhole(type, values))

  if (!unordered) test('has an order', () => expectOrder(type, values))

  if (sets.length > 0) test('is a key', () => sets.forEach((set) => expectKeys(set, values)))

  test('can be bincoded', () => {
    const view = access(loose(bincoded), bytesOf(bincoded, values))
    expect(roundTrip(bincoded, values)).toStrictEqual(values)
    expect(roundTrip(bincoded, view)).toStrictEqual(values)
    expect(equals(loose(bincoded), view, values)).toBe(true)
    expect(equals(loose(bincoded), view, values.toReversed())).toBe(false)
  })

  test('is judged alike by access and fromBytes when a byte is damaged', () => {
    const bytes = bytesOf(type, values.at(-1))
    const damaged = [...bytes.keys()].flatMap((i) => [1, 0x80].map((bit) => bytes.with(i, bytes[i]! ^ bit)))
    // Only a view searches the bytes, so only `access` minds where a key lies.
    const placed = damaged.filter((each) => verdict(() => access(loose(type), each)) !== 'misplaced')
    const verdicts = placed.map((each) => verdict(() => fromBytes(loose(type), each)))
    expect(placed.map((each) => verdict(() => access(loose(type), each)))).toEqual(verdicts)
  })
})
