// Real rkyv wrote the archives, in test/rust/foreign/src/keys.rs.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  access,
  accessMut,
  accessUnchecked,
  Archive,
  AsVec,
  compare,
  derive,
  deserialize,
  equals,
  fingerprint,
  fromBytes,
  SerializeError,
  SetupError,
  Skip,
  toBytes,
  transparent,
  ValidationError,
  With,
} from 'zerive'
import type { Bincoded, BTreeMap, BTreeSet, CustomHash, CustomOrder, IndexMap, Lazy, Type } from 'zerive'
import type { i64, u8, u16, u32, Uuid } from 'zerive'
import { schemaOf } from 'zerive/reflect'
import { samplesOf } from '../rust/foreign/samples.js'
import { failure } from './failure.js'

const samples = samplesOf('keys')
const sample = (name: string): Uint8Array => samples.get(name)!.slice()

const WORDS = 'ash,Birch,cedar,Douglas fir,elm,Fig,ginkgo,Horse chestnut,ilex,Juniper,kapok,Larch'.split(',')
const words = new Map(WORDS.map((word, index) => [word, index]))

interface Rank {
  team: u8
  score: u16
}
const ranks = (length: number): Rank[] => Array.from({ length }, (_, team) => ({ team, score: 10 * team }))

const Table = derive<CustomHash<Map<string, u32>>>()
const Indexed = derive<CustomHash<IndexMap<string, u32>>>()
const Tree = derive<CustomOrder<BTreeMap<string, u32>>>()
const RankTable = derive<CustomHash<Set<Rank>>>()
const RankTree = derive<CustomOrder<BTreeSet<Rank>>>()
const PlainTable = derive<Map<string, u32>>()
const PlainIndexed = derive<IndexMap<string, u32>>()
const PlainTree = derive<BTreeMap<string, u32>>()

type Words = Type<Map<string, u32>>
const MAPS: [name: string, declared: Words, plain: Words, declaration: string][] = [
  ['fnv', Table, PlainTable, 'CustomHash'],
  ['names', Table, PlainTable, 'CustomHash'],
  ['indexedNames', Indexed, PlainIndexed, 'CustomHash'],
  ['nameTree', Tree, PlainTree, 'CustomOrder'],
]

describe.each(MAPS)('%s', (name, declared, plain, declaration) => {
  test('declared, every key is found and no other', () => {
    const view = access(declared, sample(name))
    for (const map of [view, transparent(declared, view)]) {
      expect(WORDS.map((word) => map.get(word))).toEqual([...words.values()])
      expect(WORDS.every((word) => map.has(word))).toBe(true)
      expect(['birch', '', 5 as never].some((word) => map.has(word))).toBe(false)
    }
    expect(fromBytes(declared, sample(name))).toEqual(words)
    expect(equals(declared, view, words)).toBe(true)
    expect(equals(declared, new Map(words).set('Larch', 0), view)).toBe(false)
    expect(fingerprint(declared)).not.toBe(fingerprint(plain))
    expect(schemaOf(declared)).toMatchObject({ type: { kind: 'map', custom: true } })
  })

  test('undeclared, it is refused by access, each time, and still read by fromBytes', () => {
    const unchecked = accessUnchecked(plain, sample(name))
    expect(WORDS.every((word) => unchecked.has(word))).toBe(false)
    for (const open of [access, access, access, accessMut]) {
      const error = failure(ValidationError, () => open(plain, sample(name)))
      expect(error.code).toBe('MISPLACED_KEY')
      expect(error.message).toContain(`declare ${declaration}<`)
    }
    expect(fromBytes(plain, sample(name))).toEqual(words)
  })
})

test('keys that are structs', () => {
  const [table, tree] = [access(RankTable, sample('ranks')), access(RankTree, sample('rankTree'))]
  expect(ranks(13).map((rank) => table.has(rank))).toEqual([...Array<boolean>(12).fill(true), false])
  expect(ranks(41).map((rank) => tree.has(rank))).toEqual([...Array<boolean>(40).fill(true), false])
  expect([...deserialize(RankTree, tree)]).toEqual(ranks(40).reverse())
  expect(() => access(derive<Set<Rank>>(), sample('ranks'))).toThrow('declare CustomHash<')
  expect(() => access(derive<BTreeSet<Rank>>(), sample('rankTree'))).toThrow('declare CustomOrder<')
})

test('the hasher of a map in Rust has no say in its archive', () => {
  expect(toBytes(PlainIndexed, words)).toEqual(sample('nativeHasher'))
})

test('a record is indexed by key, with named fields too', () => {
  const Words = derive<CustomHash<Record<string, u32>>>()
  const record = access(Words, sample('fnv'))
  expect(WORDS.map((word) => Reflect.get(record, word) as unknown)).toEqual([...words.values()])
  expect(WORDS.map((word) => transparent(Words, record)[word])).toEqual([...words.values()])
  expect(access(derive<CustomHash<Record<string, u32> & { Fig: u32 }>>(), sample('fnv')).Fig).toBe(5)
  expect(access(derive<CustomHash<Record<string, u32>> & { Fig: u32 }>(), sample('fnv')).Fig).toBe(5)
})

test('a Lazy is read by fromBytes and refused by access, as the map itself is', () => {
  const [table, tree] = [derive<Lazy<Map<string, u32>>>(), derive<Lazy<BTreeMap<string, u32>>>()]
  expect(fromBytes(table, sample('fnv')).get()).toEqual(words)
  expect(fromBytes(tree, sample('nameTree')).get()).toEqual(words)
  expect(() => access(table, sample('fnv'))).toThrow('declare CustomHash<')
})

test('a value is assigned in place', () => {
  const bytes = sample('names')
  const Boxes = derive<CustomHash<Map<string, { count: u32 }>>>()
  accessMut(Boxes, bytes).get('Larch')!.count = 99
  expect(fromBytes(Table, bytes)).toEqual(new Map(words).set('Larch', 99))
})

test("a tree iterates in Rust's order, compares by content, and has no range", () => {
  const view = access(Tree, sample('nameTree'))
  expect([...view.keys()]).toEqual(WORDS)
  expect(compare(Tree, view, new Map([...words].reverse()))).toBe(0)
  expect(compare(Tree, view, new Map(words).set('Fig', 6))).toBeLessThan(0)
  expect(failure(SetupError, () => view.range('a', 'f')).message).toContain('CustomOrder has no range')
  expect(() => view.range(undefined, 'f')).toThrow(SetupError)
})

describe('writing', () => {
  const refusal = (write: () => unknown): string => failure(SerializeError, write).code

  test('a table only while it is empty', () => {
    expect(toBytes(Table, new Map())).toEqual(toBytes(PlainTable, new Map()))
    expect(refusal(() => toBytes(Table, [['a', 1]]))).toBe('CUSTOM_KEYS')
    expect(refusal(() => toBytes(Indexed, words))).toBe('CUSTOM_KEYS')
    expect(refusal(() => toBytes(Table, access(Table, sample('fnv'))))).toBe('CUSTOM_KEYS')
    const Rest = derive<CustomHash<Record<string, { a: u8 }>> & { own: { a: u8; b: u8 } }>()
    expect(refusal(() => toBytes(Rest, { own: { a: 1, b: 2 }, other: { a: 3 } }))).toBe('CUSTOM_KEYS')
  })

  test('a tree from its view, to the bytes that rkyv wrote', () => {
    expect(toBytes(Tree, access(Tree, sample('nameTree')))).toEqual(sample('nameTree'))
    expect(toBytes(RankTree, access(RankTree, sample('rankTree')))).toEqual(sample('rankTree'))
  })

  test('any other tree only with one key at most', () => {
    const one = new Map([['a', 1]])
    expect(toBytes(Tree, one.entries())).toEqual(toBytes(PlainTree, one))
    expect(refusal(() => toBytes(Tree, words))).toBe('CUSTOM_KEYS')
    expect(refusal(() => toBytes(Tree, access(PlainTree, toBytes(PlainTree, words))))).toBe('CUSTOM_KEYS')
    expect(refusal(() => toBytes(Tree, null as never))).toBe('WRONG_TYPE')
  })

  test('a list that Rust hashes or sorts again when it reads it', () => {
    @Archive
    class Lists {
      @With(AsVec) listed: CustomHash<Map<string, u32>> = words
      packed: Bincoded<CustomOrder<BTreeMap<string, u32>>> = words
    }
    const { listed, packed } = fromBytes(Lists, toBytes(Lists, new Lists()))
    expect([[...listed.keys()], [...packed.keys()]]).toEqual([WORDS, WORDS])
  })

  test('deserialize, which writes a tuple in passing, is not refused and leaves the refusal in force', () => {
    const [InTuple, TreeInTuple] = [
      derive<[CustomHash<Map<string, u32>>]>(),
      derive<[CustomOrder<BTreeMap<string, u32>>]>(),
    ]
    expect(deserialize(InTuple, access(InTuple, sample('fnv')))).toEqual([words])
    expect([...deserialize(TreeInTuple, access(TreeInTuple, sample('nameTree')))[0].keys()]).toEqual(WORDS)
    expect(refusal(() => toBytes(InTuple, [words]))).toBe('CUSTOM_KEYS')
  })
})

test('through a generic, an alias and recursion', () => {
  type Foreign<M> = CustomHash<M>
  type Folder = CustomHash<Map<string, Folder>>
  @Archive
  class Holder<M> {
    map!: Foreign<M>
  }
  expect(access(derive<Holder<Map<string, u32>>>(), sample('fnv')).map.get('Larch')).toBe(11)
  expect(() => toBytes(derive<Folder>(), [['a', new Map()]])).toThrow('CustomHash')
})

test('each type of map is tried, after any number of maps of another', () => {
  const Mixed = derive<{ sets: Set<u8>[]; last: Map<string, u32> }>()
  const bytes = toBytes(Mixed, { sets: Array<u8[]>(50).fill([1, 2]), last: [['a long key', 1]] })
  bytes[Buffer.from(bytes).indexOf('a long key')] = 0x41
  expect(() => access(Mixed, bytes)).toThrow(/\.last at byte \d+: the key "A long key"/)
})

test('a key is not tried if its writer may have hashed more than is stored', () => {
  @Archive
  class Tagged {
    @With(Skip) team: u8 = 0
    score: u16 = 0
  }
  const bytes = toBytes(derive<Set<u16>>(), [10, 20, 30]).map((byte) => (byte === 10 ? 11 : byte))
  expect(() => access(derive<Set<u16>>(), bytes)).toThrow('declare CustomHash<')
  expect(access(derive<Set<Tagged>>(), bytes).size).toBe(3)
})

test('what was written with the default hasher and order is accepted', () => {
  type Key = [string, i64 | null, 'a' | 'b' | { at: Date }, Uint8Array, Uuid]
  const Maps = derive<[Set<Key>, BTreeSet<Key>, IndexMap<string, u8>, Set<string>, BTreeSet<string>]>()
  const text = fc.string({ unit: 'binary', maxLength: 40 })
  const choice = fc.oneof(
    fc.constantFrom('a' as const, 'b' as const),
    fc.record({ at: fc.date({ noInvalidDate: true }) }),
  )
  const key = fc.tuple(
    text,
    fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
    choice,
    fc.uint8Array(),
    fc.uuid(),
  )
  const keys = fc.uniqueArray(key, { selector: ([name]) => name })
  fc.assert(
    fc.property(keys, (all) => {
      const names = all.map(([name]) => name)
      const bytes = toBytes(Maps, [all, all, names.map((name) => [name, 0] as const), names, names])
      expect(access(Maps, bytes).map((map) => map.size)).toEqual(Array(5).fill(all.length))
    }),
    { seed: 18 },
  )
})
