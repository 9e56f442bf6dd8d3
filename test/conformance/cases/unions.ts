import fc from 'fast-check'
import { derive, type u8, type u16 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, hashed, keyed, long, type Family } from '../case.js'
import type { Plugin } from './plugin.js'

const { array, object } = random

type Setting = 'auto' | boolean | u16 | string[] | { a: u8 }
type Contact = { name: string } | { name: string; age: u8 } | { phone: u16 }
type Token =
  { kind: 'word'; text: string } | { kind: 'word'; code: u8 } | { kind: 'open' | 'close'; depth: u8 }
type Term = number | { left: Term; right?: Term }
type Json = string | number | boolean | null | Json[] | { [key: string]: Json }

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9'
type Status = `${'1' | '2' | '3'}${Digit}${Digit}`
type Flipped<T> = T extends `${infer X}-${infer Y}` ? `${Y}-${X}` : never
type Corner = Flipped<'right-top' | 'left-bottom' | 'left-top' | 'right-bottom'>
type Action = { [K in Corner]: { at: K; force: u8 } }[Corner]

const anyTerm = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    random.f64,
    object({ left: tie('term') }),
    object({ left: tie('term'), right: tie('term') }),
  ),
})).term

export const unions: Family = {
  primitives: caseOf(
    derive<string | number>(),
    ['', '1', long('a'), 1, -0, NaN],
    fc.oneof(random.string, random.f64),
  ),
  nullable: caseOf(derive<bigint | null | string | undefined>(), [undefined, null, -1n, 'a']),
  kinds: caseOf(
    derive<Setting>(),
    ['auto', false, true, 513, [], [long('a')], { a: 7 }],
    fc.oneof(random.boolean, random.u16, array(random.string), object({ a: random.u8 })),
  ),
  'no-discriminant': caseOf(derive<Contact>(), [{ name: 'a' }, { name: 'a', age: 3 }, { phone: 258 }]),
  'shared-tag': caseOf(derive<Token>(), [
    { kind: 'word', text: long('a') },
    { kind: 'word', code: 9 },
    { kind: 'open', depth: 2 },
    { kind: 'close', depth: 1 },
  ]),
  tuples: caseOf(derive<[u8, u8] | [u8, u8, u16]>(), [
    [1, 2],
    [1, 2, 3],
  ]),
  keys: keyed(
    hashed(caseOf(derive<Set<string | number>>(), [new Set(), new Set(['1', 1, long('a'), -2.5])])),
  ),
  'implied-box': caseOf(
    derive<Term>(),
    [1, { left: 1 }, { left: { left: 2, right: 3 }, right: { left: 4 } }],
    anyTerm,
  ),
  json: caseOf(derive<Json>({ records: 'ordered' }), [
    null,
    true,
    [1, 'a', [null]],
    { z: { y: [] }, a: false },
  ]),
  'literal-index': caseOf(derive<Status>(), ['100', '101', '355', '356', '399']),
  'sorted-literals': caseOf(derive<Corner>(), ['bottom-left', 'bottom-right', 'top-left', 'top-right']),
  'sorted-objects': caseOf(derive<Action>(), [
    { at: 'bottom-left', force: 2 },
    { at: 'top-right', force: 1 },
  ]),
  'sorted-fields': caseOf(derive<{ [K in Corner]: u8 }>(), [
    { 'top-right': 4, 'top-left': 3, 'bottom-right': 2, 'bottom-left': 1 },
  ]),
  'not-data': caseOf(derive<Plugin>(), [
    { name: 'a', filter: long('b') },
    { name: 'a', filter: ['b'] },
  ]),
}
