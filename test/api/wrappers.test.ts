import { describe, expect, test } from 'vitest'
import { access, Archive, AsBox, AsJson, AsString, AsUnixTime, AsVec, derive, deserialize } from 'zerive'
import { Each, EachEntry, equals, fromBytes, Identity, Niche, NicheInto, SerializeError, Skip } from 'zerive'
import { toBytes, Unshare, ValidationError, With } from 'zerive'
import type { Box, BTreeMap, Duration, f32, IpAddr, NonZero, Rc, Str, Type, u8, u32, u64 } from 'zerive'
import { failure } from './failure.js'
import { viewOf } from './view-of.js'

/** The value has the bytes of `stored`, and survives every way of reading them. */
function expectStored<T, S>(type: Type<T>, value: T, storedType: Type<S>, stored: NoInfer<S>): void {
  const bytes = toBytes(type, value)
  expect(bytes).toEqual(toBytes(storedType, stored))
  const view = access(type, bytes)
  expect(fromBytes(type, bytes)).toStrictEqual(value)
  expect(deserialize(type, view)).toStrictEqual(value)
  expect(equals(type, view, value)).toBe(true)
  expect(toBytes(type, view)).toEqual(bytes)
}

const Text = derive<string>()

test('AsBox, Unshare and Identity', () => {
  @Archive
  class Moved {
    @With(AsBox) boxed: u32 = 1
    @With(Unshare) first: Rc<Str> = 'the same long text'
    @With(Unshare) second: Rc<Str> = 'the same long text'
    @With(Identity) same: u8 = 2
  }
  const { first } = new Moved()
  expectStored(Moved, new Moved(), derive<[Box<u32>, string, string, u8]>(), [1, first, first, 2])
})

describe('AsString', () => {
  @Archive
  class Texts {
    @With(AsString) url = new URL('https://example.com/a?b')
    @With(AsString) number = -0
    @With(AsString) big = 10n ** 40n
    @With(AsString) flag = true
    @With(AsString) level: 'low' | 'high' = 'high'
    @With(AsString) host: IpAddr = '::1'
  }
  const Stored = derive<[string, string, string, string, string, string]>()
  const texts = ['https://example.com/a?b', '-0', String(10n ** 40n), 'true', 'high', '::1']

  test('stores text, and gives the declared types back', () => {
    expectStored(Texts, new Texts(), Stored, texts as never)
    expect(viewOf(Texts, new Texts()).url.pathname).toBe('/a')
  })

  test.each(Object.keys(new Texts()).map((field, i) => [field, i] as const))(
    'checks %s both ways',
    (path, i) => {
      const bytes = toBytes(Stored, texts.with(i, 'nonsense') as never)
      expect(failure(ValidationError, () => access(Texts, bytes))).toMatchObject({
        code: 'INVALID_VALUE',
        path,
      })
      const value = { ...new Texts(), [path]: 'nonsense' }
      expect(failure(SerializeError, () => toBytes(Texts, value))).toMatchObject({ code: 'WRONG_TYPE', path })
    },
  )
})

test('AsVec stores entries, and its view is still a map', () => {
  @Archive
  class Listed {
    @With(AsVec) plain = new Map<u8, u8>().set(2, 20).set(1, 10)
    @With(AsVec) sorted: BTreeMap<u8, u8> = new Map().set(2, 20).set(1, 10)
    @With(AsVec) set = new Set<u8>([2, 1])
  }
  const entries: [u8, u8][] = [...new Listed().plain]
  const Stored = derive<[[u8, u8][], [u8, u8][], u8[]]>()
  expectStored(Listed, new Listed(), Stored, [entries, entries.toReversed(), [2, 1]])
  const { plain, sorted, set } = viewOf(Listed, new Listed())
  expect([plain.get(1), plain.get(3), [...sorted.range(2)], set.has(1)]).toEqual([
    10,
    undefined,
    [[2, 20]],
    true,
  ])
  expect(failure(SerializeError, () => toBytes(Listed, { plain, sorted, set: [1, 1] })).code).toBe(
    'DUPLICATE_KEY',
  )
})

test('AsUnixTime drops what is finer than a millisecond, and refuses times before 1970', () => {
  @Archive
  class Stamp {
    @With(AsUnixTime) at = new Date(1500)
  }
  const Stored = derive<Duration>()
  expectStored(Stamp, new Stamp(), Stored, { secs: 1n, nanos: 5e8 })
  expect(access(Stamp, toBytes(Stored, { secs: 1n, nanos: 1_999_999 })).at).toEqual(new Date(1001))
  expect(failure(SerializeError, () => toBytes(Stamp, { at: new Date(-1) })).code).toBe('OUT_OF_RANGE')
  const far = toBytes(Stored, { secs: 2n ** 63n, nanos: 0 })
  expect(failure(ValidationError, () => access(Stamp, far)).path).toBe('at')
})

describe('AsJson', () => {
  @Archive
  class Loose {
    @With(AsJson) data: unknown = { a: [1, null, 'é'] }
  }

  test('stores any JSON, and validates it', () => {
    expectStored(Loose, new Loose(), Text, '{"a":[1,null,"é"]}')
    expect(failure(ValidationError, () => access(Loose, toBytes(Text, '{'))).path).toBe('data')
  })

  test.each([[undefined], [NaN], [1n], [new Date()], [new Map()], [[undefined]], [{ f() {} }]])(
    'refuses %o, which would not come back',
    (data) => {
      expect(failure(SerializeError, () => toBytes(Loose, { data })).path).toBe('data')
    },
  )

  test('refuses a cycle', () => {
    const data: unknown[] = []
    data.push(data)
    expect(failure(SerializeError, () => toBytes(Loose, { data })).code).toBe('CYCLE')
  })

  test('shows a Record as the ReadonlyMap that its type promises, at any depth', () => {
    type Json = string | Json[] | { [key: string]: Json }
    @Archive
    class Typed {
      @With(AsJson) data: { name: string; rest?: Record<string, Json> } = {
        name: 'n',
        rest: { a: [{ b: 'c' }] },
      }
    }
    const json = JSON.stringify(new Typed().data)
    expectStored(Typed, new Typed(), Text, json)
    const view = viewOf(Typed, new Typed())
    expect(view.data.name).toBe('n')
    const [inner] = view.data.rest?.get('a') as Iterable<ReadonlyMap<string, string>>
    expect(inner?.get('b')).toBe('c')
    expect(JSON.stringify(view.data)).toBe(json)
    expect(viewOf(Typed, { data: { name: 'm', rest: view.data.rest } }).data.rest?.size).toBe(1)
  })
})

describe('niches', () => {
  @Archive
  class Tight {
    @With(Niche) id: NonZero<u32> | null = null
    @With(Niche) ratio: f32 | undefined = undefined
    @With(NicheInto(255)) level: u8 | null = null
    @With(Niche) flag: boolean | null = null
    @With(NicheInto(7n)) big: u64 | null = null
  }
  const Stored = derive<[u32, f32, u8, u8, u64]>()

  test('take no tag', () => {
    expectStored(Tight, new Tight(), Stored, [0, NaN, 255, 2, 7n])
    const full = Object.assign(new Tight(), { id: 1, ratio: 0, level: 0, flag: false, big: 0n })
    expectStored(Tight, full, Stored, [1, 0, 0, 0, 0n])
  })

  test.each(Object.entries({ id: 0, ratio: NaN, level: 255, big: 7n }))(
    'refuse a value of %s that would read as absent',
    (path, value) => {
      expect(failure(SerializeError, () => toBytes(Tight, { ...new Tight(), [path]: value })).path).toBe(path)
    },
  )
})

test('Each and EachEntry reach into options, arrays, sets and maps', () => {
  @Archive
  class Inside {
    @With(Each(AsString)) option: u8 | null = 1
    @With(Each(Each(AsString))) rows: u8[][] = [[2], []]
    @With(Each(AsString)) set = new Set<number>([1.5])
    @With(EachEntry(AsString, AsBox)) map = new Map<u8, u8>([[3, 4]])
    @With(EachEntry(Identity, AsString)) record: Record<string, u8> = { a: 5 }
  }
  const Stored =
    derive<[string | null, string[][], Set<string>, Map<string, Box<u8>>, Record<string, string>]>()
  expectStored(Inside, new Inside(), Stored, [
    '1',
    [['2'], []],
    new Set(['1.5']),
    new Map([['3', 4]]),
    { a: '5' },
  ])
  const { rows, set, map, record } = viewOf(Inside, new Inside())
  expect([rows.at(0)?.at(0), set.has(1.5), map.get(3), record.get('a')]).toEqual([2, true, 4, 5])
})

test('the last wrapper of a chain meets the value first', () => {
  @Archive
  class Chained {
    @With(AsBox, AsString) boxedText: u8 = 1
    @With(Niche, Each(AsBox)) tagless: u32 | null = 2
    @With(AsJson, Each(AsString)) texts = [3n]
  }
  expectStored(Chained, new Chained(), derive<[Box<string>, Box<u32>, string]>(), ['1', 2, '["3"]'])
})

describe('Skip', () => {
  let made = 0
  @Archive
  class Cached {
    id: u8 = 1
    @With(Skip) cache = new WeakMap<object, () => void>()
    @With(Skip) serial = ++made
    @With(Skip) note?: string
    @With(Skip) twice = this.id * 2
  }

  test('stores nothing, and runs the initializer for each value that is read', () => {
    const bytes = toBytes(Cached, Object.assign(new Cached(), { id: 4, note: 'lost' }))
    expect(bytes).toEqual(Uint8Array.of(4))
    made = 0
    const [a, b] = [fromBytes(Cached, bytes), fromBytes(Cached, bytes)]
    expect([a.serial, b.serial, a.note, a.twice]).toEqual([1, 2, undefined, 8])
    expect(a.cache).toBeInstanceOf(WeakMap)
    expect(a.cache).not.toBe(b.cache)
    expect(access(Cached, bytes)).toMatchObject({ serial: 3, twice: 8 })
  })

  test('takes no part in comparisons', () => {
    expect(equals(Cached, new Cached(), new Cached())).toBe(true)
    expect(equals(Cached, viewOf(Cached, new Cached()), new Cached())).toBe(true)
  })
})
