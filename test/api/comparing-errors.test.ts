import { expect, test } from 'vitest'
import { access, compare, derive, equals, SerializeError, toBytes, type u8 } from 'zerive'
import { failure } from './failure.js'

const Order = derive<{ item: { name: string }; sizes: u8[] }>()
const order = { item: { name: 'tea' }, sizes: [1] }
const view = access(Order, toBytes(Order, order))

test.each([
  [null, 'WRONG_TYPE', ''],
  [{ sizes: [1] }, 'MISSING_FIELD', 'item'],
  [{ item: order.item, sizes: null }, 'WRONG_TYPE', 'sizes'],
])('%j cannot be compared, and the error says where', (bad, code, path) => {
  for (const good of [order, view]) {
    expect(failure(SerializeError, () => equals(Order, good, bad as never))).toMatchObject({ code, path })
    expect(failure(SerializeError, () => compare(Order, bad as never, good))).toMatchObject({ code, path })
  }
})

test("a getter's own TypeError passes unchanged", () => {
  const thrown = new TypeError('mine')
  const throwing = {
    get item(): never {
      throw thrown
    },
    sizes: [],
  }
  expect(() => equals(Order, order, throwing)).toThrow(thrown)
})
