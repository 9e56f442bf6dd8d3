import { describe, expect, test } from 'vitest'
import {
  access,
  accessUnchecked,
  compare,
  deserialize,
  derive,
  equals,
  fromBytes,
  toBytes,
  ValidationError,
} from 'zerive'
import type { Arc, BTreeMap, BTreeSet, IndexMap, Rc, Slice, Str, Type, u8, u32, i32, Weak } from 'zerive'
import { range } from '../conformance/case.js'
import { diamonds, Fork } from '../conformance/cases/sharing.js'
import { within } from './deadline.js'
import { readUnchecked, refusalOr, trial } from './trial.js'

/** Generous for linear work on a busy machine, and hopeless for anything else. */
const QUICKLY = 5000
const EMPTY = 0xff

const words = (...values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer)
const wordsOf = (bytes: Uint8Array): Int32Array => new Int32Array(bytes.buffer)

/** The code with which both ways of reading refuse the bytes. Unchecked reads of them must end. */
function verdictOn(type: Type<unknown>, bytes: Uint8Array): string {
  return within(QUICKLY, () => {
    trial(type, bytes)
    const view = refusalOr(() => access(type, bytes))
    return view instanceof ValidationError ? view.code : 'accepted'
  })
}

describe('a hash table', () => {
  const Bytes = derive<Set<u8>>()
  const CAPACITY = 4
  const CONTROLS = 31

  /** Four buckets, then control bytes of which the first four are mirrored once, then the header. */
  function table(length: number, controls: number[], rest = EMPTY, capacity = CAPACITY): Uint8Array {
    const all = Array<number>(CONTROLS).fill(rest)
    all.splice(0, controls.length, ...controls)
    return Uint8Array.of(1, 2, 3, 4, ...all, 0, ...words(-32, length, capacity))
  }
  const mirrored = (...controls: number[]): number[] => [...controls, ...controls]
  const one = mirrored(7, EMPTY, EMPTY, EMPTY)

  test('is decoded, but not viewed, where its keys are only misplaced', () => {
    expect(fromBytes(Bytes, table(1, one))).toEqual(new Set([4]))
    expect(verdictOn(Bytes, table(1, one))).toBe('MISPLACED_KEY')
  })

  test.each([
    ['fewer entries than its length', table(2, one)],
    ['more entries than its length', table(1, mirrored(7, 7, EMPTY, EMPTY))],
    ['entries and a length of zero', table(0, one)],
    ['no vacant bucket', table(4, mirrored(7, 7, 7, 7))],
    ['tombstones, on which a probe would never stop', table(1, mirrored(7, 0x80, 0x80, 0x80), 0x80)],
    ['a mirror byte that marks a vacant bucket as full', table(1, one.with(5, 7))],
    ['a full byte past the mirror', table(1, [...one, 7])],
    ['a length and no capacity', table(1, one, EMPTY, 0)],
  ])('is refused with %s', (_, bytes) => {
    expect(verdictOn(Bytes, bytes)).toBe('INVALID_VALUE')
  })

  test.each([2 ** 31 - 1, 2 ** 32 - 1])('is refused with a capacity of %i', (capacity) => {
    expect(verdictOn(Bytes, table(1, one, EMPTY, capacity))).toBe('OUT_OF_BOUNDS')
  })

  test('ends a search when one vacant bucket is left, wherever that lies', () => {
    const Numbers = derive<Set<u32>>()
    const capacity = 96
    for (const vacant of range(capacity)) {
      const controls = range(capacity + 15).map((index) => (index % capacity === vacant ? EMPTY : 7))
      const bytes = Uint8Array.of(
        ...words(...range(capacity)),
        ...controls,
        0,
        ...words(-112, capacity - 1, capacity),
      )
      // Its keys are misplaced, which `access` notices only among the first few.
      expect(fromBytes(Numbers, bytes).size).toBe(capacity - 1)
      const view = accessUnchecked(Numbers, bytes)
      expect(within(QUICKLY, () => range(100).some((key) => view.has(1000 + key)))).toBe(false)
    }
  })
})

test('a repeated key does not make deserialize fail after access', () => {
  const Wrapped = derive<[BTreeSet<u8>]>()
  const twoZeros = words(0, 0, 2, -12, 2)
  expect(deserialize(Wrapped, access(Wrapped, twoZeros))).toEqual([new Set([0])])
})

describe('an index map', () => {
  const Listed = derive<IndexMap<u8, u8>>()

  /** Its four buckets come first, and hold the indices. */
  function withIndices(change: (index: number) => number): Uint8Array {
    const bytes = toBytes(Listed, new Map(range(3).map((key) => [key, key])))
    const buckets = wordsOf(bytes).subarray(0, 4)
    buckets.set(buckets.map(change))
    return bytes
  }

  test('is decoded, but not viewed, with any permutation of its indices', () => {
    const bytes = withIndices((index) => (index + 1) % 3)
    expect([...fromBytes(Listed, bytes).keys()]).toEqual([0, 1, 2])
    expect(verdictOn(Listed, bytes)).toBe('MISPLACED_KEY')
  })

  test.each([3, -1, 1])('is refused with the index %i in place of 2', (wrong) => {
    expect(
      verdictOn(
        Listed,
        withIndices((index) => (index === 2 ? wrong : index)),
      ),
    ).toBe('INVALID_VALUE')
  })
})

describe('a B-tree', () => {
  const Sorted = derive<BTreeSet<u8>>()
  const NULL = 1
  /** The kind and five keys fill two words. */
  const leaf = (length: number): number[] => [0, 0, length]
  const inner = (first: number, second = NULL): number[] => [1, 0, first, second, NULL, NULL, NULL, NULL]

  test('is accepted with a leaf under its root', () => {
    expect(verdictOn(Sorted, words(...leaf(1), ...inner(-20), -32, 6))).toBe('accepted')
  })

  test.each([
    ['a leaf of six', words(...leaf(6), -12, 6), 'INVALID_VALUE'],
    ['a wrong length', words(...leaf(2), -12, 3), 'INVALID_VALUE'],
    ['an unknown kind of node', words(2, 0, 1, -12, 1), 'INVALID_TAG'],
    ['a node that is its own child', words(...inner(-8), -32, 5), 'OUT_OF_BOUNDS'],
    ['one leaf as two children', words(...leaf(1), ...inner(-20, -24), -32, 7), 'OUT_OF_BOUNDS'],
  ])('is refused with %s', (_, bytes, code) => {
    expect(verdictOn(Sorted, bytes)).toBe(code)
  })

  test('is refused as a chain of 20,000 nodes', () => {
    const nodes = range(20_000).flatMap((index) => inner(index === 0 ? NULL : -40))
    const bytes = new Uint8Array(Int32Array.from([...nodes, -32, 100_000]).buffer)
    expect(verdictOn(Sorted, bytes)).toBe('TOO_DEEP')
  })
})

describe('two shared pointers to one place', () => {
  const twice = words(7, -4, -8)
  const lengths = (first: number, second: number): Uint8Array => words(0x6161_6161, -4, first, -12, second)
  const Slices = derive<[Rc<Slice<u8>>, Rc<Slice<u8>>]>()

  test('are accepted if they agree', () => {
    expect(verdictOn(derive<[Rc<u32>, Rc<u32>]>(), twice)).toBe('accepted')
    expect(verdictOn(Slices, lengths(4, 4))).toBe('accepted')
  })

  test.each<[string, Type<unknown>, Uint8Array]>([
    ['type', derive<[Rc<u32>, Rc<boolean>]>(), twice],
    ['type, though not in layout', derive<[Rc<u32>, Rc<i32>]>(), twice],
    ['type, one being weak', derive<[Rc<u32>, Weak<boolean>]>(), twice],
    ['flavour', derive<[Rc<u32>, Arc<u32>]>(), twice],
    ['being text', derive<[Rc<Slice<u8>>, Rc<Str>]>(), lengths(4, 4)],
    ['length, the second being longer', Slices, lengths(4, 2 ** 30)],
    ['length, the second being shorter', Slices, lengths(4, 3)],
    ['the length of a text', derive<[Rc<Str>, Rc<Str>]>(), lengths(2, 4)],
  ])('are refused if they differ in %s', (_, type, bytes) => {
    expect(verdictOn(type, bytes)).toBe('INVALID_SHARING')
  })

  test('are refused if one lies inside its own target', () => {
    interface Ring {
      next: Rc<Ring> | null
    }
    expect(verdictOn(derive<Rc<Ring>>(), words(1, -4, -8))).toBe('INVALID_SHARING')
  })
})

describe('the cost stays linear', () => {
  test('of a graph with 2^200 paths', () => {
    within(QUICKLY, () => {
      const bytes = toBytes(Fork, diamonds(200))
      const forms = [access(Fork, bytes), access(Fork, bytes.slice()), fromBytes(Fork, bytes), diamonds(200)]
      for (const left of forms) {
        expect(toBytes(Fork, left)).toEqual(bytes)
        for (const right of forms)
          expect([equals(Fork, left, right), compare(Fork, left, right)]).toEqual([true, 0])
      }
      const { branches } = deserialize(Fork, access(Fork, bytes))
      expect(branches[0] === branches[1]).toBe(true)
    })
  })

  test('of many pointers to one long text', () => {
    const Texts = derive<Rc<Str>[]>()
    const text = 'é'.repeat(500_000)
    within(QUICKLY, () => {
      const bytes = toBytes(Texts, Array<string>(50_000).fill(text))
      expect(access(Texts, bytes)).toHaveLength(50_000)
      expect(fromBytes(Texts, bytes).at(-1) === text).toBe(true)
    })
  })

  test.each<[string, Type<unknown>, Uint8Array]>([
    ['an array', derive<[][]>(), words(0, -1)],
    ['a shared slice', derive<Rc<Slice<[]>>>(), words(0, -4, -1)],
    [
      'many arrays',
      derive<[][][]>(),
      words(...range(1000).flatMap((index) => [-8 * index, 2 ** 20]), -8000, 1000),
    ],
  ])('of zero-sized elements in %s', (_, type, bytes) => {
    expect(verdictOn(type, bytes)).toBe('TOO_LARGE')
  })

  test.each<[string, Type<unknown>, Uint8Array]>([
    ['a hash map', derive<Map<u8, u8>>(), words(0, 0, 0, 0, -8, -2, -1)],
    ['an index map', derive<IndexMap<u8, []>>(), words(0, 0, 0, 0, -8, -2, -1, -28)],
    ['a B-tree', derive<BTreeMap<u8, u8>>(), words(1, 0, 0, -12, -16, -20, -24, -28, -32, -36, -1)],
  ])('of unchecked reads of %s that claims four billion entries', (_, type, bytes) => {
    expect(() => access(type, bytes)).toThrow(ValidationError)
    expect(() => within(QUICKLY, () => readUnchecked(type, bytes))).not.toThrow()
  })
})
