// Each layout is held against a type that spells it out in Rust's own terms, which real rkyv judges elsewhere.
import { describe, expect, test } from 'vitest'
import {
  access,
  accessMut,
  Archive,
  AsVec,
  derive,
  fingerprint,
  fromBytes,
  SerializeError,
  toBytes,
  With,
  type Bincoded,
  type Box,
  type i32,
  type i53,
  type IndexMap,
  type u8,
  type u16,
  type u64,
} from 'zerive'
import { failure } from '../api/failure.js'
import { bytesOf, expectWhole, loose, roundTrip } from './exercise.js'
import type { Plugin } from './fixtures/package.js'
import { Flags, Huge, type Code } from './rows.js'

type Variant<Tag, T> = { tag: Tag; value: T }
type Link = { value: u8; next?: Link | null }
type BoxedLink = { value: u8; next?: Box<BoxedLink> | null }
type Left = { right: Right | null; size: { n: u8 } }
type Right = { left: Left }
type BoxedLeft = { right: Box<BoxedRight> | null; size: { n: u8 } }
type BoxedRight = { left: Box<BoxedLeft> }

test.each([
  [
    'a union',
    derive<(string | number | boolean | { a: u8 } | null)[]>(),
    ['a', 1, true, { a: 2 }, null],
    derive<(Variant<0, string> | Variant<1, number> | 'no' | 'yes' | Variant<4, u8> | null)[]>(),
    [{ tag: 0, value: 'a' }, { tag: 1, value: 1 }, 'yes', { tag: 4, value: 2 }, null],
  ],
  ['many literals', derive<Code>(), '258', derive<u16>(), 258],
  [
    'unknown',
    derive<unknown[]>(),
    [undefined, null, { a: [-0] }],
    derive<string[]>(),
    ['', 'null', '{"a":[-0]}'],
  ],
  ['unknown in a union', derive<{ a?: unknown | null }>(), { a: null }, derive<string>(), 'null'],
  ['text beside its literals', derive<'auto' | (string & {})>(), 'auto', derive<string>(), 'auto'],
  ['flags', derive<[Flags, Huge]>(), [-1, 2 ** 40], derive<[i32, i53]>(), [-1, 2 ** 40]],
  [
    'a rest',
    derive<{ [key: string]: u8; id: u8 }>(),
    { x: 2, id: 1 },
    derive<[u8, Record<string, u8>]>(),
    [1, { x: 2 }],
  ],
  ['number keys', derive<Record<number, u8>>(), { 1: 2 }, derive<Map<string, u8>>(), [['1', 2]]],
  [
    'float keys',
    derive<Set<number>>(),
    [1, -0, NaN],
    derive<Set<u64>>(),
    [0x3ffn << 52n, 0n, 0x7ff8n << 48n],
  ],
  [
    'an open tuple',
    derive<[u8, u16?, ...u8[]]>(),
    [1, 2, 3, 4],
    derive<[u8, u16 | null, u8[]]>(),
    [1, 2, [3, 4]],
  ],
  [
    'classes of the platform',
    derive<[RegExp, URL, ArrayBuffer]>(),
    [/a/g, new URL('https://example.com'), new ArrayBuffer(1)],
    derive<[[string, string], string, u8[]]>(),
    [['a', 'g'], 'https://example.com/', [0]],
  ],
  [
    'what is not data',
    derive<Plugin>(),
    { name: 'a', filter: 'b' },
    derive<[string, string | RegExp]>(),
    ['a', 'b'],
  ],
])('the bytes of %s', (_, type, value, spelled, stored) => {
  expect(bytesOf(type, value)).toEqual(bytesOf(spelled, stored))
})

test('each field that leads back to its struct gets a Box, from whichever root', () => {
  expect(fingerprint(derive<Link>())).toBe(fingerprint(derive<BoxedLink>()))
  expect(fingerprint(derive<Left>())).toBe(fingerprint(derive<BoxedLeft>()))
  expect(fingerprint(derive<Right>())).toBe(fingerprint(derive<BoxedRight>()))
})

@Archive
class Branch {
  label: string | u8 = 1
  twig: Twig | null = null
}

@Archive
class Twig {
  branch: Branch | string = 'end'
}

test('classes recur with no Box', () => {
  const branch = Object.assign(new Branch(), { twig: Object.assign(new Twig(), { branch: new Branch() }) })
  expect(roundTrip(Branch, branch)).toStrictEqual(branch)
  expect(roundTrip(Twig, access(Branch, toBytes(Branch, branch)).twig)).toStrictEqual(branch.twig)
})

test('float keys have the equality of a Map', () => {
  const Type = derive<Map<number, string>>()
  const map = new Map([
    [NaN, 'nan'],
    [0, 'zero'],
    [0.1, 'tenth'],
    [-Infinity, 'least'],
  ])
  expectWhole(Type, [map, new Map([[0, 'zero']])])
  const view = access(Type, toBytes(Type, map))
  expect([-0, 0 / 0, 0.2].map((key) => view.get(key))).toEqual(['zero', 'nan', undefined])
  expect(
    failure(SerializeError, () =>
      bytesOf(Type, [
        [0, 'a'],
        [-0, 'b'],
      ]),
    ).code,
  ).toBe('DUPLICATE_KEY')
})

test('accessMut assigns unions, flags and many literals, and leaves the bytes that writing gives', () => {
  const Type = derive<{
    size: u8 | number | 'auto' | { w: u8; h: u16 }
    flags: Flags
    code: Code
    open: [u8, u8?]
    [key: string]: unknown
  }>()
  const value = { size: 0.1, flags: Flags.Low, code: '001', open: [1, 2], more: 1 }
  const bytes = bytesOf(Type, value)
  const view = accessMut(loose(Type), bytes) as Record<string, unknown>
  for (const change of [
    { size: 7 },
    { size: { w: 1, h: 2 } },
    { size: 'auto' },
    { flags: -5 },
    { code: '299' },
    { open: [3] },
  ]) {
    Object.assign(view, change)
    expect(bytes).toEqual(bytesOf(Type, Object.assign(value, change)))
  }
  failure(SerializeError, () => (view.size = { w: 1, h: -1 }))
  expect(fromBytes(Type, bytes)).toStrictEqual(value)
})

test('the view of a Bincoded has records as maps, with their named fields', () => {
  const Type = derive<Bincoded<{ open: [u8, Record<string, u8>?]; named: Record<string, u8> & { n: u8 } }>>()
  const view = access(Type, toBytes(Type, { open: [1, { a: 2 }], named: { n: 3 } }))
  expect(view.open[1]).toBeInstanceOf(Map)
  expect([...view.open[1]!]).toEqual([['a', 2]])
  expect([view.named.n, view.named.get('n')]).toEqual([3, 3])
})

describe("records: 'ordered'", () => {
  const keys = [...'zyxwvutsrqponm']
  const record = Object.fromEntries(keys.map((key, i) => [key, i]))
  const keysOf = (value: unknown) => Object.keys(value as object)

  @Archive
  class Hashed {
    record: Record<string, u8> = record
  }

  @Archive({ records: 'ordered' })
  class Ordered {
    record: Record<string, u8> = record
    inner = new Hashed()
    @With(AsVec) listed: Record<string, u8> = record
  }

  @Archive
  class Heir extends Ordered {}

  test('stores a Record as an IndexMap, and leaves a Map as it is', () => {
    const Type = derive<[Record<string, u8>, Map<string, u8>]>({ records: 'ordered' })
    const map = new Map(Object.entries(record))
    expect(toBytes(Type, [record, map])).toEqual(
      toBytes(derive<[IndexMap<string, u8>, Map<string, u8>]>(), [map, map]),
    )
    expect([...access(Type, toBytes(Type, [record, map]))[0].keys()]).toEqual(keys)
  })

  test('reaches every record and rest under the root', () => {
    type Exports = string | u8 | Exports[] | { [condition: string]: Exports }
    type All = {
      exports?: Exports
      open: { z: u8; [key: string]: u8 }
      both: Record<string, u8> & { m: u8 }
      map: Map<string, [Partial<Record<string, u8>>?]>
      boxed: Box<Record<string, u8>>
      picked: Pick<Hashed, 'record'>
    }
    const Type = derive<All>({ records: 'ordered' })
    const value = {
      exports: [{ a: record }],
      open: record,
      both: record,
      map: new Map([['k', [record]]]),
      boxed: record,
      picked: { record },
    }
    expectWhole(Type, [value])
    const back = roundTrip(Type, access(Type, bytesOf(Type, value))) as typeof value
    const all = [
      back.exports[0]!.a,
      back.open,
      back.both,
      back.map.get('k')![0],
      back.boxed,
      back.picked.record,
    ]
    expect(all.map(keysOf)).toEqual(all.map(() => keys))
    expect(fingerprint(Type)).not.toBe(fingerprint(derive<All>()))
  })

  test('stops at other decorated classes, in both directions', () => {
    const back = fromBytes(Ordered, toBytes(Ordered, new Ordered()))
    expect([back.record, back.listed].map(keysOf)).toEqual([keys, keys])
    expect(keysOf(back.inner.record)).not.toEqual(keys)
    expect(fingerprint(derive<Hashed[]>({ records: 'ordered' }))).toBe(fingerprint(derive<Hashed[]>()))
    expect(keysOf((roundTrip(derive<[Ordered]>(), [new Ordered()]) as [Ordered])[0].record)).toEqual(keys)
  })

  test('holds for the fields that a subclass inherits', () => {
    expect(keysOf(fromBytes(Heir, toBytes(Heir, new Heir())).record)).toEqual(keys)
  })
})
