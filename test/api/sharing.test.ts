import { describe, expect, test } from 'vitest'
import { access, Archive, compare, derive, deserialize, equals, fromBytes, toBytes } from 'zerive'
import { SerializeError, toBytesInto } from 'zerive'
import type { Arc, Rc, Slice, Str, u8, u32, Weak } from 'zerive'
import { failure } from './failure.js'
import { viewOf } from './view-of.js'

@Archive
class Author {
  constructor(public name: string) {}
}

@Archive
class Post {
  constructor(
    public author: Rc<Author>,
    public editor: Rc<Author>,
    public reviewer: Weak<Author> = null,
  ) {}
}

@Archive
class Fork {
  constructor(
    public left: Rc<Fork> | null,
    public right: Rc<Fork> | null,
    public weight: u32 = 0,
  ) {}
}

const Posts = derive<Post[]>()
const ada = new Author('Ada, Countess of Lovelace')
const posts = [new Post(ada, new Author(ada.name)), new Post(ada, ada, ada)]

const occurrences = (bytes: Uint8Array, text: string): number =>
  Buffer.from(bytes).toString('latin1').split(text).length - 1

test('sharing follows identity, not equality', () => {
  const bytes = toBytes(Posts, posts)
  expect(occurrences(bytes, ada.name)).toBe(2)
  for (const [first, second] of [fromBytes(Posts, bytes), access(Posts, bytes)]) {
    expect(first!.author).toBeInstanceOf(Author)
    expect(second!.author).toBe(first!.author)
    expect(second!.reviewer).toBe(first!.author)
    expect(first!.editor).not.toBe(first!.author)
    expect(first!.reviewer).toBeNull()
  }
})

test('a nested view deserializes to one object, though an earlier part wrote it', () => {
  const post = deserialize(Post, viewOf(Posts, posts).at(1)!)
  expect(post).toStrictEqual(posts[1])
  expect(post.editor).toBe(post.author)
  expect(post.reviewer).toBe(post.author)
})

test('each call makes objects of its own', () => {
  const view = viewOf(Posts, posts)
  expect(deserialize(Posts, view)[0]!.author).not.toBe(deserialize(Posts, view)[0]!.author)
})

test('a view keeps its sharing when it is written again, whole or in parts', () => {
  const view = viewOf(Posts, posts)
  expect(toBytes(Posts, view)).toEqual(toBytes(Posts, posts))
  expect(toBytes(Posts, [view.at(1)!, view.at(0)!])).toEqual(toBytes(Posts, [posts[1]!, posts[0]!]))
})

test('a reused buffer does not show the targets of its last archive', () => {
  const Name = derive<Rc<Str>>()
  const buffer = toBytes(Name, 'first')
  expect(access(Name, buffer)).toBe('first')
  toBytesInto(Name, 'other', buffer)
  expect(access(Name, buffer)).toBe('other')
})

test('equal strings are one target, and a slice is shared by identity', () => {
  const Texts = derive<Arc<Str>[]>()
  expect(occurrences(toBytes(Texts, ['repeated', 'other', 'repeated']), 'repeated')).toBe(1)
  const Rows = derive<Rc<Slice<u8>>[]>()
  const row = [1, 2]
  const [a, empty, b, c] = fromBytes(Rows, toBytes(Rows, [row, [], row, [1, 2]]))
  expect([a === b, a === c, a, empty]).toEqual([true, false, row, []])
})

test('one value under two types or flavours is two targets', () => {
  const Mixed = derive<[Rc<u8>, Rc<u32>, Rc<Author>, Arc<Author>, Rc<number>, Rc<number>]>()
  const copy = fromBytes(Mixed, toBytes(Mixed, [1, 1, ada, ada, 0, -0]))
  expect(copy).toEqual([1, 1, ada, ada, 0, -0])
  expect(copy[2]).not.toBe(copy[3])
})

test('sharing reaches through maps', () => {
  const Index = derive<{ byName: Map<string, Rc<Author>>; all: Set<Rc<Author>> }>()
  const { byName, all } = fromBytes(Index, toBytes(Index, { byName: [['ada', ada]], all: [ada] }))
  expect(all.has(byName.get('ada')!)).toBe(true)
})

test('a cycle is refused with its path, also through Weak', () => {
  const loop = new Fork(null, null)
  loop.right = new Fork(loop, null)
  expect(failure(SerializeError, () => toBytes(derive<Rc<Fork>>(), loop))).toMatchObject({
    code: 'CYCLE',
    path: 'right.left',
  })

  interface Tree {
    parent: Weak<Tree>
    children: Rc<Tree>[]
  }
  const tree: Tree = { parent: null, children: [] }
  tree.children.push({ parent: tree, children: [] })
  expect(failure(SerializeError, () => toBytes(derive<Tree>(), tree)).code).toBe('CYCLE')
})

describe('a diamond of 100 levels, with 2 ** 100 paths', () => {
  function diamond(weight: number): Fork {
    let fork = new Fork(null, null, weight)
    for (let level = 0; level < 100; level++) fork = new Fork(fork, fork)
    return fork
  }
  const bytes = toBytes(Fork, diamond(1))

  test('validates, deserializes and is written again from its view', () => {
    expect(bytes.length).toBe(101 * 20)
    const view = access(Fork, bytes)
    for (const copy of [fromBytes(Fork, bytes), deserialize(Fork, view), view]) {
      expect(copy.left === copy.right).toBe(true)
      expect(toBytes(Fork, copy)).toEqual(bytes)
    }
    expect(toBytes(Fork, deserialize(Fork, view.right!)).length).toBe(100 * 20)
  })

  test.each([1, 2])('compares with one whose last weight is %i', (weight) => {
    const other = diamond(weight)
    for (const a of [diamond(1), access(Fork, bytes)]) {
      for (const b of [other, viewOf(Fork, other)]) {
        expect([equals(Fork, a, b), compare(Fork, a, b)]).toEqual(weight === 1 ? [true, 0] : [false, -1])
      }
    }
  })
})

test('a comparison remembers nothing from the one before', () => {
  const author = new Author('Ada')
  const [a, b] = [new Post(author, ada), new Post(new Author('Ada'), ada)]
  expect(equals(Post, a, b)).toBe(true)
  author.name = 'Mary'
  expect(equals(Post, a, b)).toBe(false)
})
