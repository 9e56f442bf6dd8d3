// A library that release 0.1.0 compiled, on today's runtime and inside classes that today's compiler builds.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { access, accessMut, compare, derive, equals, fromBytes, toBytes, transparent, type u8 } from 'zerive'
import * as runtime from 'zerive/runtime'
import { schemaOf } from 'zerive/reflect'
import { testSamples } from './expectations.js'
import { Collections, Converted, Drawing, Muster, Pointers, Roll, Scalars } from './fixtures/compiled/kit.js'
import { Code, Label, Point } from './fixtures/compiled/parts.js'
import { Everything } from './samples.js'

testSamples()

test('the runtime has every name that the library takes from it', () => {
  const code = readFileSync(new URL('fixtures/compiled/kit.js', import.meta.url), 'utf8')
  const names = new Set(Array.from(code.matchAll(/\b_zerive\.\s*(\w+)/g), ([, name]) => name!))
  expect(names.size).toBe(133)
  expect([...names].filter((name) => !(name in runtime))).toEqual([])
})

test('views find keys of every storage, and convert values', () => {
  const { collections, converted, packed, drawing, pointers, shared } = access(
    Everything,
    toBytes(Everything, new Everything()),
  )
  expect(collections.hashed.get('é')).toBe('a value that is not inline')
  expect(collections.record.get('two')).toBe(2)
  expect(collections.set.has([1, 2n, 3n, [4, 5], true])).toBe(true)
  expect(collections.set.has([1, 2n, 3n, [4, 6], true])).toBe(false)
  expect(collections.indexed.get(-1)).toBe('first')
  expect(collections.sorted.get('bbb')).toBe(1)
  expect(collections.listed.get(3)).toBe('a listed value')
  expect(collections.floats).toEqual(Float64Array.of(1.5, -2))
  expect(drawing.byCode.get(new Code())?.short).toBe('né')
  expect(converted).toMatchObject({ price: 2.5, big: 10n ** 20n, skipped: 'fresh' })
  expect(converted!.table.rows.get('a')).toBe(1)
  expect(packed.parcel.signed).toBe(-70000n)
  expect(shared).toBe(pointers.weak)
})

test('old and new code share one target', () => {
  const { pointers, shared } = fromBytes(Everything, toBytes(Everything, new Everything()))
  expect(shared).toBe(pointers.first)
})

test('comparisons take views and values', () => {
  const collections = access(Collections, toBytes(Collections, new Collections()))
  expect(equals(Collections, collections, new Collections())).toBe(true)
  expect(equals(Collections, collections, { ...new Collections(), record: { one: 1 } })).toBe(false)

  const Both = derive<[Scalars, Pointers]>()
  const both = access(Both, toBytes(Both, [new Scalars(), new Pointers()]))
  expect(equals(Both, both, [new Scalars(), new Pointers()])).toBe(true)
  expect(compare(Both, both, [new Scalars(), { ...new Pointers(), text: 'later' }])).toBe(-1)
})

test('setters change an archive in place, and a refused value changes nothing', () => {
  const bytes = toBytes(Everything, new Everything())
  const { scalars, collections, converted, drawing } = accessMut(Everything, bytes)
  const changes = { u128: 5n, char: 'é', pair: [1, 2] as [number, number], count: null, ratio: 2, mode: 'on' }
  Object.assign(scalars, changes)
  collections.numbers.set(1, 77)
  converted!.price = 9
  drawing.points.set(0, new Point(4, 5n))
  expect(() => (scalars.stars = 255)).toThrow(expect.objectContaining({ code: 'OUT_OF_RANGE' }))

  const expected = new Everything()
  Object.assign(expected.scalars, changes)
  expected.collections.numbers[1] = 77
  expected.converted!.price = 9
  expected.drawing.points[0] = new Point(4, 5n)
  expect(bytes).toEqual(toBytes(Everything, expected))
})

test('a reader of a formula has its lazy field', () => {
  const { id, names } = fromBytes(Roll, toBytes(Muster, new Muster()))
  expect([id, names.length, names.at(0)]).toEqual([1, 2, 'Ada'])
  expect(names.get()).toEqual(['Ada', 'Bartholomew the Bold'])
})

test('getters of old classes run once, and may write archives of their own', () => {
  const labels = Array.from({ length: 400 }, () => new Label())
  const expected = toBytes(Drawing, { ...new Drawing(), labels })
  let reads = 0
  const nesting = labels.map((label) => ({
    ...label,
    get sizes() {
      reads++
      expect(() => toBytes(Converted, { ...new Converted(), price: -1 })).toThrow('a debt')
      return fromBytes(Label, toBytes(Label, label)).sizes
    },
  }))
  expect(Buffer.compare(toBytes(Drawing, { ...new Drawing(), labels: nesting }), expected)).toBe(0)
  expect(reads).toBe(labels.length)
})

test('old code refuses the option exact, which it cannot honour', () => {
  const stale = { code: 'STALE', message: 'Drawing was compiled before Zerive had `exact`. Rebuild it.' }
  const exact = { exact: true }
  expect(() => toBytes(Drawing, new Drawing(), exact)).toThrow(expect.objectContaining(stale))
  expect(() => toBytes(derive<Drawing[]>(), [new Drawing()], exact)).toThrow(expect.objectContaining(stale))
})

test('reflection reaches through old classes', () => {
  expect(Object.keys(schemaOf(derive<[u8, Drawing]>()).definitions)).toEqual(
    expect.arrayContaining(['Drawing', 'Label', 'Point']),
  )
})

test('a transparent view of its classes is their value, though their views do not say what decoding omits', () => {
  const bytes = toBytes(Everything, new Everything())
  expect(transparent(Everything, access(Everything, bytes))).toStrictEqual(fromBytes(Everything, bytes))
})

test('views take brackets, and are not written once they have lost their contents', () => {
  const bytes = toBytes(Collections, new Collections())
  const view = access(Collections, bytes)
  expect(view.record.two).toBe(2)
  expect(() => toBytes(Collections, { ...view })).toThrow('transparent')
  structuredClone(bytes, { transfer: [bytes.buffer] })
  expect(() => toBytes(Collections, view)).toThrow('transferred')
})
