// The same kinds, as other declarations arrive at them.
import { expect, test } from 'vitest'
import {
  access,
  Archive,
  AsBox,
  AsVec,
  derive,
  fromBytes,
  Niche,
  toBytes,
  With,
  type Box,
  type FixedArray,
  type IndexMap,
  type Rc,
  type Result,
  type u8,
  type u16,
  type Uuid,
} from 'zerive'
import { expectWhole, roundTrip } from './exercise.js'
import { Flags } from './rows.js'

enum Small {
  A = 1,
  B = 2,
}
enum Other {
  C = 2,
  D = 3,
}
enum Motley {
  Text = 'text',
  Big = 1000,
}
enum Ratio {
  Half = 0.5,
  Whole = 1,
}
type Two = [u8, string?]
type Around<T extends unknown[]> = [boolean, ...T]
type A = { a: u8 }
type AB = { a: u8; b: u8 }
type Wrap<T> = { value: T | T[] | Wrap<T> }
type Tagged = { kind: 'x'; item: A } | { kind: 'y' }

test.each([
  ['flags beside other members', derive<Flags | Small | string>(), [Flags.High | 3, Small.B, 'a']],
  ['some members of an enum of flags', derive<Flags.High | Flags.Minus>(), [Flags.High, Flags.Minus]],
  ['flags through a mapped type', derive<Required<{ f?: Flags }>>(), [{ f: Flags.High | 1 }]],
  ['flags as keys', derive<Partial<Record<Flags, u8>>>(), [{ [Flags.Minus]: 1 }, { [Flags.High]: 1 }]],
  ['enums that share a value', derive<Small | Other | A | string>(), [1, 2, 3, { a: 1 }, '']],
  ['an enum of text and numbers', derive<Motley>(), [Motley.Text, Motley.Big]],
  ['an enum of fractions', derive<Ratio>(), [Ratio.Half, Ratio.Whole]],
  ['one truth', derive<true | string>(), [true, 'true']],
  ['literals beyond a width', derive<u8 | -1 | 0.5>(), [1, -1, 0.5]],
  ['literals beside a Uuid', derive<'none' | Uuid>(), ['none', '00000000-0000-0000-0000-000000000000']],
  ['named elements', derive<readonly [a: u8, b?: string, ...more: u16[]]>(), [[1], [1, 'a', 300]]],
  [
    'a spread of a tuple',
    derive<[boolean, ...Two]>(),
    [
      [true, 1],
      [true, 1, 'a'],
    ],
  ],
  [
    'a spread of an argument',
    derive<Around<Two> | Around<string[]>>(),
    [
      [true, 1, 'a'],
      [true, 'a', 'b'],
    ],
  ],
  [
    'optional elements that are null or unknown',
    derive<[(u8 | null)?, unknown?]>(),
    [[], [null], [undefined, null]],
  ],
  [
    'pointers as members',
    derive<Box<A> | Rc<AB> | Box<string> | FixedArray<u8, 2> | u8[]>(),
    [{ a: 1 }, { a: 1, b: 2 }, '', [1, 2], [1]],
  ],
  [
    'a Result as a member',
    derive<Result<A, string> | Result<AB, u8>>(),
    [
      { ok: true, value: { a: 1, b: 2 } },
      { ok: false, error: 1 },
    ],
  ],
  ['a generic that recurs', derive<Wrap<u8>>(), [{ value: 1 }, { value: [1] }, { value: { value: 1 } }]],
  [
    'a discriminated union inside rivals',
    derive<{ in: Tagged } | { in: { kind: 'x'; item: AB } }>(),
    [{ in: { kind: 'x', item: { a: 1, b: 2 } } }, { in: { kind: 'y' } }],
  ],
  [
    'an empty object as a member',
    derive<Record<string, never> | A | never[] | u8[]>(),
    [{}, { a: 1 }, [], [1]],
  ],
  [
    'absence of two kinds',
    derive<{ a: null } | { a?: undefined; b: u8 } | { a: u8 | undefined }>(),
    [{ a: null }, { b: 1 }, { a: 1 }],
  ],
  [
    'JSON beside a Date',
    derive<{ at: unknown } | { at: Date } | { at: Set<u8> }>(),
    [{ at: 'a' }, { at: new Date(1) }, { at: new Set([1]) }],
  ],
  [
    'object before a type that JSON cannot hold',
    derive<object | { at: Date } | bigint[]>(),
    [{ at: 'a' }, { at: new Date(1) }, [1n]],
  ],
  [
    'a rest that would drop from its values',
    derive<{ id: u8; [key: string]: A | u8 } | { id: u8; x: AB }>(),
    [
      { id: 1, x: { a: 1, b: 2 } },
      { id: 1, y: { a: 1 } },
    ],
  ],
  [
    'a rest after a Record that refuses',
    derive<Record<string, u8> | { name: string; [key: string]: string | u8 }>(),
    [{ x: 1 }, { name: 'a', x: 1 }],
  ],
  [
    'two index signatures',
    derive<{ [index: number]: string; [key: `x-${string}`]: A }>(),
    [{ 1: 'a', 'x-a': { a: 1 } }],
  ],
  [
    'two index signatures of which one narrows',
    derive<{ [key: string]: A; [index: number]: AB }>(),
    [{ 1: { a: 1, b: 2 }, x: { a: 1 } }],
  ],
  [
    'float keys among others',
    derive<IndexMap<number | string | null, u8>>(),
    [
      new Map<unknown, u8>([
        [0.5, 1],
        ['0.5', 2],
        [null, 3],
        [NaN, 4],
      ]),
    ],
  ],
  [
    'fields that every object inherits',
    derive<{ constructor?: string; a: u8 } | { valueOf?: u8; b: u8 }>(),
    [{ a: 1 }, { b: 1 }, { b: 1, valueOf: 2 }],
  ],
])('%s', (_, type, values) => expectWhole(type, values))

test('a class and its subclass beside other members', () => {
  @Archive
  class Base {
    a: u8 = 1
  }
  @Archive
  class Heir extends Base {
    b?: u8 = 2
  }
  const Type = derive<(Base | Heir | string)[]>()
  const values = [new Heir(), new Base(), 'a']
  expect(roundTrip(Type, access(Type, toBytes(Type, values)))).toStrictEqual(values)
})

test('wrappers take the new kinds', () => {
  @Archive
  class Wrapped {
    @With(AsBox) id: string | u8 = 1
    @With(AsVec) floats = new Map([[0.5, 'a']])
    @With(Niche) next: Box<Wrapped | string> | null = 'end'
    @With(AsBox) data: unknown = { a: [1] }
  }
  const bytes = toBytes(Wrapped, new Wrapped())
  expect(fromBytes(Wrapped, bytes)).toStrictEqual(new Wrapped())
  expect(access(Wrapped, bytes).floats.get(0.5)).toBe('a')
})
