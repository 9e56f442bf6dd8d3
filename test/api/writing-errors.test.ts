import { describe, expect, test } from 'vitest'
import { Archive, derive, serializedSize, SerializeError, toBytes, toBytesInto } from 'zerive'
import type { char, f32, f64, FixedArray, i8, i16, i32, i53, i64, i128, isize, Options, Type } from 'zerive'
import type { u8, u16, u32, u53, u64, u128, usize } from 'zerive'
import { failure } from './failure.js'
import { chain, Commands, Event, Link, Log, sampleLog, Text, Tree } from './model.js'

/** The code and the path with which all three ways of writing refuse a value. */
function refusal(type: Type<unknown>, value: unknown, options?: Options): [code: string, path: string] {
  const { code, path } = failure(SerializeError, () => toBytes(type, value, options))
  const target = new Uint8Array(256)
  expect(failure(SerializeError, () => serializedSize(type, value, options))).toMatchObject({ code, path })
  expect(failure(SerializeError, () => toBytesInto(type, value, target, options))).toMatchObject({
    code,
    path,
  })
  expect(target).toEqual(new Uint8Array(256))
  return [code, path]
}

const logWith = (fields: object): unknown => ({ ...sampleLog(), ...fields })

describe('integers', () => {
  test.each<[string, Type<unknown>, number, number]>([
    ['u8', derive<u8>(), -1, 256],
    ['u16', derive<u16>(), -1, 65_536],
    ['u32', derive<u32>(), -1, 2 ** 32],
    ['usize', derive<usize>(), -1, 2 ** 32],
    ['u53', derive<u53>(), -1, 2 ** 53],
    ['i8', derive<i8>(), -129, 128],
    ['i16', derive<i16>(), -32_769, 32_768],
    ['i32', derive<i32>(), -(2 ** 31) - 1, 2 ** 31],
    ['isize', derive<isize>(), -(2 ** 31) - 1, 2 ** 31],
    ['i53', derive<i53>(), -(2 ** 53), 2 ** 53],
  ])('%s takes only whole numbers in its range', (_, type, below, above) => {
    for (const value of [below, above, 0.5, NaN, Infinity, 2 ** 64]) {
      expect(refusal(type, value), String(value)).toEqual(['OUT_OF_RANGE', ''])
    }
    for (const value of ['1', 1n, true, null, [1], Symbol('one')]) {
      expect(refusal(type, value), typeof value).toEqual(['WRONG_TYPE', ''])
    }
  })

  test.each<[string, Type<unknown>, bigint, bigint]>([
    ['u64', derive<u64>(), -1n, 2n ** 64n],
    ['u128', derive<u128>(), -1n, 2n ** 128n],
    ['i64', derive<i64>(), -(2n ** 63n) - 1n, 2n ** 63n],
    ['i128', derive<i128>(), -(2n ** 127n) - 1n, 2n ** 127n],
  ])('%s takes only bigints in its range', (_, type, below, above) => {
    for (const value of [below, above]) expect(refusal(type, value)).toEqual(['OUT_OF_RANGE', ''])
    for (const value of [1, '1', null]) expect(refusal(type, value)).toEqual(['WRONG_TYPE', ''])
  })

  test('the message has the path, what fits and what came', () => {
    const log = sampleLog()
    log.events[2]!.code = 70_000
    expect(failure(SerializeError, () => toBytes(Log, log)).message).toBe(
      'Cannot serialize Log.events[2].code: expected an integer that fits u16, received 70000',
    )
  })
})

enum Gear {
  Low = 1,
  High = 3,
}

const Pair = derive<{ pair: [u8, string] }>()
const Triple = derive<{ triple: FixedArray<u8, 3> }>()
const Char = derive<char>()
const Bytes = derive<Uint8Array>()

test.each<[string, Type<unknown>, unknown, string, string]>([
  ['a string for an f32', derive<f32>(), '1', 'WRONG_TYPE', ''],
  ['a bigint for an f64', derive<f64>(), 1n, 'WRONG_TYPE', ''],
  ['a number for a boolean', derive<boolean>(), 1, 'WRONG_TYPE', ''],
  ['a number for a string', Log, logWith({ name: 1 }), 'WRONG_TYPE', 'name'],
  ['no character', Char, '', 'WRONG_TYPE', ''],
  ['two characters', Char, 'ab', 'WRONG_TYPE', ''],
  ['null for a class', Log, null, 'WRONG_TYPE', ''],
  ['a number for an element', Log, logWith({ events: [7] }), 'WRONG_TYPE', 'events[0]'],
  ['a string for an array', derive<string[]>(), 'abc', 'WRONG_TYPE', ''],
  ['an object for an array', Log, logWith({ events: { length: 0 } }), 'WRONG_TYPE', 'events'],
  ['a wrong value in an option', Log, logWith({ parent: '1' }), 'WRONG_TYPE', 'parent'],
  ['a short tuple', Pair, { pair: [1] }, 'WRONG_TYPE', 'pair'],
  ['a long tuple', Pair, { pair: [1, '', 2] }, 'WRONG_TYPE', 'pair'],
  ['a wrong item in a tuple', Pair, { pair: [1, 2] }, 'WRONG_TYPE', 'pair[1]'],
  ['a short fixed array', Triple, { triple: [1, 2] }, 'WRONG_TYPE', 'triple'],
  ['a long fixed array', Triple, { triple: [1, 2, 3, 4] }, 'WRONG_TYPE', 'triple'],
  ['a large item in a fixed array', Triple, { triple: [1, 2, 300] }, 'OUT_OF_RANGE', 'triple[2]'],
  ['a large item in a set', derive<u8[]>(), new Set([1, 300]), 'OUT_OF_RANGE', '[1]'],
  ['an item in a nested array', derive<u8[][]>(), [[], [1, 2, -1]], 'OUT_OF_RANGE', '[1][2]'],
  ['a wider typed array that does not fit', Bytes, Uint16Array.of(1, 256), 'OUT_OF_RANGE', '[1]'],
  ['an ArrayBuffer for a typed array', Bytes, new ArrayBuffer(1), 'WRONG_TYPE', ''],
  [
    'a value behind boxes',
    Link,
    new Link(0, new Link(0, new Link(-1, null))),
    'OUT_OF_RANGE',
    'next.next.value',
  ],
  ['an unknown literal', derive<{ side: 'left' | 'right' }>(), { side: 'up' }, 'WRONG_TYPE', 'side'],
  ['a name that every object has', derive<'left' | 'right'>(), 'constructor', 'WRONG_TYPE', ''],
  ['another value for a single literal', derive<{ version: 2 }>(), { version: 3 }, 'WRONG_TYPE', 'version'],
  ['a number between those of an enum', derive<Gear>(), 2, 'WRONG_TYPE', ''],
  ['null for a union', Commands, [null], 'WRONG_TYPE', '[0]'],
  ['a field of a variant', Commands, [{ type: 'wait', seconds: 1.5 }], 'OUT_OF_RANGE', '[0].seconds'],
  ['a missing number', Log, logWith({ events: [{ note: '' }] }), 'MISSING_FIELD', 'events[0].code'],
  ['a missing string', Event, { code: 1 }, 'MISSING_FIELD', 'note'],
  ['a missing array', Log, logWith({ events: undefined }), 'MISSING_FIELD', 'events'],
  ['a missing nullable field', Log, logWith({ parent: undefined }), 'MISSING_FIELD', 'parent'],
  ['a hole in an array', derive<f64[]>(), new Array(1), 'MISSING_FIELD', '[0]'],
  ['a lone surrogate as a character', Char, '\ud800', 'LONE_SURROGATE', ''],
  ['a lone surrogate in a field', Event, new Event(1, '\udc00'), 'LONE_SURROGATE', 'note'],
])('refuses %s', (_, type, value, code, path) => {
  expect(refusal(type, value)).toEqual([code, path])
})

test('an unknown discriminant is refused, with the choices', () => {
  const error = failure(SerializeError, () => toBytes(Commands, [{ type: 'jump' }] as never))
  expect(error.code).toBe('WRONG_TYPE')
  expect(error.path).toMatch(/^\[0\]/)
  expect(error.message).toMatch(/stop.*say.*wait/)
})

test.each([0, 7, 39, 41, 5000])('a lone surrogate after %i characters is refused', (length) => {
  for (const tail of ['\ud83e', '\udd80', '\ud83ex', '\udd80\ud83e']) {
    expect(refusal(Text, 'x'.repeat(length) + tail)).toEqual(['LONE_SURROGATE', ''])
  }
})

describe('classes', () => {
  @Archive
  class TimedEvent extends Event {
    seconds: u32 = 0
  }

  @Archive
  class Other {
    id: u8 = 0
  }

  test('a decorated subclass is refused where its base is declared, with a hint', () => {
    const log = new Log('', [new TimedEvent(1, '')], 0n, null)
    expect(refusal(Log, log)).toEqual(['SUBCLASS', 'events[0]'])
    expect(() => toBytes(Log, log)).toThrow('Declare a union: Event | TimedEvent')
  })

  test('the union of that hint keeps both apart', () => {
    const Either = derive<Event | TimedEvent>()
    expect([new Event(1, ''), new TimedEvent(1, '')].map((event) => toBytes(Either, event)[0])).toEqual([
      0, 1,
    ])
  })

  test('an undecorated subclass is written as its base', () => {
    class Loud extends Event {}
    expect(toBytes(Event, new Loud(1, 'a'))).toEqual(toBytes(Event, new Event(1, 'a')))
  })

  test('a union without a discriminant needs instances', () => {
    expect(refusal(derive<Event | Other>(), { id: 1 })).toEqual(['WRONG_TYPE', ''])
  })
})

describe('depth', () => {
  test('a cycle through boxes is named as one', () => {
    const last = new Link(0, null)
    const first = (last.next = new Link(0, last))
    expect(refusal(Link, first)).toEqual(['CYCLE', 'next.next'])
  })

  test('a cycle through arrays is too, at any maxDepth', () => {
    const tree: Tree = { children: [{ children: [] }] }
    tree.children.push(tree)
    expect(refusal(Tree, tree)).toEqual(['CYCLE', 'children[1]'])
    expect(failure(SerializeError, () => toBytes(Tree, tree, { maxDepth: Infinity })).code).toBe('CYCLE')
  })

  test('an object that appears twice is no cycle', () => {
    const leaf: Tree = { children: [] }
    expect(toBytes(Tree, { children: [leaf, leaf] })).toEqual(
      toBytes(Tree, { children: [leaf, { ...leaf }] }),
    )
  })

  test('maxDepth counts nested pointers, and is 1,000 by default', () => {
    expect(toBytes(Link, chain(2), { maxDepth: 2 })).toEqual(toBytes(Link, chain(2)))
    expect(refusal(Link, chain(3), { maxDepth: 2 })).toEqual(['TOO_DEEP', 'next.next.next'])
    expect(serializedSize(Link, chain(1000))).toBe(1001 * 12)
    expect(refusal(Link, chain(1001))[0]).toBe('TOO_DEEP')
  })

  test('a depth that outlasts the call stack is refused in the same way', () => {
    const error = failure(SerializeError, () => toBytes(Link, chain(200_000), { maxDepth: Infinity }))
    expect(error.code).toBe('TOO_DEEP')
    expect(error.message.length).toBeLessThan(400)
  })
})

describe('size', () => {
  test('an archive too big for 32-bit offsets is refused', () => {
    // Large typed arrays are not copied until the size is known, so this takes no memory.
    const block = new Uint8Array(2 ** 26)
    expect(refusal(derive<Uint8Array[]>(), Array<Uint8Array>(40).fill(block))).toEqual(['TOO_LARGE', '[31]'])
  })

  test('an archive holds at most 2^20 elements of size zero', () => {
    const Units = derive<[][]>()
    const units = Array<[]>(2 ** 20).fill([])
    expect(serializedSize(Units, units)).toBe(8)
    expect(refusal(Units, [...units, []])).toEqual(['TOO_LARGE', ''])
  })
})
