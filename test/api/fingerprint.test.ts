import { expect, test } from 'vitest'
import { Archive, derive, fingerprint, Serialize, Skip, With } from 'zerive'
import type { Bincoded, Box, BTreeMap, FixedArray, NonZero, Rc, Str, u8, u16, u53, u64, Weak } from 'zerive'

interface Tree {
  label: string
  children: Tree[]
}

// Stored data carries these. They must never change.
test('fingerprints are the same in every release', () => {
  const types = [
    derive<Tree>(),
    derive<[u8, boolean, string | null, FixedArray<u16, 2>, NonZero<u8>, Box<Str>, Date]>(),
    derive<'none' | { kind: 'some'; value: Box<u64> }>(),
    derive<[Map<string, u8>, BTreeMap<u8, u8>, Set<u8>, Rc<Tree>, Weak<Tree>, Bincoded<Tree>]>(),
  ]
  expect(types.map((type) => fingerprint(type))).toMatchInlineSnapshot(`
    [
      "bb8613d9d2d4d887",
      "5cba0362b235cf3c",
      "285152e7ea176ffb",
      "f78aa594263d8b3f",
    ]
  `)
})

test('names, order and layout count', () => {
  const types = [
    derive<{ a: u8; b: u8 }>(),
    derive<{ b: u8; a: u8 }>(),
    derive<{ a: u8; c: u8 }>(),
    derive<{ a: u8; b: u16 }>(),
    derive<{ a: u8; b: Box<u8> }>(),
    derive<{ a: u8; b: 'x' | 'y' }>(),
    derive<{ a: u8; b: 'y' | 'x' }>(),
    derive<{ a: u8; b: 'x' | 'z' }>(),
  ]
  expect(new Set(types.map((type) => fingerprint(type))).size).toBe(types.length)
})

test('class names, aliases and the form of values do not', () => {
  type Children = Node[]
  @Archive
  class Node {
    label = ''
    @With(Skip) visits = 0
    children: Children = []
  }
  @Serialize<Tree>()
  class Leaf {
    children: Leaf[] = []
    label = ''
  }
  expect(fingerprint(Node)).toBe(fingerprint(derive<Tree>()))
  expect(fingerprint(Leaf)).toBe(fingerprint(derive<Tree>()))
  expect(fingerprint(derive<[u53, Uint8Array, u8 | undefined]>())).toBe(
    fingerprint(derive<[u64, u8[], u8 | null]>()),
  )
})
