// The two passes, and the window of 32 KB through which they append.
import { describe, expect, test, vi } from 'vitest'
import { Archive, defineWrapper, derive, Each, fromBytes, SerializeError, With } from 'zerive'
import { serializedSize, toBytes, toBytesInto } from 'zerive'
import type { Bincoded, Box, BTreeMap, FixedArray, IndexMap, Rc, Str, Type, u8, u32, u64 } from 'zerive'
import { failure } from './failure.js'
import { Event } from './model.js'

const WINDOW = 1 << 15
const WIDE = 'Zürich is a long way off'

const many = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i))
const lines = many(2000, (i) => `plain line number ${i}`)
const Lines = derive<string[]>()

/** `toEqual` is slow on large arrays. */
function expectBytes(actual: Uint8Array, expected: Uint8Array, context?: string): void {
  const difference = actual.findIndex((byte, i) => byte !== expected[i])
  expect([actual.length, difference], context).toEqual([expected.length, -1])
}

/** The archive of a `Vec<String>`, by rkyv's rules alone. */
function archiveOfLines(texts: string[]): Uint8Array {
  const encoded = texts.map((text) => Buffer.from(text))
  const targets = Buffer.concat(encoded.filter(({ length }) => length > 8))
  const start = (targets.length + 3) & ~3
  const bytes = Buffer.alloc(start + 8 * texts.length + 8)
  targets.copy(bytes)
  let [target, at] = [0, start]
  for (const text of encoded) {
    if (text.length <= 8) text.copy(bytes.fill(0xff, at, at + 8), at)
    else {
      bytes.writeUint32LE((text.length & 0x3f) + 0x80 + ((text.length >> 6) << 8), at)
      bytes.writeInt32LE(target - at, at + 4)
      target += text.length
    }
    at += 8
  }
  bytes.writeInt32LE(start - at, at)
  bytes.writeUint32LE(texts.length, at + 4)
  return bytes
}

/** A copy of a value in which every property and index is a getter, with the number of reads of each. */
function watched<T>(value: T, reads = new Map<string, number>(), path = ''): [T, Map<string, number>] {
  if (value instanceof Map) {
    const entries = [...value].map(([key, each]) => [key, watched(each, reads, `${path}/${key}`)[0]] as const)
    return [new Map(entries) as T, reads]
  }
  if (typeof value !== 'object' || value === null) return [value, reads]
  const copy = Array.isArray(value) ? [] : {}
  for (const [key, each] of Object.entries(value)) {
    const place = `${path}/${key}`
    const [inner] = watched(each, reads.set(place, 0), place)
    const get = () => (reads.set(place, reads.get(place)! + 1), inner)
    Object.defineProperty(copy, key, { get, enumerable: true })
  }
  return [copy as T, reads]
}

describe('the code of the caller runs once', () => {
  const ascii = 'a'.repeat(700)

  test('a generator after late wide text is not used up', () => {
    const Late = derive<{ ascii: string; wide: string; items: u32[] }>()
    function* items() {
      yield* [1, 2, 3]
    }
    expect(fromBytes(Late, toBytes(Late, { ascii, wide: WIDE, items: items() })).items).toEqual([1, 2, 3])
  })

  test('a getter before it drains its queue once', () => {
    const Early = derive<{ items: u32[]; ascii: string; wide: string }>()
    const queue = [1, 2, 3]
    const value = {
      get items() {
        return queue.splice(0)
      },
      ascii,
      wide: WIDE,
    }
    expect(fromBytes(Early, toBytes(Early, value)).items).toEqual([1, 2, 3])
  })

  type Item = { id: u8; name: string }
  const item = { id: 1, name: WIDE }
  const byName = new Map([['a key that is not inline', item]])

  test.each<[string, Type<unknown>, unknown]>([
    ['structs', derive<{ flat: { x: u8; y: u64 }; item: Item }>(), { flat: { x: 1, y: 2n }, item }],
    ['options', derive<{ a?: string; b: Item | null; c?: u8 | null }>(), { a: WIDE, b: item, c: null }],
    ['arrays', derive<[u8[], string[], Item[][]]>(), [[1, 2], [ascii, WIDE], [[item]]]],
    ['large arrays', derive<[u32[], string[]]>(), [many(9000, (i) => i), many(4200, String)]],
    ['fixed arrays', derive<FixedArray<[u8, string], 2>>(), many(2, (i) => [i, WIDE])],
    ['open tuples', derive<[u8, string?, ...Item[]]>(), [1, WIDE, item, item]],
    ['pointers', derive<[Box<Item>, Rc<Item>, Rc<Str>]>(), [item, item, WIDE]],
    ['records', derive<Record<string, Item>>(), { a: item, [WIDE]: item }],
    ['ordered records', derive<Record<string, Item>>({ records: 'ordered' }), { b: item, a: item }],
    ['an index signature', derive<Record<string, Item> & { id: u8 }>(), { id: 1, a: item }],
    [
      'maps',
      derive<[Map<string, Item>, BTreeMap<string, Item>, IndexMap<string, Item>]>(),
      many(3, () => byName),
    ],
    ['bincode', derive<Bincoded<[Item[], Record<string, Item>]>>(), [[item], { a: item }]],
    ['JSON', derive<{ any: unknown }>(), { any: { list: [item] } }],
  ])('each getter and index of %s', (_, type, value) => {
    const [copy, reads] = watched(value)
    expectBytes(toBytes(type, copy), toBytes(type, value))
    expect([...reads].filter(([, count]) => count !== 1)).toEqual([])
  })

  test.each(['before', 'inside', 'after'])('iterators and wrappers, with wide text %s them', (place) => {
    const seen: string[] = []
    const Watched = defineWrapper<string, string>({ into: (text) => (seen.push(text), text), from: String })
    @Archive
    class Parts {
      before = lines
      @With(Each(Watched)) inside = lines
      sorted: BTreeMap<string, u8> = new Map([[WIDE, 1]])
      hashed = new Set(lines)
      after = lines
    }
    const value = Object.assign(new Parts(), { [place]: [...lines, WIDE] })
    const opened: string[] = []
    const counted = Object.entries(value).map(([name, items]) => [
      name,
      { [Symbol.iterator]: () => (opened.push(name), items[Symbol.iterator]()) },
    ])
    const bytes = toBytes(Parts, Object.fromEntries(counted))
    expect(opened).toEqual(Object.keys(value))
    expect(seen).toEqual(value.inside)
    expectBytes(bytes, toBytes(Parts, value))
  })

  test.each([10, 2 * WINDOW])('a generator may fill its buffer of %i bytes again', (size) => {
    const Frames = derive<{ pixels: Uint8Array }[]>()
    const scratch = new Uint8Array(size)
    const expected = toBytes(
      Frames,
      many(3, (i) => ({ pixels: new Uint8Array(size).fill(i) })),
    )
    function* generated() {
      for (let i = 0; i < 3; i++) yield { pixels: scratch.fill(i) }
    }
    expectBytes(toBytes(Frames, generated()), expected)
  })
})

describe('a call inside a call', () => {
  type Row = { id: u8; sum: u64 }
  const Nest = derive<{
    name: Rc<Str>
    flat: Row[]
    rows: { name: string; row: Row }[]
    byName: Record<string, Row>
    packed: Bincoded<Row[]>
    again: Rc<Str>
  }>()
  const nest = (count: number, row: (i: number) => Row) => ({
    name: WIDE,
    flat: many(count, row),
    rows: many(count, (i) => ({ name: `${WIDE} ${i}`, row: row(i) })),
    byName: Object.fromEntries(many(count, (i) => [`${WIDE} ${i}`, row(i)])),
    packed: many(count, row),
    again: WIDE,
  })
  const plain = (i: number) => ({ id: i % 256, sum: BigInt(i) })
  const interrupted = (action: () => void) => (i: number) => ({
    id: i % 256,
    get sum() {
      if (i % 700 === 1) action()
      return BigInt(i)
    },
  })
  const [small, large] = [nest(2, plain), nest(2200, plain)]
  const [smallBytes, largeBytes] = [toBytes(Nest, small), toBytes(Nest, large)]
  const writeSmall = () => expectBytes(toBytes(Nest, small), smallBytes)

  const ACTIONS = Object.entries({
    small: writeSmall,
    large: () => expectBytes(toBytes(Nest, large), largeBytes),
    pooled: () => expectBytes(toBytes(Nest, small, { pooled: true }), smallBytes),
    measuring: () => expect(serializedSize(Nest, small)).toBe(smallBytes.length),
    failing: () => failure(SerializeError, () => toBytes(Nest, { ...large, again: '\ud800' })),
    shallow: () => failure(SerializeError, () => toBytes(Nest, small, { maxDepth: 0 })),
    cramped: () => failure(SerializeError, () => toBytesInto(Nest, small, new Uint8Array(8))),
    nesting: () => expectBytes(toBytes(Nest, nest(2, interrupted(writeSmall))), smallBytes),
  })

  test.each(ACTIONS)('a %s one from a getter leaves the outer archive whole', (_, action) => {
    expectBytes(toBytes(Nest, nest(2, interrupted(action))), smallBytes)
    expectBytes(toBytes(Nest, nest(2200, interrupted(action))), largeBytes)
  })

  const Sealed = defineWrapper<string[], Uint8Array>({
    into: (texts) => toBytes(Lines, texts),
    from: (bytes) => fromBytes(Lines, bytes),
  })
  @Archive
  class Letters {
    @With(Each(Sealed)) letters = [[WIDE], lines, [], lines]
  }

  test('a wrapper stores archives of its own', () => {
    const expected = toBytes(derive<Uint8Array[]>(), new Letters().letters.map(archiveOfLines))
    expectBytes(toBytes(Letters, new Letters()), expected)
  })

  test("a wrapper's failed call is the cause, and each error has its own path", () => {
    const error = failure(SerializeError, () => toBytes(Letters, { letters: [lines, [...lines, '\ud800']] }))
    expect(error).toMatchObject({ code: 'WRAPPER', path: 'letters[1]', cause: { path: '[2000]' } })
    writeSmall()
  })
})

describe("the window's edge", () => {
  const TEXTS = [
    'é',
    'éééé',
    'nine bytes',
    '€'.repeat(64),
    '😀'.repeat(32),
    'a'.repeat(65),
    `${'a'.repeat(63)}é`,
  ]

  test('text lies across it at every offset', () => {
    for (let gap = -8; gap < 400; gap++) {
      // Pieces short enough for the loop, so that they fill the window to its last bytes.
      const texts = [...many(505, () => 'x'.repeat(64)), 'y'.repeat(gap + 20), ...TEXTS]
      expect(Buffer.compare(toBytes(Lines, texts), archiveOfLines(texts)), `gap ${gap}`).toBe(0)
    }
  })

  test.each([4094, 4095, 4096, 4097, 9000])('a block of %i strings', (count) => {
    const texts = many(count, (i) => TEXTS[i % TEXTS.length]!)
    expectBytes(toBytes(Lines, texts), archiveOfLines(texts))
    expectBytes(toBytes(Lines, texts.values()), archiveOfLines(texts), 'from an iterator')
  })

  test.each([0, 1, 2, 3])('long text keeps its surrogate pairs whole after %i letters', (count) => {
    const texts = ['😀', 'a😀', '€😀é'].map((unit) => 'a'.repeat(count) + unit.repeat(20_000))
    expectBytes(toBytes(Lines, texts), archiveOfLines(texts))
  })

  test.each([63, 64, 8190, 8191, 8192, 40_000])('half a pair after %i letters is refused', (count) => {
    for (const tail of ['\ud83d', '\ude00', '\ud83d😀', '\ud83db', '😀\ude00']) {
      const error = failure(SerializeError, () => toBytes(Lines, [...lines, 'a'.repeat(count) + tail]))
      expect(error).toMatchObject({ code: 'LONE_SURROGATE', path: '[2000]' })
    }
  })

  test('blocks, tables and typed arrays of every alignment lie across it', () => {
    const Mixed = derive<{
      filler: u8[]
      wide: u64[]
      keys: Record<string, string>
      floats: Float64Array
      ordered: IndexMap<string, u64>
      packed: Bincoded<[string, u64]>
      shared: Rc<Str>[]
    }>()
    const keys = Object.fromEntries(TEXTS.map((text) => [text, text]))
    const rest = { wide: [1n, 2n], keys, floats: Float64Array.of(1.5), ordered: new Map([[WIDE, 3n]]) }
    const write = (size: number) =>
      toBytes(Mixed, {
        filler: Array(size).fill(0),
        ...rest,
        packed: [WIDE, 2n ** 40n],
        shared: [WIDE, WIDE],
      })
    // Pointers are relative, so between the filler and the root nothing differs.
    const tail = (bytes: Uint8Array, size: number) => bytes.subarray(size, -68)
    for (let size = WINDOW - 1500; size < WINDOW + 40; size += 7) {
      const [near, far] = [tail(write(size % 8), size % 8), tail(write(size), size)]
      expect(Buffer.compare(near, far), `after ${size} bytes`).toBe(0)
    }
  })
})

describe('padding', () => {
  type Holes = {
    tag: u8
    name: string
    wide: u64 | null
    either: { kind: 'a' } | { kind: 'b'; text: string }
  }
  const Holes = derive<{ list: Holes[]; byKey: Map<u8 | null, Holes>; byName: Record<string, Holes> }>()
  const holes: Holes = { tag: 0, name: 'abcdefgh', wide: null, either: { kind: 'a' } }
  const valueOf = (count: number) => ({
    list: many(count, () => holes),
    byKey: new Map([[null, holes]]),
    byName: Object.fromEntries(many(count, (i) => [`k${i}`, holes])),
  })

  const Dirt = derive<{ text: string; u64: u64; keys: Record<string, string> | null }[][]>()
  const dirt = (count: number) =>
    many(3, () => many(count, () => ({ text: '~~~~~~~~', u64: 0x7e7e7e7e7e7e7e7en, keys: null })))
  const keyed = [{ text: '~'.repeat(99), u64: 0n, keys: { ['~'.repeat(30)]: '~'.repeat(50_000) } }]
  const spoiled = [{ text: `${'~'.repeat(60)}\ud800`, u64: 0n, keys: null }]

  test.each([1, 300, 3000])('of %i elements is zero after larger and failed writes', (count) => {
    const expected = toBytes(Holes, valueOf(count))
    const element = Buffer.concat([Buffer.alloc(4), Buffer.from('abcdefgh'), Buffer.alloc(36)])
    expectBytes(expected.subarray(0, 48 * count), Buffer.concat(many(count, () => element)))
    for (const size of [1, 200, 9000]) {
      toBytes(Dirt, [...dirt(size), keyed])
      expectBytes(toBytes(Holes, valueOf(count)), expected, `after ${size}`)
      failure(SerializeError, () => toBytes(Dirt, [...dirt(size), spoiled]))
      expectBytes(toBytes(Holes, valueOf(count)), expected, `after ${size} that failed`)
    }
  })

  test('a failed write leaves no shared target behind', () => {
    const Names = derive<Rc<Str>[]>()
    const expected = toBytes(Names, [WIDE])
    failure(SerializeError, () => toBytes(Names, [...lines, WIDE, '\ud800']))
    expect(toBytes(Names, [WIDE])).toEqual(expected)
  })
})

describe('large structs inside one another', () => {
  type Level<Words> = { name: string; words: Words; next: Box<Level<Words>> | null; last: string }
  const chain = (depth: number, words: number): unknown =>
    depth === 0
      ? null
      : {
          name: `${WIDE} ${depth}`,
          words: many(words, (i) => i + depth),
          next: chain(depth - 1, words),
          last: WIDE,
        }

  test.each<[number, number, Type<unknown>]>([
    [900, 50, derive<Level<FixedArray<u32, 50>>>()],
    [40, 3000, derive<Level<FixedArray<u32, 3000>>>()],
    [10, 8186, derive<Level<FixedArray<u32, 8186>>>()],
    [10, 8187, derive<Level<FixedArray<u32, 8187>>>()],
  ])('%i levels of %i words', (depth, words, type) => {
    const value = chain(depth, words)
    const bytes = toBytes(type, value)
    expect(JSON.stringify(fromBytes(type, bytes))).toBe(JSON.stringify(value))
    expect(failure(SerializeError, () => toBytes(type, value, { maxDepth: depth - 2 })).code).toBe('TOO_DEEP')
    expect(Buffer.compare(toBytes(type, value, { maxDepth: depth - 1 }), bytes)).toBe(0)
  })
})

test('a class of another copy of the package is a field like any other', async () => {
  const eventsOf = (Class: typeof Event) => many(5000, (i) => new Class(i, `${WIDE} ${i}`))
  const Events = derive<{ before: string; events: Event[]; byEvent: Map<Event, Event> }>()
  const valueOf = (Class: typeof Event) => ({
    before: WIDE,
    events: eventsOf(Class),
    byEvent: new Map(eventsOf(Class).map((event) => [event, event])),
  })
  const expected = toBytes(Events, valueOf(Event))

  vi.resetModules()
  const other = await import('zerive')
  const { Event: Foreign } = await import('./model.js')
  expect(other.toBytes).not.toBe(toBytes)
  // A third copy, whose types link to the second one's class.
  vi.resetModules()
  vi.doMock('./model.js', () => ({ Event: Foreign }))
  const { Journal } = await import('./fixtures/journal.js')
  vi.doUnmock('./model.js')

  for (const write of [toBytes, other.toBytes]) expectBytes(write(Journal, valueOf(Foreign)), expected)
  const bad = { ...valueOf(Foreign), events: [new Foreign(-1, '')] }
  expect(() => toBytes(Journal, bad)).toThrow(
    expect.objectContaining({ name: 'SerializeError', code: 'OUT_OF_RANGE', path: 'events[0].code' }),
  )
  expect(() => fromBytes(Journal, expected.with(WIDE.length + 1, 0xff))).toThrow(
    expect.objectContaining({ name: 'ValidationError', code: 'INVALID_UTF8', path: 'events[0].note' }),
  )
})
