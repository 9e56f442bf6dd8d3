import { describe, expect, test } from 'vitest'
import { access, accessUnchecked, derive, fromBytes, toBytes, ValidationError } from 'zerive'
import type { Box, Bytes, char, FixedArray, i53, Options, Type, u8, u32, u53, u64 } from 'zerive'
import { failure } from './failure.js'
import { chain, Commands, Link, Log, sampleLog, Text, Tree } from './model.js'

/** The code, path and offset with which both validating functions refuse the bytes. */
function refusal(type: Type<unknown>, bytes: Bytes, options?: Options): [string, string, number] {
  const { code, path, offset } = failure(ValidationError, () => access(type, bytes, options))
  expect(failure(ValidationError, () => fromBytes(type, bytes, options))).toMatchObject({
    code,
    path,
    offset,
  })
  return [code, path, offset]
}

const words = (...values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer)
const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values)

/** A string that is stored inline where it fits, whatever its bytes are. */
function rawString(text: number[]): Uint8Array {
  const archive = toBytes(Text, 'x'.repeat(text.length))
  archive.set(text)
  return archive
}

const Numbers = derive<u32[]>()
const TwoArrays = derive<{ a: u32[]; b: u32[] }>()
const TwoTexts = derive<[string, string]>()
const Char = derive<char>()
const Units = derive<[][]>()
const TEXT = [0x61616161, 0x61616161, 0x61616161]

test.each<[string, Type<unknown>, Uint8Array, string, string, number]>([
  ['no bytes', Numbers, bytes(), 'OUT_OF_BOUNDS', '', 0],
  ['fewer bytes than the root', Numbers, words(0), 'OUT_OF_BOUNDS', '', 0],
  ['a misaligned root', derive<u32>(), bytes(0, 0, 0, 0, 0), 'MISALIGNED', '', 1],
  ['a pointer to before the start', Numbers, words(7, -8, 1), 'OUT_OF_BOUNDS', '', 4],
  ['a pointer past the end', Numbers, words(7, 400, 1), 'OUT_OF_BOUNDS', '', 4],
  ['a forward pointer, even to nothing', Numbers, words(4, 0), 'OUT_OF_BOUNDS', '', 0],
  ['a count that reaches into the root', Numbers, words(7, -4, 2), 'OUT_OF_BOUNDS', '', 4],
  ['a count whose size wraps in 32 bits', Numbers, words(7, -4, 2 ** 30 + 1), 'OUT_OF_BOUNDS', '', 4],
  ['the largest count', Numbers, words(7, -4, -1), 'OUT_OF_BOUNDS', '', 4],
  ['a long typed array', derive<Uint8Array>(), words(7, -4, 5), 'OUT_OF_BOUNDS', '', 4],
  ['a misaligned array', Numbers, words(7, 7, -7, 1), 'MISALIGNED', '', 8],
  ['a misaligned box', derive<Box<u64>>(), words(0, 0, 0, -8), 'MISALIGNED', '', 12],
  ['arrays that overlap', TwoArrays, words(7, -4, 1, -12, 1), 'OUT_OF_BOUNDS', 'b', 12],
  ['arrays out of order', TwoArrays, words(7, 8, -4, 1, -16, 1), 'OUT_OF_BOUNDS', 'b', 16],
  ['a box that holds its owner', Link, words(0, 1, -8), 'OUT_OF_BOUNDS', 'next', 8],
  ['an array that holds itself', Tree, words(0, 1, -8, 1), 'OUT_OF_BOUNDS', 'children[0].children', 0],
  ['a string past its room', Text, words(...TEXT, 0x80 | 13, -12), 'OUT_OF_BOUNDS', '', 12],
  ['strings that overlap', TwoTexts, words(...TEXT, 0x89, -12, 0x89, -20), 'OUT_OF_BOUNDS', '[1]', 20],
  ['a short string out of line', Text, words(...TEXT, 0x88, -12), 'INVALID_VALUE', '', 12],
  ["an option's tag", derive<{ id: u8 | null }>(), bytes(2, 0), 'INVALID_TAG', 'id', 0],
  ["a literal's tag", derive<[u8, 'on' | 'off']>(), bytes(0, 2), 'INVALID_TAG', '[1]', 1],
  ["a variant's tag", Commands, words(0, 0, 0, 3, 0, 0, -24, 2), 'INVALID_TAG', '[1]', 12],
  ["a variant's field", Commands, words(1, 0xffc0, 0, -12, 1), 'INVALID_UTF8', '[0].text', 4],
  ['a boolean of 2', derive<boolean[]>(), words(0x020100, -4, 3), 'INVALID_VALUE', '[2]', 2],
  ['a boolean in a fixed array', derive<FixedArray<boolean, 2>>(), bytes(1, 255), 'INVALID_VALUE', '[1]', 1],
  ['a surrogate character', Char, words(0xdfff), 'INVALID_VALUE', '', 0],
  ['a character past U+10FFFF', Char, words(0x110000), 'INVALID_VALUE', '', 0],
  ['a u53 of 2^53', derive<u53>(), words(0, 2 ** 21), 'INVALID_VALUE', '', 0],
  ['an i53 of -2^53', derive<i53>(), words(0, -(2 ** 21)), 'INVALID_VALUE', '', 0],
  ['too many elements of size zero', Units, words(0, 2 ** 20 + 1), 'TOO_LARGE', '', 0],
  ['as many, spread over arrays', derive<[[][], [][]]>(), words(0, 2 ** 20, -8, 1), 'TOO_LARGE', '[1]', 8],
])('refuses %s', (_, type, archive, code, path, offset) => {
  expect(refusal(type, archive)).toEqual([code, path, offset])
})

test('accepts what rkyv leaves unchecked: leading junk, padding, and bytes after an inline string', () => {
  expect(fromBytes(Numbers, words(-1, 7, -4, 1))).toEqual([7])
  expect(fromBytes(derive<[u8, u32]>(), words(-255, 2))).toEqual([1, 2])
  expect(fromBytes(Text, bytes(0x61, 0xff, 0xc0, 1, 2, 3, 4, 5))).toBe('a')
  expect(access(Units, words(0, 2 ** 20)).length).toBe(2 ** 20)
})

test.each([[null], [undefined], ['bytes'], [[0, 0, 0, 0]], [new Uint32Array(2)]])(
  '%o is not bytes',
  (input) => {
    expect(refusal(Numbers, input as never)).toEqual(['NOT_BYTES', '', 0])
    expect(failure(ValidationError, () => accessUnchecked(Numbers, input as never)).code).toBe('NOT_BYTES')
  },
)

test('a buffer that was transferred away is too short', () => {
  const archive = toBytes(Numbers, [1])
  structuredClone(archive.buffer, { transfer: [archive.buffer] })
  expect(refusal(Numbers, archive)[0]).toBe('OUT_OF_BOUNDS')
  expect(refusal(Numbers, archive.buffer)[0]).toBe('OUT_OF_BOUNDS')
})

test('a pointer cannot leave the window for the rest of its buffer', () => {
  expect(refusal(Numbers, words(7, -4, 1).subarray(4))).toEqual(['OUT_OF_BOUNDS', '', 0])
})

test('the message has the path, the offset and the reason, and the next call is sound', () => {
  const archive = toBytes(Log, sampleLog())
  const at = Buffer.from(archive).indexOf('service')
  archive[at] = 0xc0
  expect(failure(ValidationError, () => access(Log, archive)).message).toBe(
    `Invalid Log.events[1].note at byte ${at}: the text is not valid UTF-8`,
  )
  expect(fromBytes(Log, toBytes(Log, sampleLog()))).toStrictEqual(sampleLog())
})

describe.each([1, 4, 9, 70, 2000])('malformed UTF-8 after %i letters', (length) => {
  test.each([
    ['a stray continuation', [0x80]],
    ['a sequence cut short', [0xe2, 0x82]],
    ['a letter in a sequence', [0xc3, 0x61]],
    ['two overlong bytes', [0xc1, 0xbf]],
    ['three overlong bytes', [0xe0, 0x9f, 0xbf]],
    ['four overlong bytes', [0xf0, 0x8f, 0xbf, 0xbf]],
    ['a surrogate', [0xed, 0xa0, 0x80]],
    ['a code point past U+10FFFF', [0xf4, 0x90, 0x80, 0x80]],
    ['a byte that UTF-8 never uses', [0xfe]],
  ])('%s', (_, tail) => {
    const archive = rawString([...Array<number>(length).fill(0x61), ...tail])
    expect(refusal(Text, archive)).toEqual(['INVALID_UTF8', '', length])
  })
})

describe('depth', () => {
  /** Made by hand, since no writer goes this deep. Each link is a value, a tag and a pointer. */
  function archivedChain(boxes: number): Uint8Array {
    const links = new Int32Array((boxes + 1) * 3)
    for (let i = 1; i <= boxes; i++) links.set([0, 1, -20], i * 3)
    return new Uint8Array(links.buffer)
  }

  test('maxDepth counts nested pointers', () => {
    expect(fromBytes(Link, archivedChain(2), { maxDepth: 2 })).toStrictEqual(chain(2))
    expect(refusal(Link, archivedChain(3), { maxDepth: 2 })).toEqual(['TOO_DEEP', 'next.next.next', 20])
  })

  test('is 1,000 by default, and can be raised', () => {
    expect(access(Link, archivedChain(1000)).value).toBe(0)
    expect(refusal(Link, archivedChain(1001))[0]).toBe('TOO_DEEP')
    expect(access(Link, archivedChain(1001), { maxDepth: 1001 }).value).toBe(0)
  })

  test.each([access, fromBytes])('that outlasts the call stack is refused by %o too', (read) => {
    const error = failure(ValidationError, () => read(Link, archivedChain(200_000), { maxDepth: Infinity }))
    expect(error.code).toBe('TOO_DEEP')
  })
})

describe('accessUnchecked', () => {
  test('looks at nothing until it is read', () => {
    const view = accessUnchecked(TwoArrays, words(7, -4, 1, 400, 1))
    expect([...view.a]).toEqual([7])
    expect(failure(ValidationError, () => view.b.at(0)).code).toBe('INVALID_VALUE')
  })

  test('still needs room for the root', () => {
    expect(failure(ValidationError, () => accessUnchecked(Numbers, words(0))).code).toBe('OUT_OF_BOUNDS')
  })
})
