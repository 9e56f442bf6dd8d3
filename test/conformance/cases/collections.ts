import fc from 'fast-check'
import { Archive, derive } from 'zerive'
import type { BTreeMap, BTreeSet, char, f64, IndexMap, IndexSet, u8, u16, u32, u128 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, hashed, keyed, long, range, type Family } from '../case.js'

@Archive
class Catalog {
  constructor(
    public flag: u8,
    public shelves: Map<u8, BTreeMap<string, u16[]>>,
    public wide: IndexMap<u8, u128>,
    public tags: Set<string> | null,
  ) {}
}

interface Trie {
  end: boolean
  next: BTreeMap<char, Trie>
}

const entry = (key: string, value: string): [string, string] => [long(key), long(value)]

/** Among them the same entries in two orders, and maps that differ in one key or one value. */
const maps = [
  [],
  [entry('a', '1')],
  [entry('a', '1'), entry('b', '2')],
  [entry('b', '2'), entry('a', '1')],
  [entry('a', '1'), entry('b', '3')],
  [entry('a', '1'), entry('c', '2')],
  ['one', 'two', 'three', 'four', 'five', 'six', 'seven'].map((word) => [word, long(word)] as const),
].map((entries) => new Map(entries))

const sets = [[], [1], [1, 2], [2, 1], [1, 3], range(12).reverse()].map((members) => new Set(members))

const squares = (size: number): Map<u8, u16> => new Map(range(size).map((key) => [key, key ** 2]))
const record = (...keys: string[]): Record<string, u32> =>
  Object.fromEntries(keys.map((key, index) => [key, index]))

function trie(...words: string[]): Trie {
  const root: Trie = { end: false, next: new Map() }
  for (const word of words) {
    let node = root
    for (const letter of word) {
      if (!node.next.has(letter)) node.next.set(letter, trie())
      node = node.next.get(letter)!
    }
    node.end = true
  }
  return root
}

const anyMap = random.map(random.string, random.string)
const anySet = random.set(random.u32)
/** An object puts keys that look like indices first, which Rust's side would not. */
const anyRecord = random
  .entries(
    random.string.map((key) => `${key}_`),
    random.u32,
  )
  .map((entries) => Object.fromEntries(entries))
const anySquares = fc.nat(255).map(squares)

const shelf = new Map([
  [long('b'), [1, 2]],
  ['a', []],
])

export const collections: Family = {
  'hash-map': keyed(hashed(caseOf(derive<Map<string, string>>(), maps, anyMap))),
  'index-map': keyed(caseOf(derive<IndexMap<string, string>>(), maps, anyMap)),
  'btree-map': keyed(caseOf(derive<BTreeMap<string, string>>(), maps, anyMap)),
  'hash-set': keyed(hashed(caseOf(derive<Set<u32>>(), sets, anySet))),
  'index-set': keyed(caseOf(derive<IndexSet<u32>>(), sets, anySet)),
  'btree-set': keyed(caseOf(derive<BTreeSet<u32>>(), sets, anySet)),
  record: keyed(
    hashed(
      caseOf(
        derive<Record<string, u32>>(),
        [
          record(),
          record('a', 'b'),
          record('b', 'a'),
          record('__proto__', 'constructor', 'size', 'get', 'toString'),
        ],
        anyRecord,
      ),
    ),
  ),
  'hash-groups': keyed(hashed(caseOf(derive<Map<u8, u16>>(), [14, 15, 28, 60].map(squares), anySquares))),
  'index-groups': keyed(caseOf(derive<IndexMap<u8, u16>>(), [14, 15, 28, 60].map(squares))),
  'btree-levels': keyed(caseOf(derive<BTreeMap<u8, u16>>(), [5, 6, 11, 35, 36, 60].map(squares))),
  'btree-of-floats': caseOf(
    derive<BTreeMap<u8, f64>>(),
    [0, -0, 1.5, NaN].map((value) => new Map([[1, value]])),
  ),
  'unit-values': keyed(
    hashed(
      caseOf(derive<Map<u8, []>>(), [
        new Map([
          [1, []],
          [2, []],
        ]),
      ]),
    ),
  ),
  nested: hashed(
    caseOf(Catalog, [
      new Catalog(0, new Map(), new Map(), null),
      new Catalog(
        1,
        new Map([
          [7, shelf],
          [3, new Map()],
        ]),
        new Map([
          [2, 2n ** 128n - 1n],
          [1, 1n],
        ]),
        new Set([long('x'), 'y']),
      ),
    ]),
  ),
  recursive: caseOf(derive<Trie>(), [trie(), trie('to', 'tea', 'a'), trie('to', 'ten')]),
}
