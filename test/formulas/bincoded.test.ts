import { expect, test } from 'vitest'
import {
  access,
  derive,
  Deserialize,
  equals,
  fromBytes,
  Serialize,
  SerializeError,
  toBytes,
  ValidationError,
} from 'zerive'
import type { Bincoded, Box, BTreeSet, char, Duration, Lazy, Type, u8, u16, u32, u53, Uuid } from 'zerive'
import { failure } from '../api/failure.js'

const Raw = derive<u8[]>()
const holding = (contents: readonly number[]): Uint8Array => toBytes(Raw, contents)

interface Nest {
  inner: Box<Nest> | null
}
const Nested = derive<Bincoded<Nest>>()
const Text = derive<Bincoded<string>>()
const Numbers = derive<Bincoded<u16[]>>()
const MAX_U32 = [252, 255, 255, 255, 255]

test.each<[string, Type<unknown>, number[], string]>([
  ['nothing at all', Numbers, [], 'OUT_OF_BOUNDS'],
  ['a huge count of elements', Numbers, [...MAX_U32, 1], 'OUT_OF_BOUNDS'],
  ['a huge count of bytes', Text, [...MAX_U32, 97], 'OUT_OF_BOUNDS'],
  ['a huge count of entries', derive<Bincoded<Map<u8, u8>>>(), [...MAX_U32, 1, 1], 'OUT_OF_BOUNDS'],
  ['a huge count of empty elements', derive<Bincoded<[][]>>(), MAX_U32, 'TOO_LARGE'],
  ['a count beyond 32 bits', Numbers, [253, 0, 0, 0, 0, 1, 0, 0, 0], 'INVALID_VALUE'],
  ['a varint that is cut short', Numbers, [1, 251, 1], 'OUT_OF_BOUNDS'],
  ['a number too large for its field', Numbers, [1, 252, 0, 0, 1, 0], 'INVALID_VALUE'],
  ['a number that is not safe', derive<Bincoded<u53>>(), [253, 0, 0, 0, 0, 0, 0, 32, 0], 'INVALID_VALUE'],
  ['the reserved marker', Numbers, [1, 255], 'INVALID_VALUE'],
  ['a bad boolean', derive<Bincoded<boolean>>(), [2], 'INVALID_VALUE'],
  ['a bad option tag', Nested, [2], 'INVALID_VALUE'],
  ['a bad variant', derive<Bincoded<'a' | 'b'>>(), [2], 'INVALID_VALUE'],
  ['an overlong character', Text, [2, 0xc0, 0x80], 'INVALID_UTF8'],
  ['a surrogate', derive<Bincoded<char>>(), [0xed, 0xa0, 0x80], 'INVALID_UTF8'],
  ['a UUID of another length', derive<Bincoded<Uuid>>(), [15, ...Array(16).fill(0)], 'INVALID_VALUE'],
  ['a second of nanoseconds', derive<Bincoded<Duration>>(), [0, 252, 0, 0xca, 0x9a, 0x3b], 'INVALID_VALUE'],
  ['endless nesting', Nested, Array(5000).fill(1), 'TOO_DEEP'],
  ['trailing bytes', Numbers, [1, 7, 0], 'INVALID_VALUE'],
])('refuses %s', (_, type, contents, code) => {
  for (const read of [access, fromBytes]) {
    expect(failure(ValidationError, () => read(type, holding(contents))).code).toBe(code)
  }
})

test('accepts a longer varint than needed, as bincode does', () => {
  expect(fromBytes(Numbers, holding([251, 1, 0, 253, 7, 0, 0, 0, 0, 0, 0, 0]))).toEqual([7])
})

test('errors say where inside the value', () => {
  const Rows = derive<Bincoded<{ on: boolean }[]>>()
  expect(failure(ValidationError, () => access(Rows, holding([2, 1, 9])))).toMatchObject({
    path: '[1].on',
    offset: 2,
  })
  expect(failure(SerializeError, () => toBytes(Numbers, [1, -1]))).toMatchObject({
    code: 'OUT_OF_RANGE',
    path: '[1]',
  })
  expect(failure(SerializeError, () => toBytes(Text, '\ud800')).code).toBe('LONE_SURROGATE')
})

test('writing and reading agree on the depth limit, and a cycle is refused', () => {
  const value = { inner: { inner: { inner: null } } }
  expect(fromBytes(Nested, toBytes(Nested, value, { maxDepth: 3 }), { maxDepth: 3 })).toEqual(value)
  expect(failure(SerializeError, () => toBytes(Nested, value, { maxDepth: 2 })).code).toBe('TOO_DEEP')
  expect(failure(ValidationError, () => access(Nested, toBytes(Nested, value), { maxDepth: 2 })).code).toBe(
    'TOO_DEEP',
  )
  const cycle: Nest = { inner: null }
  cycle.inner = cycle
  expect(failure(SerializeError, () => toBytes(Nested, cycle)).code).toBe('CYCLE')
})

test.each<[string, Type<unknown>]>([
  ['hashed', derive<Bincoded<Set<[u8]>>>()],
  ['sorted', derive<Bincoded<BTreeSet<[u8]>>>()],
])('a %s key that repeats is refused, since a reader would drop one', (_, type) => {
  expect(failure(SerializeError, () => toBytes(type, new Set([[1], [2], [1]]))).code).toBe('DUPLICATE_KEY')
})

test('a key that repeats in the bytes is merged, and the last value wins', () => {
  const ByPair = derive<Bincoded<Map<[u8], u8>>>()
  expect([...fromBytes(ByPair, holding([2, 1, 7, 1, 8]))]).toEqual([[[1], 8]])
})

test('a key of the wrong type is named, though keys are sorted first', () => {
  const Sorted = derive<Bincoded<BTreeSet<{ id: u8 }>>>()
  expect(failure(SerializeError, () => toBytes(Sorted, [{ id: 1 }, null as never])).code).toBe('WRONG_TYPE')
})

test('a value larger than the buffers of the writer runs on without a gap', () => {
  const Large = derive<Bincoded<[string, u32[], string]>>()
  const value: [string, number[], string] = [
    'é'.repeat(20_000),
    Array.from({ length: 15_000 }, (_, i) => i),
    'a'.repeat(70_000),
  ]
  expect(fromBytes(Large, toBytes(Large, value)).join()).toBe(value.join())
})

test('the view of a record is a map, as it is outside', () => {
  const Scores = derive<Bincoded<{ byName: Record<string, u8> }>>()
  const value = { byName: { ada: 1 } }
  const view = access(Scores, toBytes(Scores, value))
  expect(view.byName.get('ada')).toBe(1)
  expect(equals(Scores, view, value)).toBe(true)
})

interface NoteF {
  body: Bincoded<{ id: u32; text: string; marks: u16[] }>
}

test('classes write bincoded fields by name, and read parts of them, also lazily', () => {
  @Serialize<NoteF>()
  class Draft {
    body = { marks: new Set([300]), text: 'hi', id: 1 }
  }
  @Deserialize<NoteF>()
  class Marks {
    body!: Lazy<{ marks: number[] }>
  }
  const bytes = toBytes(Draft, new Draft())
  expect(bytes).toEqual(holding([1, 2, 104, 105, 1, 251, 44, 1]))
  expect(fromBytes(Marks, bytes).body.get()).toEqual({ marks: [300] })
})

test('a lazy array reads a bincoded one', () => {
  @Deserialize<Bincoded<u16[]>>()
  class List {
    items!: Lazy<number[]>
  }
  expect([...fromBytes(List, toBytes(Numbers, [1, 300])).items]).toEqual([1, 300])
})

test('a variant reader refuses other variants inside bincode too', () => {
  type SignalF = { type: 'on'; level: u8 } | { type: 'off' }
  @Deserialize<SignalF>({ variant: 'on' })
  class On {
    level!: number
  }
  @Deserialize
  class Switch {
    signal!: Bincoded<On>
  }
  expect(fromBytes(Switch, holding([0, 7])).signal).toEqual({ level: 7 })
  expect(failure(ValidationError, () => fromBytes(Switch, holding([1]))).path).toBe('signal')
})
