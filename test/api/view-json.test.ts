import { expect, test } from 'vitest'
import { access, Archive, derive, fromBytes, lazy, toBytes, transparent, type Lazy, type u8 } from 'zerive'

@Archive
class Account {
  name = 'ada'
  hash = 'secret'
  toJSON() {
    return { name: this.name }
  }
}

test("a Lazy has its value's JSON, as a view and decoded", () => {
  const Held = derive<{ account: Lazy<Account>; since: Lazy<Date> }>()
  const bytes = toBytes(Held, { account: lazy(new Account()), since: lazy(new Date(0)) })
  for (const held of [access(Held, bytes), fromBytes(Held, bytes)])
    expect(JSON.stringify(held)).toBe('{"account":{"name":"ada"},"since":"1970-01-01T00:00:00.000Z"}')
})

test('the typed arrays of a root tuple are arrays in JSON', () => {
  const Pair = derive<[Uint8Array, BigInt64Array]>()
  const view = access(Pair, toBytes(Pair, [new Uint8Array([1]), new BigInt64Array([2n])]))
  expect(JSON.stringify(view)).toBe('[[1],["2"]]')
})

test('transparent refuses the spread of a view', () => {
  const Limits = derive<{ low?: u8 }>()
  const view = access(Limits, toBytes(Limits, { low: 1 }))
  expect(() => transparent(Limits, { ...view })).toThrow(/lacks its contents/)
})
