import { describe, expect, test } from 'vitest'
import {
  access,
  derive,
  equals,
  fromBytes,
  SerializeError,
  toBytes,
  ValidationError,
  type Bincoded,
  type u8,
  type u16,
  type u64,
} from 'zerive'
import { failure } from '../api/failure.js'
import { bytesOf, loose, roundTrip } from './exercise.js'
import type { Plugin } from './fixtures/package.js'
import { Flags, type Code } from './rows.js'

type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
type Link = { next?: Link }
type Rival = { next?: Rival; a?: u8 } | { next?: Rival; b?: u8 }
type Pair = [Pair?]
type Open = { id?: u8; [key: string]: Open | u8 | undefined }

const Unknown = derive<unknown>()
const Text = derive<string>()
const refusal = (type: unknown, value: unknown) => failure(SerializeError, () => bytesOf(type, value))

/** Both ways of reading refuse the bytes alike. */
function invalidity(type: unknown, bytes: Uint8Array, maxDepth?: number) {
  const [read, checked] = [fromBytes, access].map((open) => {
    const { code, path } = failure(ValidationError, () => open(loose(type), bytes, { maxDepth }))
    return { code, path }
  })
  expect(checked).toEqual(read)
  return read!
}

describe('a value that no member accepts', () => {
  const Shape = derive<{
    at: string | string[] | { x: u8; y: u8 } | { name: string; tags: (u8 | { id: u8 })[] } | [u8, boolean]
  }>()

  test.each([
    [true, 'at'],
    [undefined, 'at'],
    [new Date(0), 'at'],
    [['a', 'b', 3], 'at[2]'],
    [[300, true], 'at[0]'],
    [{ x: 1 }, 'at.y'],
    [{ x: 1, y: 300 }, 'at.y'],
    [{ name: 'a' }, 'at.tags'],
    [{ tags: [] }, 'at.name'],
    [{ name: 'a', tags: [1, { id: 'x' }] }, 'at.tags[1].id'],
  ])('%j is refused at %s', (at, path) => expect(refusal(Shape, { at }).path).toBe(path))

  test('is nearest to the member whose properties it has', () => {
    const Type = derive<{ id: u8 } | { name: string; age: u8; town: string }>()
    expect(refusal(Type, { name: 'a' }).path).toBe('age')
    expect(refusal(Type, { name: 1, age: 'a', town: 'b' }).path).toBe('name')
    const Inner = derive<{ in: string } | { in: { a: u8; b: u8 } }>()
    expect(refusal(Inner, { in: { a: 'x', b: 'y', c: 1 } }).path).toBe('in.a')
    const Lists = derive<u8[] | { a: u8 }[] | string[]>()
    expect(refusal(Lists, [{ a: 1 }, { a: 'x' }]).path).toBe('[1].a')
  })

  test('is told what the members are', () => {
    expect(refusal(derive<string | number | string[]>(), true).message).toContain(
      'expected string | number | string[], received true',
    )
  })

  test.each([
    ['a rest entry', derive<{ id: u8; [key: string]: u8 }>(), { id: 1, more: 'x' }, '["more"]'],
    ['an object with a rest', derive<{ id?: u8; [key: string]: u8 | undefined }>(), [1], ''],
    ['a Date for a rest', derive<[{ id?: u8; [key: string]: unknown }]>(), [new Date(0)], '[0]'],
    ['an optional element', derive<[u8, string?, ...u8[]]>(), [1, 2], '[1]'],
    ['a rest element', derive<[u8, string?, ...u8[]]>(), [1, 'a', 2, 'b'], '[3]'],
    ['a bincoded rest element', derive<Bincoded<[u8, ...u8[]]>>(), [1, 2, 3, 'b'], '[3]'],
    ['an element after the rest', derive<[...u8[], string]>(), [1, 2, 3], '[2]'],
    ['a field after the rest', derive<[...u8[], { x: u8 }]>(), [1, 2, { x: -1 }], '[2].x'],
    ['a long tuple', derive<[u8, u8?]>(), [1, 2, 3], ''],
    ['a short tuple', derive<[u8, u8?]>(), [], ''],
    ['flags', derive<{ flags: Flags }>(), { flags: Flags.High * 2 ** 20 }, 'flags'],
    ['one of many literals', derive<Code[]>(), ['000', '300'], '[1]'],
    ['a float key', derive<Set<number>>(), new Set(['1']), '["1"]'],
    ['a RegExp', derive<[RegExp]>(), [{ source: 'a', flags: '' }], '[0]'],
    ['a URL', derive<[URL]>(), ['https://example.com/'], '[0]'],
    ['an ArrayBuffer', derive<[ArrayBuffer]>(), [Uint8Array.of(1)], '[0]'],
    ['an optional function', derive<Plugin>(), { name: 'a', filter: 'b', setup() {} }, 'setup'],
    ['an optional method', derive<Bincoded<Plugin>>(), { name: 'a', filter: 'b', teardown() {} }, 'teardown'],
    ['a function in a union', derive<Plugin>(), { name: 'a', filter: () => true }, 'filter'],
  ])('has its path in %s', (_, type, value, path) => expect(refusal(type, value).path).toBe(path))
})

describe('what JSON cannot hold', () => {
  const Holder = derive<{ data: unknown }>()
  const strangers = [
    NaN,
    Infinity,
    1n,
    Symbol(),
    () => 1,
    new Date(0),
    new Map(),
    /a/,
    Uint8Array.of(1),
    new Error(),
    Object(1),
    new (class {})(),
  ]

  test.each(strangers.map((each) => [each]))('%o is refused with its path', (value) => {
    expect(refusal(Holder, { data: { 'a b': [0, { c: value }] } }).path).toBe('data["a b"][1].c')
    expect(failure(SerializeError, () => equals(Unknown, value, 1)).code).toBe('WRONG_TYPE')
  })

  test('includes holes and undefined in an array, and a toJSON', () => {
    expect(refusal(Unknown, [1, undefined]).path).toBe('[1]')
    expect(refusal(Unknown, Array(1)).path).toBe('[0]')
    expect(refusal(Unknown, { toJSON: () => 1 }).path).toBe('toJSON')
  })

  test('but not a property that is undefined, which is left out', () => {
    expect(roundTrip(Unknown, { a: undefined, b: 1 })).toStrictEqual({ b: 1 })
  })

  test('and an object is no primitive', () => {
    for (const value of [null, 1, 'a']) expect(refusal(derive<object>(), value).code).toBe('WRONG_TYPE')
  })
})

describe('bad bytes', () => {
  test.each([
    ['a tag', derive<{ a: u8 | boolean }>(), Uint8Array.of(3, 0), 'INVALID_TAG', 'a'],
    ['an index', derive<[Code]>(), toBytes(derive<u16>(), 300), 'INVALID_TAG', '[0]'],
    ['JSON', derive<{ a: unknown }>(), toBytes(Text, '{"a":'), 'INVALID_VALUE', 'a'],
    ['JSON of spaces', Unknown, toBytes(Text, ' '), 'INVALID_VALUE', ''],
    ['JSON of no object', derive<object>(), toBytes(Text, 'null'), 'INVALID_VALUE', ''],
    [
      'bincoded JSON',
      derive<Bincoded<unknown>>(),
      toBytes(derive<Bincoded<string>>(), '{'),
      'INVALID_VALUE',
      '',
    ],
    ['a RegExp', derive<RegExp>(), toBytes(derive<[string, string]>(), ['(', '']), 'INVALID_VALUE', ''],
    [
      'a rest element',
      derive<[u8, ...boolean[]]>(),
      toBytes(derive<[u8, u8[]]>(), [0, [0, 2]]),
      'INVALID_VALUE',
      '[2]',
    ],
    ['a URL', derive<URL>(), toBytes(Text, 'nowhere'), 'INVALID_VALUE', ''],
    [
      'a key of -0',
      derive<Set<number>>(),
      toBytes(derive<Set<u64>>(), [1n << 63n]),
      'INVALID_VALUE',
      '[entry]',
    ],
    [
      'a rest with the key of a field',
      derive<{ id: u8; [key: string]: u8 }>(),
      toBytes(derive<[u8, Record<string, u8>]>(), [1, { id: 2 }]),
      'INVALID_VALUE',
      '[entry]',
    ],
  ])('in %s are a ValidationError', (_, type, bytes, code, path) => {
    expect(invalidity(type, bytes)).toEqual({ code, path })
  })
})

describe('depth', () => {
  const nested = (depth: number, wrap: (inner: unknown) => unknown) =>
    Array.from({ length: depth }).reduce(wrap, wrap(undefined))
  const inList = (inner: unknown) => (inner ? [inner] : [])
  const inField = (next: unknown) => (next ? { next } : {})
  const kinds = [
    ['unknown', Unknown, inList],
    ['object', derive<object>(), inField],
    ['bincoded unknown', derive<Bincoded<unknown>>(), inField],
    ['a union of JSON', derive<Json>(), inList],
    ['a record of JSON', derive<Json>(), inField],
    ['recursion', derive<Link>(), inField],
    ['rival members', derive<Rival>(), inField],
    ['rival JSON', derive<{ next?: unknown; a?: u8 } | { next?: unknown; b?: u8 }>(), inField],
    ['an open tuple', derive<Pair>(), inList],
    ['the rest of an object', derive<Open>(), inField],
  ] as const

  test.each(kinds)('of %s is limited in writing and reading alike', (_, given, wrap) => {
    const type = loose(given)
    const value = nested(20, wrap)
    const bytes = toBytes(type, value)
    const passes = (action: () => unknown) => {
      try {
        return (action(), true)
      } catch (error) {
        expect(error).toMatchObject({ code: 'TOO_DEEP' })
        return false
      }
    }
    const limits = Array.from({ length: 30 }, (_, i) => ({ maxDepth: i + 1 }))
    const written = limits.map((options) => passes(() => toBytes(type, value, options)))
    expect([written[10], written[29]]).toEqual([false, true])
    expect(limits.map((options) => passes(() => fromBytes(type, bytes, options)))).toEqual(written)
    expect(limits.map((options) => passes(() => access(type, bytes, options)))).toEqual(written)
  })

  test.each(kinds)('of %s is TOO_DEEP beyond the stack too', (_, given, wrap) => {
    const [type, value] = [loose(given), nested(30_000, wrap)]
    expect(refusal(type, value).code).toBe('TOO_DEEP')
    expect(failure(SerializeError, () => toBytes(type, value, { maxDepth: 1e6 })).code).toBe('TOO_DEEP')
    expect(failure(SerializeError, () => equals(type, value, nested(30_000, wrap))).code).toBe('TOO_DEEP')
  })

  test.each(kinds)('of a cycle in %s is reported as one', (_, type, wrap) => {
    const value = wrap({}) as Record<string, unknown>
    value[Object.keys(value)[0]!] = value
    expect(refusal(type, value).code).toBe('CYCLE')
  })

  test('of stored JSON counts brackets, but not those in text', () => {
    expect(invalidity(Unknown, toBytes(Text, '['.repeat(1e5) + ']'.repeat(1e5))).code).toBe('TOO_DEEP')
    const value = ['\\', `"${'['.repeat(5000)}`]
    expect(roundTrip(Unknown, value)).toEqual(value)
  })
})
