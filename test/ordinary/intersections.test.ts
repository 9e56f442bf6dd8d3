import { describe, expect, test } from 'vitest'
import {
  access,
  derive,
  fingerprint,
  fromBytes,
  SerializeError,
  toBytes,
  type f32,
  type u8,
  type u16,
} from 'zerive'
import { failure } from '../api/failure.js'
import { bytesOf, expectWhole, loose, roundTrip } from './exercise.js'

type A = { a: number }
type AB = { a: number; b: number }
const ab = { a: 1, b: 2 }

describe('Record<string, V> & { named }', () => {
  type Dictionary<V> = { [key: string]: V }
  interface Extended extends Record<string, A> {
    n: AB
  }
  type Beside<V, N> = Record<string, V> & { n: N }

  test.each([
    ['a wider object', derive<Record<string, A> & { n: AB }>(), { n: ab, m: { a: 3 } }],
    ['the other order', derive<{ n: AB } & Record<string, A>>(), { n: ab, m: { a: 3 } }],
    ['an optional field', derive<Record<string, A> & { n?: AB }>(), { n: ab }],
    ['an index signature', derive<Dictionary<A> & { n: AB }>(), { n: ab }],
    ['a generic alias', derive<Beside<A, AB>>(), { n: ab }],
    ['an interface', derive<Extended>(), { n: ab, m: { a: 3 } }],
    ['a mapped type', derive<Readonly<Record<string, A> & { n: AB }>>(), { n: ab }],
    ['a mapped part', derive<Record<string, A> & Partial<{ n: AB }>>(), { n: ab }],
    ['a Record with literal keys', derive<Record<string, A> & Record<'n', AB>>(), { n: ab }],
    ['a union', derive<Record<string, A> & ({ n: AB } | { o: AB })>(), { o: ab }],
    ['objects in an array', derive<Record<string, A[]> & { n: AB[] }>(), { n: [ab] }],
    [
      'objects in a map',
      derive<Record<string, Map<string, A>> & { n: Map<string, AB> }>(),
      { n: new Map([['k', ab]]) },
    ],
    [
      'objects further down',
      derive<Record<string, { in: A | null }> & { n: { in: AB } }>(),
      { n: { in: ab } },
    ],
    ['a wider integer', derive<Record<string, u8> & { n: u16 }>(), { n: 300 }],
    ['a finer float', derive<Record<string, f32> & { n: number }>(), { n: 0.1 }],
    ['another kind', derive<Record<string, number> & { n: string }>(), { n: 'a', m: 1 }],
    [
      'a field with the name of a brand',
      derive<Record<string, A> & { _type: AB; __meta: AB }>(),
      { _type: ab, __meta: ab },
    ],
    ['a Date among text', derive<Record<string, string> & { n: Date }>(), { n: new Date(1) }],
  ])('comes back whole with %s', (_, type, value) => expectWhole(type, [value]))

  test('stays the bare Record beside a brand', () => {
    const branded = [
      derive<Record<string, A> & { __brand: { id: true } }>(),
      derive<Record<string, A> & { _type?: AB }>(),
    ]
    for (const type of branded)
      expect(fingerprint(loose(type))).toBe(fingerprint(derive<Record<string, A>>()))
  })

  test('that the first release clipped opens as the bare Record', () => {
    // What that release wrote for `{ n: ab }` as `Record<string, A> & { n: AB }`, and its fingerprint.
    const archive = Buffer.from(
      '6effffffffffffff000000000000f03f00000000000000000000000000000000ff3fff3fffff' +
        'ffffffffffffffffffffffffffffffffffffffffffffffffff00e0ffffff0100000002000000',
      'hex',
    )
    const Bare = derive<Record<string, A>>()
    expect(fingerprint(Bare)).toBe('efbf5b13fae4c777')
    expect(fromBytes(Bare, archive)).toStrictEqual({ n: { a: 1 } })
    expect(fingerprint(derive<Record<string, A> & { n: AB }>())).not.toBe(fingerprint(Bare))
  })

  test('stays the bare Record where V holds every named field', () => {
    const Type = derive<Record<string, AB> & { n: AB; m?: AB }>()
    expect(fingerprint(Type)).toBe(fingerprint(derive<Record<string, AB>>()))
    expect(access(Type, toBytes(Type, { n: ab })).n.b).toBe(2)
  })
})

describe('a field that two parts declare', () => {
  test.each([
    ['the later is wider', derive<{ n: A } & { n: AB }>(), { n: ab }],
    ['one is unknown', derive<{ n: AB } & { n: unknown }>(), { n: ab }],
    [
      'the type has a mixed union',
      derive<{ n: A; id: string | number } & { n: { b: number } }>(),
      { n: ab, id: 1 },
    ],
    ['both are records', derive<Record<string, A> & Record<string, AB>>(), { n: ab }],
  ])('comes back whole where %s', (_, type, value) => expectWhole(type, [value]))

  test.each([
    ['objects', derive<{ n: A } & { n: { b: number } }>(), { n: ab }],
    ['arrays', derive<{ n: AB[] } & { n: A[] }>(), { n: [ab] }],
    ['options', derive<{ n?: AB } & { n?: A }>(), { n: ab }],
    ['tuples', derive<{ n: [AB] } & { n: [A] }>(), { n: [ab] }],
    ['a variant and its base', derive<{ n: AB } & ({ k: 1; n: A } | { k: 2 })>(), { k: 1, n: ab }],
    ['records', derive<Record<string, AB> & Record<string, A>>(), { n: ab }],
  ])('is never clipped, in %s', (_, type, value) => {
    try {
      expect(roundTrip(type, value)).toStrictEqual(value)
    } catch (error) {
      if (!(error instanceof SerializeError)) throw error
    }
  })

  test('keeps the layout of the last part where archives may exist in it', () => {
    const Type = derive<{ n: A } & { n: { b: number } }>()
    expect(fingerprint(Type)).toBe(fingerprint(derive<{ n: { b: number } }>()))
    expect(failure(SerializeError, () => bytesOf(Type, { n: ab })).path).toBe('n.a')
  })
})

describe('generic types that compute', () => {
  type Item<T> = { s?: string } & { [m in 'get']?: T }
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Paths<T, P = {}> {
    [k: string]: (Item<T> & P) | undefined
  }
  type Lower<T extends string> = { name: Lowercase<T> }
  type Either<T extends string> = T | Lowercase<T>
  type Headers<T extends string> = { [K in Lowercase<T>]?: u8 }
  interface Event<T extends string> {
    on: `on${Capitalize<T>}`[]
    data: T extends 'a' ? u8 : string
  }
  type Keys<T> = { key: keyof T; value: T[keyof T]; some: Partial<T> }

  test.each([
    [
      'an index signature over an intersection',
      derive<Paths<u8>>(),
      { '/a': { s: 'x', get: 1 }, '/b': undefined },
    ],
    ['the same with an argument', derive<Paths<A, { x: u8 }>>(), { '/a': { get: { a: 1 }, x: 2 } }],
    ['Lowercase in a field', derive<Lower<'GET' | 'PUT'>>(), { name: 'put' }],
    ['Lowercase in a union', derive<Either<'GET' | 'PUT'>[]>(), ['GET', 'put']],
    ['Lowercase in keys', derive<Headers<'Age' | 'Via'>>(), { via: 1 }],
    [
      'templates and conditions',
      derive<[Event<'a'>, Event<'b'>]>(),
      [
        { on: ['onA'], data: 1 },
        { on: ['onB'], data: 'x' },
      ],
    ],
    ['keyof', derive<Keys<{ a: u8; b: string }>>(), { key: 'b', value: 'x', some: { a: 1 } }],
  ])('build: %s', (_, type, value) => expectWhole(type, [value]))
})
