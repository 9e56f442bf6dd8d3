import { expect, test } from 'vitest'
import {
  access,
  defineWrapper,
  derive,
  Deserialize,
  deserialize,
  equals,
  fromBytes,
  lazy,
  Serialize,
  toBytes,
  ValidationError,
  With,
} from 'zerive'
import type { FixedArray, Lazy, Rc, u8 } from 'zerive'
import { failure } from '../api/failure.js'

interface BookF {
  title: string
  pages: { number: u8; text: string }[]
}
const StoredBook = derive<BookF>()
const pages = [1, 2, 3].map((number) => ({ number, text: `the text of page ${number}` }))
const bytes = toBytes(StoredBook, { title: 'Emma', pages })

/** The first page's text is the first thing in the archive. */
const damaged = bytes.slice().fill(0xff, 0, 1)

const decoded: number[] = []
const Counted = defineWrapper<number, u8>({
  into: (number) => number,
  from: (number) => (decoded.push(number), number),
})

function decodedBy(action: () => unknown): number[] {
  decoded.length = 0
  action()
  return [...decoded]
}

@Serialize<BookF['pages'][number]>()
@Deserialize<BookF['pages'][number]>()
class Page {
  @With(Counted) number = 0
  text = ''
}

@Serialize<BookF>()
@Deserialize<BookF>()
class Book {
  constructor(
    public title: Lazy<string>,
    public pages: Lazy<Page[]>,
  ) {}
}

@Deserialize<BookF>()
class Spine {
  title!: string
}

test('a reader validates what it leaves out', () => {
  expect(fromBytes(Spine, bytes)).toEqual({ title: 'Emma' })
  for (const read of [fromBytes, access]) {
    expect(failure(ValidationError, () => read(Spine, damaged))).toMatchObject({
      code: 'INVALID_UTF8',
      path: 'pages[0].text',
    })
  }
})

test('a Lazy is validated at once', () => {
  expect(failure(ValidationError, () => fromBytes(Book, damaged)).path).toBe('pages[0].text')
})

test('a Lazy decodes on the first get, and only then', () => {
  expect(decodedBy(() => fromBytes(Book, bytes))).toEqual([])
  const book = fromBytes(Book, bytes)
  expect(decodedBy(() => book.pages.get())).toEqual([1, 2, 3])
  expect(decodedBy(() => [book.pages.get(), book.pages.at(0), ...book.pages])).toEqual([])
  expect(book.pages.get()).toBe(book.pages.get())
  expect(book.pages.get()[0]).toBeInstanceOf(Page)
})

test('a lazy array decodes only the elements that are asked for', () => {
  const book = deserialize(Book, access(Book, bytes))
  expect(decodedBy(() => expect(book.pages.length).toBe(3))).toEqual([])
  expect(decodedBy(() => expect(book.pages.at(-2)).toEqual(pages[1]))).toEqual([2])
  expect(decodedBy(() => expect(book.pages.at(3)).toBeUndefined())).toEqual([])
  expect(decodedBy(() => book.pages[Symbol.iterator]().next())).toEqual([1])
  expect([...book.pages]).toEqual(pages)
})

test('a Lazy outlives later reads, and needs its own bytes only until get', () => {
  const own = bytes.slice()
  const book = fromBytes(Book, own)
  fromBytes(Book, toBytes(StoredBook, { title: 'Walden', pages: [] }))
  expect(book.pages.get()).toEqual(pages)
  own.fill(0)
  expect(book.pages.at(0)).toEqual(pages[0])
})

test('a Lazy is written, compared and printed as its value', () => {
  const [read, made] = [fromBytes(Book, bytes), new Book(lazy('Emma'), lazy(pages))]
  expect(toBytes(Book, read)).toEqual(bytes)
  expect(toBytes(Book, made)).toEqual(bytes)
  expect(equals(Book, access(Book, bytes), made)).toBe(true)
  expect(JSON.parse(JSON.stringify(read))).toEqual({ title: 'Emma', pages })
  read.pages.get().pop()
  expect(equals(Book, read, made)).toBe(false)
  expect(fromBytes(Book, toBytes(Book, read)).pages.length).toBe(2)
})

test('fixed arrays, options, maps and shared values can be lazy', () => {
  interface MixedF {
    first: Rc<string>
    again: Rc<string>[]
    fixed: FixedArray<u8, 2>
    maybe: u8 | null
    map: Map<string, u8>
  }
  @Deserialize<MixedF>()
  class Mixed {
    again!: Lazy<string[]>
    fixed!: Lazy<number[]>
    maybe!: Lazy<number | null>
    map!: Lazy<Map<string, number>>
  }
  const map = new Map([['a', 1]])
  const stored = { first: 'shared', again: ['shared', 'other'], fixed: [1, 2], maybe: null, map }
  const mixed = fromBytes(Mixed, toBytes(derive<MixedF>(), stored))
  expect([[...mixed.again], mixed.fixed.at(1), mixed.maybe.get(), mixed.map.get()]).toEqual([
    stored.again,
    2,
    null,
    map,
  ])
})

test('a shared target is one object inside and outside a Lazy', () => {
  const Shares = derive<[Lazy<Rc<string[]>[]>, Rc<string[]>]>()
  const names = ['a']
  const [inside, outside] = fromBytes(Shares, toBytes(Shares, [lazy([names]), names]))
  expect(inside.at(0)).toBe(outside)
  expect(inside.get()[0]).toBe(outside)
})
