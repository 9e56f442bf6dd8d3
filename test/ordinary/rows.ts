// One or more types for each kind that Rust has no direct counterpart for.
import { derive, type Bincoded, type BTreeSet, type f32, type u8, type u16, type Uuid } from 'zerive'
import type { Plugin } from './fixtures/package.js'

export interface Row {
  /** The type, then `Bincoded<T[]>`, then a `Set<T>` if it can be a key, then a `BTreeSet<T>` if it can be one. */
  readonly types: readonly unknown[]
  /** All differ, and they ascend unless the type has no order. */
  readonly values: readonly unknown[]
  readonly unordered?: true
}

export type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
export type Code = `${0 | 1 | 2}${Digit}${Digit}`

export enum Flags {
  None = 0,
  Low = 1,
  High = 1 << 20,
  Minus = -1,
}

export enum Huge {
  One = 1,
  Far = 2 ** 40,
}

type Primitive = string | number | boolean | bigint | null | undefined
type Widths = u8 | u16 | f32 | number
type Mixed = 'auto' | u8 | string[] | { a: u8 } | Date
type Plain = { a: u8 } | { a: u8; b: string } | { c?: boolean }
type Shared = { kind: 'a' | 'b'; x: u8 } | { kind: 'a'; y: string } | { kind?: 'c'; z: u8 }
type Tuples = [] | [u8] | [u8, u8] | [string, u8] | string[]
type Texts = Uuid | string
type Collections = Map<string, u8> | Set<string> | Record<string, u8> | string[] | Uint8Array | { a: string }
type Binary = Buffer | Uint8Array | ArrayBuffer | Int16Array | u8[]
type Bytes = Uint8Array | Buffer
type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
type Coded = Code | u8 | { code: Code }
type Loose = { any: any; maybe?: unknown; object: object } // eslint-disable-line @typescript-eslint/no-explicit-any
type Objects = string | object
type Link = { value: u8; next?: Link | null }
type Sum = u8 | { left: Sum; right: Sum }
type Cons = [u8, Cons | null]
type Nest = [string, Nest?]
type Open = { id: u8; name?: string; [key: string]: string | number | undefined }
type Shadowing = { size: u8; get?: string; keys?: string; toString?: unknown; [key: string]: unknown }
type Clipped = Record<string, { a: number }> & { n: { a: number; b: number } }
type Held = Record<string, u8> & { size: u8; entries: u8; keys?: u8; toJSON?: u8 }
type Opens = { id: u8 } | { id: u8; [key: string]: u8 } | Record<string, string>
type Keyed = { byId: Record<number, string>; data: { [key: `data-${string}`]: u8 } }
type Floats = [number, { at: number }]
type Tail = [u8, string?, ...boolean[]]
type Middle = [u8, ...string[], boolean]
type Tails = [string, u8?] | [string, ...string[]]
interface Names extends Array<string> {} // eslint-disable-line @typescript-eslint/no-empty-object-type
type Platform = RegExp | URL | ArrayBuffer | string

const uuid = '123e4567-e89b-42d3-a456-426614174000'
const buffer = (...bytes: number[]) => Uint8Array.from(bytes).buffer

export const rows: Record<string, Row> = {
  primitives: {
    types: [derive<Primitive>(), derive<Bincoded<Primitive[]>>(), derive<Set<Primitive>>()],
    values: [undefined, null, '', '1', 'true', -1.5, 0, 1, false, true, 0n, 1n],
  },
  'numbers of several widths': {
    types: [derive<Widths>(), derive<Bincoded<Widths[]>>()],
    values: [1, 255, 256, -1, 0.5, 65536, 0.1, 2 ** 40 + 1],
  },
  'mixed kinds': {
    types: [derive<Mixed>(), derive<Bincoded<Mixed[]>>(), derive<Set<Mixed>>(), derive<BTreeSet<Mixed>>()],
    values: ['auto', 0, 9, [], ['auto'], { a: 0 }, { a: 1 }, new Date(0), new Date(5)],
  },
  'objects with no discriminant': {
    types: [derive<Plain>(), derive<Bincoded<Plain[]>>(), derive<Set<Plain>>(), derive<BTreeSet<Plain>>()],
    values: [{ a: 1 }, { a: 2 }, { a: 1, b: '' }, {}, { c: false }],
  },
  'a tag that is shared, or has several values': {
    types: [
      derive<Shared>(),
      derive<Bincoded<Shared[]>>(),
      derive<Set<Shared>>(),
      derive<BTreeSet<Shared>>(),
    ],
    values: [{ kind: 'a', x: 1 }, { kind: 'b', x: 0 }, { kind: 'a', y: '' }, { z: 1 }, { kind: 'c', z: 1 }],
  },
  tuples: {
    types: [
      derive<Tuples>(),
      derive<Bincoded<Tuples[]>>(),
      derive<Set<Tuples>>(),
      derive<BTreeSet<Tuples>>(),
    ],
    values: [[], [1], [1, 2], ['a', 2], ['a'], ['a', 'b']],
  },
  'text that a member would respell': {
    types: [derive<Texts>(), derive<Bincoded<Texts[]>>(), derive<Set<Texts>>(), derive<BTreeSet<Texts>>()],
    values: [uuid, uuid.toUpperCase(), 'x'],
  },
  collections: {
    types: [derive<Collections>(), derive<Bincoded<Collections[]>>()],
    values: [
      new Map(),
      new Map([['a', 1]]),
      new Set(),
      new Set('a'),
      {},
      { a: 1 },
      [],
      ['a'],
      Uint8Array.of(1),
      { a: 'a' },
    ],
    unordered: true,
  },
  'binary data': {
    types: [derive<Binary>(), derive<Bincoded<Binary[]>>(), derive<Set<Binary>>()],
    values: [Buffer.of(1), Uint8Array.of(1), buffer(), buffer(1), Int16Array.of(1), [1]],
  },
  'a Buffer after the array that it extends': {
    types: [derive<Bytes>(), derive<Bincoded<Bytes[]>>()],
    values: [Uint8Array.of(2), Buffer.of(1)],
  },
  'JSON as a union': {
    types: [derive<Json>(), derive<Bincoded<Json[]>>()],
    values: [
      null,
      false,
      0,
      '',
      [],
      {},
      [[], {}, null],
      { a: { size: [1, 'é'], b: null } },
      JSON.parse('{"__proto__":1}'),
    ],
    unordered: true,
  },
  'more than 256 literals': {
    types: [derive<Code>(), derive<Bincoded<Code[]>>(), derive<Set<Code>>(), derive<BTreeSet<Code>>()],
    values: ['000', '001', '255', '256', '299'],
  },
  'more than 256 literals among other members': {
    types: [derive<Coded>(), derive<Bincoded<Coded[]>>(), derive<Set<Coded>>(), derive<BTreeSet<Coded>>()],
    values: ['000', '299', 0, { code: '000' }, { code: '299' }],
  },
  unknown: {
    types: [
      derive<unknown>(),
      derive<Bincoded<unknown[]>>(),
      derive<Set<unknown>>(),
      derive<BTreeSet<unknown>>(),
    ],
    values: [undefined, '', '\ud800', 'null', 1, [1, { a: null }], false, null, { a: [] }, {}],
  },
  'any and object in fields': {
    types: [derive<Loose>(), derive<Bincoded<Loose[]>>(), derive<Set<Loose>>()],
    values: [
      { any: undefined, object: [] },
      { any: -0, object: {} },
      { any: -0, maybe: null, object: {} },
    ],
  },
  'object in a union': {
    types: [derive<Objects>(), derive<Bincoded<Objects[]>>(), derive<Set<Objects>>()],
    values: ['[]', '{}', [], { a: 1 }],
  },
  'recursion in a field': {
    types: [derive<Link>(), derive<Bincoded<Link[]>>(), derive<Set<Link>>(), derive<BTreeSet<Link>>()],
    values: [{ value: 1 }, { value: 1, next: null }, { value: 1, next: { value: 0, next: { value: 3 } } }],
  },
  'recursion in a union': {
    types: [derive<Sum>(), derive<Bincoded<Sum[]>>(), derive<Set<Sum>>(), derive<BTreeSet<Sum>>()],
    values: [1, { left: 1, right: 2 }, { left: { left: 1, right: 2 }, right: 0 }],
  },
  'recursion in a tuple': {
    types: [derive<Cons>(), derive<Bincoded<Cons[]>>(), derive<Set<Cons>>()],
    values: [
      [1, null],
      [1, [2, null]],
      [2, null],
    ],
  },
  'recursion in an open tuple': {
    types: [derive<Nest>(), derive<Bincoded<Nest[]>>(), derive<Set<Nest>>()],
    values: [['a'], ['a', ['b']], ['a', ['b', ['c']]]],
  },
  'an enum of flags': {
    types: [derive<Flags>(), derive<Bincoded<Flags[]>>(), derive<Set<Flags>>(), derive<BTreeSet<Flags>>()],
    values: [Flags.Minus, Flags.None, Flags.High, Flags.High | Flags.Low],
  },
  'an enum beyond 32 bits': {
    types: [derive<Huge>(), derive<Bincoded<Huge[]>>(), derive<Set<Huge>>(), derive<BTreeSet<Huge>>()],
    values: [-7, Huge.One, Huge.Far, Huge.Far + 1],
  },
  'an index signature beside fields': {
    types: [derive<Open>(), derive<Bincoded<Open[]>>()],
    values: [
      { id: 1 },
      { id: 1, name: 'a' },
      { id: 1, x: 'a' },
      { id: 1, x: undefined },
      { id: 1, x: 2, size: 3, '': 4 },
      JSON.parse('{"id":1,"__proto__":2}'),
    ],
    unordered: true,
  },
  'fields with the names of methods': {
    types: [derive<Shadowing>(), derive<Bincoded<Shadowing[]>>()],
    values: [{ size: 9 }, { size: 9, keys: 'k', other: [1] }, { size: 9, get: 'g', toString: 1 }],
    unordered: true,
  },
  'a Record that would clip a named field': {
    types: [derive<Clipped>(), derive<Bincoded<Clipped[]>>()],
    values: [{ n: { a: 1, b: 2 } }, { n: { a: 1, b: 3 } }, { n: { a: 1, b: 2 }, m: { a: 3 } }],
    unordered: true,
  },
  'a Record that holds its named fields': {
    types: [derive<Held>(), derive<Bincoded<Held[]>>()],
    values: [
      { size: 7, entries: 1 },
      { size: 7, entries: 1, keys: 2, x: 3 },
    ],
    unordered: true,
  },
  'index signatures in a union': {
    types: [derive<Opens>(), derive<Bincoded<Opens[]>>()],
    values: [{ id: 1 }, { id: 1, x: 2 }, { id: 'a' }, {}],
    unordered: true,
  },
  'keys that are numbers or templates': {
    types: [derive<Keyed>(), derive<Bincoded<Keyed[]>>()],
    values: [
      { byId: {}, data: {} },
      { byId: { 1: 'a', 0.5: 'b', '-1': 'c' }, data: { 'data-x': 1 } },
    ],
    unordered: true,
  },
  'floats inside a key': {
    types: [derive<Floats>(), derive<Bincoded<Floats[]>>(), derive<Set<Floats>>()],
    values: [
      [-Infinity, { at: 0 }],
      [0.1, { at: 0 }],
      [0.1, { at: 0.2 }],
    ],
  },
  'a tuple with optional and rest elements': {
    types: [derive<Tail>(), derive<Bincoded<Tail[]>>(), derive<Set<Tail>>(), derive<BTreeSet<Tail>>()],
    values: [[1], [1, undefined, true], [1, ''], [1, '', false], [1, '', false, true], [2]],
  },
  'a tuple with a rest in the middle': {
    types: [derive<Middle>(), derive<Bincoded<Middle[]>>(), derive<Set<Middle>>()],
    values: [
      [1, false],
      [1, true],
      [1, 'a', false],
      [1, 'a', 'b', false],
    ],
  },
  'open tuples in a union': {
    types: [derive<Tails>(), derive<Bincoded<Tails[]>>(), derive<Set<Tails>>()],
    values: [['a'], ['a', 1], ['a', 'b'], ['a', 'b', 'c']],
  },
  'an interface that extends Array': {
    types: [derive<Names>(), derive<Bincoded<Names[]>>(), derive<Set<Names>>()],
    values: [[], ['a'], ['a', 'b']],
  },
  'RegExp, URL and ArrayBuffer': {
    types: [
      derive<Platform>(),
      derive<Bincoded<Platform[]>>(),
      derive<Set<Platform>>(),
      derive<BTreeSet<Platform>>(),
    ],
    values: [
      new RegExp(''),
      /a\/b/,
      /a\/b/giu,
      new URL('https://example.com/?é'),
      buffer(),
      buffer(1, 2),
      'https://example.com/',
    ],
  },
  'a published type with functions': {
    types: [derive<Plugin>(), derive<Bincoded<Plugin[]>>(), derive<Set<Plugin>>()],
    values: [
      { name: 'a', filter: 'x' },
      { name: 'a', filter: /x/ },
    ],
  },
}
