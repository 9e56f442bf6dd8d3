// Run for what the views are, and compiled by types.test.ts for what their types say.
import { expect, test } from 'vitest'
import {
  accessMut,
  derive,
  equals,
  fromBytes,
  isArchivedMap,
  isArchivedSet,
  isArchivedVec,
  toBytes,
} from 'zerive'
import type { Archived, ArchivedMut, ArchivedVec, Bincoded, Input, Type, u8 } from 'zerive'
import type { Plugin } from './fixtures/published.js'
import { typeOf } from './fixtures/type-of.js'
import { viewOf } from './view-of.js'

const mutableOf = <T>(type: Type<T>, value: Input<T>): ArchivedMut<T> => accessMut(type, toBytes(type, value))

test('an index signature beside fields gives the fields, and a map of the rest', () => {
  interface Open {
    name: string
    level: u8
    tags?: string[]
    [key: string]: unknown
  }
  const Open = derive<Open>()
  const view = viewOf(Open, { name: 'a', level: 1, tags: new Set(['t']), more: [1] })
  typeOf(view.name).is<string>(true)
  typeOf(view.tags).is<ArchivedVec<string> | undefined>(true)
  typeOf(view.get('more')).is<unknown>(true)
  expect([view.name, view.tags?.at(0), view.size, [...view]]).toEqual(['a', 't', 1, [['more', [1]]]])
  // @ts-expect-error: the rest is read with get
  void view.more
  // @ts-expect-error: a named field is missing
  expect(() => toBytes(Open, { name: 'a' })).toThrow(/level/)
  // @ts-expect-error: the named fields are not entries
  expect(() => toBytes(Open, new Map([['name', 'a']]))).toThrow(/Open.name/)

  const mutable = mutableOf(Open, view)
  mutable.level = 2
  expect([mutable.level, mutable.get('more')]).toEqual([2, [1]])
  // @ts-expect-error: a string can change its size
  expect(() => (mutable.name = 'b')).toThrow(TypeError)
})

test('a record that is extended with fields has them at every depth', () => {
  type Feature = { [key: string]: Feature } & { about?: { since: u8 } }
  const leaf = { about: { since: 3 } }
  const view = viewOf(derive<Feature>(), { css: { grid: leaf } })
  typeOf(view.get('css')).is<Archived<Feature> | undefined>(true)
  expect([view.has('about'), view.get('css')?.get('grid')?.has('about')]).toEqual([false, true])
  expect(view.get('css')?.get('grid')?.get('about')).toHaveProperty('since', 3)
  expect([view.about, view.get('css')?.get('grid')?.about?.since]).toEqual([undefined, 3])
})

test('a record that holds its named fields is a map of them all', () => {
  const Counts = derive<Record<string, u8> & { total: u8 }>()
  const view = viewOf(Counts, new Map([['total', 2]]))
  typeOf(view.total).is<u8>(true)
  expect([view.total, (view satisfies ReadonlyMap<string, u8>).get('total')]).toEqual([2, 2])

  const mutable = mutableOf(Counts, view)
  // @ts-expect-error: it is a map's value
  expect(() => (mutable.total = 1)).toThrow(TypeError)
})

test('a named field that is an entry is viewed as the other entries are', () => {
  const nested = viewOf(derive<Record<string, Record<string, u8>> & { n: { a: u8 } }>(), { n: { a: 1 } })
  // @ts-expect-error: it is a map
  void nested.n.a
  expect(isArchivedMap(nested.n) && nested.n.get('a')).toBe(1)

  const lists = viewOf(derive<Record<string, u8[]> & { pair: [u8, u8] }>(), { pair: [1, 2] })
  expect([Array.isArray(lists.pair), lists.pair[1]]).toEqual([false, 2])
  expect(lists.pair.at(1)).toBe(2)

  const apart = viewOf(derive<Record<string, { a: u8 }> & { n: { a: u8; b: u8 } }>(), { n: { a: 1, b: 2 } })
  expect([apart.n.b, apart.size]).toEqual([2, 0])
})

test('a field takes the place of the map’s member of the same name', () => {
  interface Route {
    get: string
    size?: string
    [key: string]: string | undefined
  }
  const route = { get: 'g', put: 'p' }
  for (const view of [viewOf(derive<Route>(), route), viewOf(derive<Bincoded<Route>>(), route)]) {
    typeOf(view.get).is<string>(true)
    typeOf(view.size).is<string | undefined>(true)
    expect([view.get, view.size, [...view], view.has('put')]).toEqual(['g', undefined, [['put', 'p']], true])
    expect(isArchivedMap(view) && view.get).toBe('g')
  }
  const bare = viewOf(derive<Record<string, u8> & { entries: u8 }>(), { entries: 1 })
  const seen: unknown[] = []
  bare.forEach((value, key) => seen.push(key, value))
  expect([bare.entries, seen]).toEqual([1, ['entries', 1]])
})

test('keys that are numbers or templates are strings, except in a Map', () => {
  interface Keyed {
    numbers: Record<number, u8[]>
    bytes: Record<u8, string>
    data: { id: u8; [key: `data-${string}`]: string }
    listed: Record<1 | 2, u8>
    floats: Map<number, string>
  }
  const view = viewOf(derive<Keyed>(), {
    numbers: { 1: [2] },
    bytes: { 3: 'b' },
    data: { id: 4, 'data-x': 'x' },
    listed: { 1: 5, 2: 6 },
    floats: [[0.5, 'half']],
  })
  typeOf(view.numbers).is<ReadonlyMap<string, ArchivedVec<u8>>>(true)
  typeOf(view.bytes).is<ReadonlyMap<string, string>>(true)
  typeOf(view.data.get('data-x')).is<string | undefined>(true)
  typeOf(view.floats).is<ReadonlyMap<number, string>>(true)
  expect([view.numbers.get('1')?.at(0), view.bytes.get('3'), view.listed[2]]).toEqual([2, 'b', 6])
  expect([view.data.id, view.data.get('data-x'), view.floats.get(0.5)]).toEqual([4, 'x', 'half'])
})

test('JSON and the platform’s classes are values, which cannot be assigned', () => {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  type Any = any
  interface Values {
    any: Any
    unknown: unknown
    object: object
    url: URL
    pattern: RegExp
    raw: ArrayBuffer
    buffer: Buffer
  }
  const Values = derive<Values>()
  const value = {
    any: { a: [1] },
    unknown: [2],
    object: { b: 3 },
    url: new URL('https://example.com/a'),
    pattern: /a/i,
    raw: new ArrayBuffer(2),
    buffer: Buffer.from('hi'),
  }
  const view = viewOf(Values, value)
  typeOf(view.any).is<Any>(true)
  typeOf(view.unknown).is<unknown>(true)
  typeOf(view.object).is<object>(true)
  typeOf(view.url).is<URL>(true)
  typeOf(view.pattern).is<RegExp>(true)
  typeOf(view.raw).is<ArrayBuffer>(true)
  // @ts-expect-error: a Buffer is written from bytes only
  expect(() => toBytes(Values, { ...value, buffer: [1] })).toThrow(/a Buffer/)
  expect(view.buffer.toString('hex')).toBe('6869')

  const mutable = mutableOf(Values, view)
  for (const key of Object.keys(value) as (keyof Values)[]) {
    expect(view[key]).toStrictEqual(value[key])
    expect(Reflect.set(mutable, key, value[key])).toBe(false)
  }
  typeOf(null! as Pick<typeof mutable, keyof Values>).is<Readonly<Values>>(true)
})

test('a tuple of varying length is an array of views, and an interface that extends Array is not', () => {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Path extends Array<string> {}
  interface Lists {
    open: [u8, string[]?, ...{ a: u8 }[]]
    ending: [...string[], u8]
    short: [u8, u8?]
    path: Path
  }
  const Lists = derive<Lists>()
  const view = viewOf(Lists, { open: [1, ['a'], { a: 2 }], ending: ['b', 3], short: [4], path: ['c'] })
  typeOf(view.open).is<readonly [u8, ArchivedVec<string>?, ...Archived<{ a: u8 }>[]]>(true)
  typeOf(view.ending).is<readonly [...string[], u8]>(true)
  typeOf(view.path).is<ArchivedVec<string>>(true)
  expect([view.open[0], view.open[1]?.at(0), view.open[2]?.a, view.path.at(0)]).toEqual([1, 'a', 2, 'c'])
  expect([view.ending, view.short]).toEqual([['b', 3], [4]])

  const mutable = mutableOf(Lists, view)
  mutable.open[2]!.a = 5
  mutable.short = [6, 7]
  expect([mutable.open[2]?.a, mutable.short]).toEqual([5, [6, 7]])
  // @ts-expect-error: the rest can change its size
  expect(() => (mutable.ending = [1])).toThrow(TypeError)
})

test('arrays, records and tuples can contain themselves', () => {
  type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
  const json = viewOf(derive<Json>(), { a: [1] })
  const list = isArchivedMap(json) ? json.get('a') : undefined
  expect(isArchivedVec(list) && list.at(0)).toBe(1)

  type Term = number | ['neg', Term] | ['sum', ...Term[]] | ['if', Term, Term, Term?]
  function evaluate(term: Archived<Term>): number {
    if (typeof term === 'number') return term
    if (term[0] === 'neg') return -evaluate(term[1])
    if (term[0] === 'if') return evaluate(evaluate(term[1]) ? term[2] : (term[3] ?? 0))
    const [, ...terms] = term
    return terms.reduce<number>((sum, each) => sum + evaluate(each), 0)
  }
  const Term = derive<Term>()
  const term: Term = ['sum', 5, ['neg', ['if', 1, 2]]]
  expect([term, viewOf(Term, term), mutableOf(Term, term)].map(evaluate)).toEqual([3, 3, 3])
})

test('a wide enum is a number that can be assigned, and a package’s function is never there', () => {
  enum Flags {
    Low = 1,
    High = 1 << 20,
  }
  const Holder = derive<{ flags: Flags; plugin: Plugin; fixed: u8 | boolean; loose: u8 | string }>()
  const view = mutableOf(Holder, { flags: Flags.Low, plugin: { name: 'a' }, fixed: 1, loose: 1 })
  view.flags |= Flags.High
  view.fixed = true
  typeOf(view.flags).is<Flags>(true)
  expect([view.flags, view.fixed, view.plugin.name, view.plugin.onLoad]).toEqual([
    0x100001,
    true,
    'a',
    undefined,
  ])
  // @ts-expect-error: one of the members can change its size
  expect(() => (view.loose = 2)).toThrow(TypeError)
})

type Mixed = string | string[] | { a: u8 }
const Mixed = derive<Mixed>()
const mixed: Mixed[] = ['x', ['y', 'z'], { a: 1 }]

test.each<(view: Archived<Mixed>) => string>([
  (view) => (typeof view === 'string' ? view : 'a' in view ? view.a.toFixed() : view.join()),
  (view) => (typeof view === 'string' ? view : 'length' in view ? view.join() : view.a.toFixed()),
  (view) => (isArchivedVec(view) ? view.join() : typeof view === 'object' ? view.a.toFixed() : view),
])('a mixed union is narrowed with no cast, as a view and as a value: %#', (show) => {
  const views = mixed.map((value) => viewOf(Mixed, value))
  expect([...mixed, ...views].map(show)).toEqual(['x', 'y,z', '1', 'x', 'y,z', '1'])
  expect(views.map((view, i) => equals(Mixed, view, mixed[i]!))).toEqual([true, true, true])
})

test('the guards tell every sort of collection from the others', () => {
  type Member =
    u8[] | Uint8Array | Map<u8, u8> | Set<u8> | { length?: u8 } | { id: string; [key: string]: string } | null
  function sortOf(view: Archived<Member>): unknown {
    if (isArchivedVec(view)) return ['vec', view.at(0)?.toFixed()]
    if (isArchivedSet(view)) return ['set', view.has(1)]
    if (isArchivedMap(view)) return 'id' in view ? ['rest', view.get('b')] : ['map', view.get(1)]
    return view?.length
  }
  const Member = derive<Member>()
  const values = [
    [1],
    new Set([1]),
    new Map([[1, 2]]),
    { id: 'a', b: 'c' },
    new Uint8Array(3),
    { length: 4 },
    null,
  ]
  const sorts = values.map((value) => sortOf(viewOf(Member, value)))
  expect(sorts).toEqual([['vec', '1'], ['set', true], ['map', 2], ['rest', 'c'], 3, 4, undefined])

  const unknown: unknown = viewOf(derive<u8[]>(), [7])
  expect(isArchivedVec(unknown) && unknown.at(0)).toBe(7)
  expect([isArchivedMap(new Map()), isArchivedSet(new Set()), isArchivedMap({})]).toEqual([true, true, false])
})

test('Array.isArray does not narrow a union that has the view of an array, and narrows all else', () => {
  const view = viewOf(Mixed, ['y'])
  // @ts-expect-error: it is false, so this branch would never run
  expect(Array.isArray(view) ? view.join() : 'missed').toBe('missed')

  const value = fromBytes(Mixed, toBytes(Mixed, view))
  const first = <T>(items: T | T[]): T | undefined => (Array.isArray(items) ? items[0] : items)
  const parsed: unknown = JSON.parse('[1]')
  expect([Array.isArray(value) && value.join(), first(2), Array.isArray(parsed) && parsed[0]]).toEqual([
    'y',
    2,
    1,
  ])
  expect(mixed.filter(Array.isArray).map((list) => list.join())).toEqual(['y,z'])
})
