import { inspect } from 'node:util'
import { expect, test } from 'vitest'
import { Archive, compare, derive, equals, fromBytes, SetupError, toBytes } from 'zerive'
import type { Box, u8, u16 } from 'zerive'
import { failure } from './failure.js'
import { viewOf } from './view-of.js'

@Archive({ compare: [] })
class Opaque {
  id: u8 = 1
}

@Archive({ compare: ['eq'], archived: 'TokenView' })
class Token {
  id: u8 = 1
}

@Archive
class Chain<T> {
  constructor(
    public value: T,
    public next: Box<Chain<T>> | null = null,
  ) {}
}

function expectNotDerived(action: () => unknown, message: RegExp): void {
  expect(failure(SetupError, action)).toMatchObject({
    code: 'NOT_DERIVED',
    message: expect.stringMatching(message),
  })
}

test('compare: [] drops both comparisons, also from what holds the class', () => {
  const value = new Opaque()
  expect(viewOf(Opaque, value).id).toBe(1)
  expectNotDerived(() => equals(Opaque, value, value), /^Opaque does not derive equals/)
  expectNotDerived(() => compare(Opaque, value, value), /^Opaque does not derive compare/)
  expectNotDerived(() => equals(derive<Opaque[]>(), [], []), /^Opaque\[\] does not derive equals/)
})

test("compare: ['eq'] drops only the order", () => {
  expect(equals(Token, viewOf(Token, new Token()), new Token())).toBe(true)
  expectNotDerived(() => compare(Token, new Token(), new Token()), /compare option/)
})

test('a hash map has equality and no order', () => {
  const Tags = derive<{ tags: Set<string> }>()
  expect(equals(Tags, { tags: ['a'] }, { tags: ['a'] })).toBe(true)
  expectNotDerived(() => compare(Tags, { tags: [] }, { tags: [] }), /without an order/)
})

test('archived names the view, wherever it is reached', () => {
  expect(viewOf(Token, new Token()).constructor.name).toBe('TokenView')
  expect(inspect(viewOf(derive<Token[]>(), [new Token()]))).toBe('[ TokenView { id: 1 } ]')
})

test('a generic class is specialised at each use, and is no type without arguments', () => {
  const [Bytes, Texts] = [derive<Chain<u16>>(), derive<Chain<Chain<string>>>()]
  expect(toBytes(Bytes, new Chain(258)).subarray(0, 2)).toEqual(Uint8Array.of(2, 1))
  const value = new Chain(new Chain('a', new Chain('b')))
  expect(fromBytes(Texts, toBytes(Texts, value))).toStrictEqual(value)
  expect(viewOf(Texts, value).value.next).toBeInstanceOf(Chain)
  expect(failure(SetupError, () => toBytes(Chain, new Chain(1))).message).toContain('derive<Chain<')
})
