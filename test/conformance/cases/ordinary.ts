import { derive, type u8, type u16 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, hashed, keyed, long, type Family } from '../case.js'

interface Chain {
  value: u8
  next?: Chain | null
}

enum Permission {
  Denied = -1,
  Read = 1,
  Admin = 1024,
}

enum Size {
  Byte = 1,
  Terabyte = 1_000_000_000_000,
}

interface Headers {
  status: u16
  [name: `x-${string}`]: string
}

interface Path extends Array<u16> {
  length: number
}

const headers: Headers[] = [{ status: 200 }, { status: 404, 'x-b': long('1'), 'x-a': '2' }]

export const ordinary: Family = {
  unknown: caseOf(derive<unknown>(), [undefined, null, 'a', 1.5, [1, { b: true, a: 'é' }]]),
  object: caseOf(derive<object>(), [{}, [], { a: [null] }]),
  'implied-box': caseOf(derive<Chain>(), [
    { value: 1 },
    { value: 1, next: null },
    { value: 1, next: { value: 2, next: { value: 3 } } },
  ]),
  'enum-i32': caseOf(
    derive<Permission>(),
    [Permission.Denied, Permission.Read | Permission.Admin],
    random.i32,
  ),
  'enum-i53': caseOf(derive<Size>(), [Size.Byte, Size.Terabyte], random.i53),
  rest: hashed(caseOf(derive<Headers>(), headers)),
  'ordered-rest': caseOf(derive<Headers>({ records: 'ordered' }), headers),
  'ordered-record': keyed(
    caseOf(derive<Record<string, u8>>({ records: 'ordered' }), [{}, { z: 1, a: 2, m: 3 }]),
  ),
  'number-keys': keyed(hashed(caseOf(derive<{ [id: number]: u8 }>(), [{}, { 1: 1, 20: 2, '-0.5': 3 }]))),
  'float-keys': keyed(
    hashed(
      caseOf(derive<Map<number, u8>>(), [
        new Map(),
        new Map([
          [-0, 1],
          [NaN, 2],
          [-1.5, 3],
        ]),
      ]),
    ),
  ),
  'open-tuple': caseOf(derive<[u8, string?, ...u16[]]>(), [[1], [1, long('a')], [1, 'a', 2, 3]]),
  'array-interface': caseOf(derive<Path>(), [[], [1, 258]]),
  regexp: caseOf(derive<RegExp>(), [/a/, /a/gu, /^\d+(?:\.\d+)?$/]),
  url: caseOf(derive<URL>(), [new URL('a:b'), new URL('https://example.com/?q=é')]),
  'array-buffer': caseOf(derive<ArrayBuffer>(), [new ArrayBuffer(0), Uint8Array.of(1, 2, 3).buffer]),
}
