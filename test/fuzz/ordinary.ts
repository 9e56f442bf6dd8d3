// The types that Rust has no counterpart for. The commands' tests use them too.
import { Archive, derive } from 'zerive'
import type { Bincoded, BTreeSet, u8, u16 } from 'zerive'
import { caseOf, long, type Family } from '../conformance/case.js'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
type Code = `${'a' | 'b' | 'c'}${Digit}${Digit}`
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
type Expression = number | { op: '+' | '-'; left: Expression; right: Expression } | { name: string }

enum Flags {
  Read = 1,
  Admin = 4096,
}

interface Link {
  id: u8
  next?: Link
}

interface Headers {
  host: string
  size?: u16
  [name: string]: string | u16 | undefined
}

@Archive
export class Cat {
  lives: u8 = 9
}

@Archive
export class Dog {
  lives: u8 = 1
}

export const Mixed = derive<(string | string[] | { a: u8 } | boolean | 1 | '1')[]>()
export const Lookalikes = derive<(string | number | bigint | Date | Cat | Dog)[]>()
export const Loose = derive<{ any: unknown; object: object; list: unknown[] }>()
export const Codes = derive<Code[]>()
export const Open = derive<[[u8, string?], [string, ...u16[], boolean]]>()
export const Rest = derive<Headers>({ records: 'ordered' })
export const FloatKeys = derive<Map<number, Flags>>()
export const Platform = derive<{ pattern: RegExp; buffer: ArrayBuffer; url: URL }>()
export const Chain = derive<Link>()

export const ordinary: Family = {
  mixed: caseOf(Mixed, [['a', [long('b')], { a: 1 }, true, 1]]),
  lookalikes: caseOf(Lookalikes, [['NaN', NaN, 1.5, 2n, new Date(0), new Dog(), new Cat()]]),
  loose: caseOf(Loose, [{ any: { a: [1, -0, null, 'é'] }, object: [{}], list: [undefined, null, 'x'] }]),
  codes: caseOf(Codes, [['a00', 'c99']]),
  open: caseOf(Open, [
    [[1], ['a', 2, 3, true]],
    [
      [1, 'b'],
      ['a', false],
    ],
  ]),
  rest: caseOf(Rest, [{ host: 'h', z: 1, hose: long('v') }]),
  'float-keys': caseOf(FloatKeys, [
    new Map([[0.5, Flags.Admin]]),
    new Map([
      [NaN, 1],
      [0, 1],
      [-3, 1],
    ]),
  ]),
  platform: caseOf(Platform, [
    { pattern: /a+(b)/gu, buffer: Uint8Array.of(1, 2).buffer, url: new URL('https://a.example/b') },
  ]),
  chain: caseOf(Chain, [{ id: 1, next: { id: 2, next: { id: 3 } } }]),
  json: caseOf(derive<Json>(), [{ a: [1, 'b', null, { c: true }], d: {} }, 'text']),
  'hashed-rest': caseOf(derive<Headers[]>(), [[{ host: 'h', size: 1, hosu: 'a', b: 2 }]]),
  named: caseOf(derive<Record<string, u8> & { a: u8 }>(), [{ a: 1, b: 2 }]),
  expression: caseOf(derive<Expression>(), [
    { op: '+', left: 1, right: { op: '-', left: { name: 'x' }, right: 2 } },
  ]),
  shapes: caseOf(derive<({ a: u8 } | { a: u8; b: string } | [u8] | [u8, u8])[]>(), [
    [{ a: 1 }, { a: 1, b: 'c' }, [1], [1, 2]],
  ]),
  keys: caseOf(derive<[Set<string | number | [u8, u8?]>, BTreeSet<string | u8 | boolean>, Set<Code>]>(), [
    [
      new Set<string | number | [u8, u8?]>(['a', 1.5, [1], [1, 2]]),
      new Set(['a', 1, true]),
      new Set<Code>(['a01', 'b02']),
    ],
  ]),
  bincoded: caseOf(derive<Bincoded<[Json, unknown, Code, Headers, Link, [u8, ...u8[]]]>>(), [
    [[1, { a: 'b' }], { c: 1 }, 'b11', { host: 'h', hosu: 1 }, { id: 1, next: { id: 2 } }, [1, 2]],
  ]),
}
