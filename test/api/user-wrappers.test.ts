import { describe, expect, test } from 'vitest'
import * as z from 'zerive'
import { access, Archive, AsString, compare, defineWrapper, derive, Each, EachEntry, equals } from 'zerive'
import { fromBytes, Identity, SerializeError, toBytes, ValidationError, With } from 'zerive'
import type { i32, u8, u16 } from 'zerive'
import { failure } from './failure.js'
import * as money from './money.js'
import { Cents, Money, Priced, Scaled } from './money.js'
import { viewOf } from './view-of.js'

@Archive
class Bill {
  @With(Cents) total = new Money(7)
}

const Bills = derive<Bill[]>()

test('a wrapper comes from another file, a namespace, a factory or the decorator itself', () => {
  @Archive
  class Sources {
    @z.with(money.Cents) total = new Money(1)
    @With(Scaled(10)) tenths = 0.2
    @With(Scaled(100)) hundredths = 0.03
    @With(defineWrapper<string, u16>({ into: Number, from: String })) digits = '4'
  }
  expect(toBytes(Sources, new Sources())).toEqual(Uint8Array.of(1, 0, 0, 0, 2, 3, 4, 0))
  for (const copy of [viewOf(Sources, new Sources()), fromBytes(Sources, toBytes(Sources, new Sources()))]) {
    expect(copy.total).toBeInstanceOf(Money)
    expect([copy.total.cents, copy.tenths, copy.hundredths, copy.digits]).toEqual([1, 0.2, 0.03, '4'])
  }
})

test('a chain writes from the last wrapper to the first, and reads the other way', () => {
  const Tag = (tag: string) =>
    defineWrapper<string, string>({ into: (text) => text + tag, from: (text) => `${text}-${tag}` })
  @Archive
  class Chained {
    @With(Tag('a'), Tag('b'), Tag('c')) text = ''
    @With(AsString, Cents) total = new Money(12)
  }
  const bytes = toBytes(Chained, new Chained())
  expect(fromBytes(derive<[string, string]>(), bytes)).toEqual(['cba', '12'])
  expect([access(Chained, bytes).text, access(Chained, bytes).total.cents]).toEqual(['cba-a-b-c', 12])
})

test('subclasses, generic classes and variants keep their wrappers', () => {
  @Archive
  class Tipped extends Priced {
    @With(Scaled(2)) tip = 1.5
  }
  @Archive
  class Labelled<T> {
    @With(Cents) price = new Money(9)
    @With(Each(AsString)) items: T[] = []
  }
  const Any = derive<(Bill | Tipped | Labelled<u8>)[]>()
  const bytes = toBytes(Any, [new Bill(), new Tipped(), Object.assign(new Labelled<u8>(), { items: [4] })])
  for (const items of [access(Any, bytes), fromBytes(Any, bytes)]) {
    const [bill, tipped, labelled] = items as unknown as [Bill, Tipped, Labelled<u8>]
    expect([bill.total.cents, tipped.prices.at(0)?.cents, tipped.tip]).toEqual([7, 5, 1.5])
    expect([labelled.price.cents, labelled.items.at(0)]).toEqual([9, 4])
  }
  expect(viewOf(derive<Labelled<bigint>>(), { price: new Money(1), items: [5n] }).items.at(0)).toBe(5n)
})

test('`from` is given a value, also by a view, and only when its field is read', () => {
  const given: unknown[] = []
  const Split = defineWrapper<string, string[]>({
    into: (text) => text.split(' '),
    from: (words) => (given.push(words), words.join(' ')),
  })
  @Archive
  class Sentence {
    @With(Split) text = 'two words'
  }
  const view = viewOf(Sentence, new Sentence())
  expect(given).toEqual([])
  expect(view.text).toBe('two words')
  expect(given).toStrictEqual([['two', 'words']])
})

test('values are compared in their stored form', () => {
  @Archive
  class Forms {
    @With(defineWrapper<number, u8>({ into: Math.round, from: (stored) => stored })) rounded = 1.2
    @With(AsString) text = 9
  }
  expect(equals(Forms, new Forms(), { rounded: 0.9, text: 9 })).toBe(true)
  expect(equals(Forms, viewOf(Forms, new Forms()), new Forms())).toBe(true)
  expect(compare(Forms, new Forms(), { rounded: 1, text: 10 })).toBe(1)
})

describe('what a wrapper throws arrives with the path and the cause', () => {
  test('in writing, and the next call is sound', () => {
    const error = failure(SerializeError, () => toBytes(Bills, [new Bill(), { total: null as never }]))
    expect(error).toMatchObject({ code: 'WRAPPER', path: '[1].total', cause: expect.any(TypeError) })
    expect(toBytes(Bill, new Bill())).toEqual(Uint8Array.of(7, 0, 0, 0))
  })

  test('in deserializing, and in a view when the field is read', () => {
    const bytes = toBytes(derive<i32[]>(), [1, -1])
    const expected = { code: 'WRAPPER', offset: 4, cause: new RangeError('a debt') }
    expect(failure(ValidationError, () => fromBytes(Bills, bytes))).toMatchObject({
      ...expected,
      path: '[1].total',
    })
    const view = access(Bills, bytes)
    expect(failure(ValidationError, () => view.at(1)?.total)).toMatchObject({ ...expected, path: 'total' })
  })

  test('in comparing', () => {
    const error = failure(SerializeError, () => equals(Bill, new Bill(), { total: null as never }))
    expect(error).toMatchObject({ code: 'WRAPPER', path: 'total' })
  })

  test('and what it returns is checked as any value is', () => {
    const error = failure(SerializeError, () => toBytes(Bill, { total: new Money(0.5) }))
    expect(error).toMatchObject({ code: 'OUT_OF_RANGE', path: 'total' })
  })
})

describe('a wrapper that calls toBytes and fromBytes', () => {
  const Words = derive<Set<string>>()
  const Packed = defineWrapper<string, Uint8Array>({
    into: (text) => toBytes(Words, text.split(' ')),
    from: (bytes) => [...fromBytes(Words, bytes)].sort().join(' '),
  })
  @Archive
  class Envelope {
    before = 'a long text before it'
    @With(Packed) inner = 'nested wörds'
    after = 'a long text after it'
  }

  test('leaves the outer call undisturbed', () => {
    const bytes = toBytes(Envelope, new Envelope())
    expect(fromBytes(Envelope, bytes)).toEqual(new Envelope())
    expect(access(Envelope, bytes).inner).toBe('nested wörds')
  })

  test('has its own error as the cause', () => {
    const error = failure(SerializeError, () => toBytes(Envelope, { ...new Envelope(), inner: 'a a' }))
    expect(error).toMatchObject({ code: 'WRAPPER', path: 'inner', cause: { code: 'DUPLICATE_KEY' } })
  })

  test('leaves the hash of a key undisturbed', () => {
    @Archive
    class Keyed {
      @With(EachEntry(Packed, Identity)) map = new Map<string, u8>()
    }
    const entries = Array.from({ length: 40 }, (_, i) => [`key${i}`, i] as const)
    const stored = entries.map(([key, i]) => [Packed.into(key), i] as const)
    expect(toBytes(Keyed, { map: entries })).toEqual(toBytes(derive<Map<Uint8Array, u8>>(), stored))
    const { map } = viewOf(Keyed, { map: entries })
    expect(entries.map(([key]) => [key, map.get(key)])).toEqual(entries)
  })
})
