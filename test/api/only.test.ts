import { describe, expect, test } from 'vitest'
import { Archive, AsString, AsVec, defineWrapper, derive, Deserialize, Serialize, With } from 'zerive'
import { access, accessMut, accessUnchecked, compare, deserialize, equals, fingerprint } from 'zerive'
import { fromBytes, serializedSize, SetupError, toBytes, toBytesInto } from 'zerive'
import type * as z from 'zerive'
import { schemaOf } from 'zerive/reflect'
import { failure } from './failure.js'

const Tenths = defineWrapper<number, z.i32>({ into: (value) => value * 10, from: (stored) => stored / 10 })
const Pair = defineWrapper<string, [z.u8, z.u8]>({
  into: (text) => [text.charCodeAt(0), text.charCodeAt(1)],
  from: (codes) => String.fromCharCode(...codes),
})

/** Generic, so that its code is made for each user, under that user's option. */
@Archive
class Wrapped<T> {
  @With(Tenths) price = 2.5
  @With(Pair) country = 'no'
  @With(AsString) big = 10n ** 20n
  @With(AsVec) listed = new Map<[z.u8], string>([[[1], 'one']])
  constructor(public held: T) {}
}

@Archive
class Whole {
  name = 'a class with every derive'
}

interface Ordered {
  count: z.u32
  text: string
  maybe?: z.u64 | null
  tuple: [z.u8, string?, ...boolean[]]
  fixed: z.FixedArray<z.f32, 2>
  typed: Uint16Array
  tagged: { kind: 'dot' } | { kind: 'line'; length: z.u8 }
  mixed: (string | number | { id: z.u8 } | { id: z.u8; name: string })[]
  next: Ordered | null
  shared: z.Rc<{ name: string }>[]
  date: Date
  id: z.Uuid
  sorted: z.BTreeMap<[z.u8, string], Date>
  packed: z.Bincoded<{ names: z.BTreeSet<string>; at: Date }>
  whole: Whole
}

interface Unordered {
  count: z.u32
  record: Record<string, z.u8>
  dated: Map<Date, string>
  keyed: Set<{ name: z.Rc<z.Str>; parts: z.u16[] }>
  indexed: z.IndexMap<string, z.u8[]>
  floats: Set<number>
  rest: Record<string, z.u8> & { name: string }
  any: unknown
  wrapped: Wrapped<z.u8>
}

const ordered = (): Ordered => ({
  count: 1,
  text: 'Zürich is a long way off',
  maybe: 2n,
  tuple: [1, 'a', true],
  fixed: [0.5, 1],
  typed: Uint16Array.of(1, 2),
  tagged: { kind: 'line', length: 3 },
  mixed: ['a', 1, { id: 1 }, { id: 2, name: 'b' }],
  next: null,
  shared: Array(2).fill({ name: 'Ada' }),
  date: new Date(5),
  id: '67e55044-10b1-426f-9247-bb680e5fe0c8',
  sorted: new Map([[[1, 'a'], new Date(6)]]),
  packed: { names: new Set(['a', 'b']), at: new Date(7) },
  whole: new Whole(),
})

const unordered = (): Unordered => ({
  count: 1,
  record: { a: 1, b: 2 },
  dated: new Map([[new Date(5), 'then']]),
  keyed: new Set([{ name: 'Ada', parts: [1, 2] }]),
  indexed: new Map([['a', [1]]]),
  floats: new Set([0.5]),
  rest: Object.assign({ a: 1 }, { name: 'Ada' }) as never,
  any: { list: [1] },
  wrapped: new Wrapped(1),
})

const WORDS = ['write', 'read', 'view', 'mutate', 'compare', 'reflect'] as const
type Word = (typeof WORDS)[number]
type Counted = z.Type<{ count: number }>

const ORDERED: Record<Word | 'all', z.Type<Ordered>> = {
  all: derive<Ordered>(),
  write: derive<Ordered>({ only: ['write'] }),
  read: derive<Ordered>({ only: ['read'] }),
  view: derive<Ordered>({ only: ['view'] }),
  mutate: derive<Ordered>({ only: ['mutate'] }),
  compare: derive<Ordered>({ only: ['compare'] }),
  reflect: derive<Ordered>({ only: ['reflect'] }),
}

const UNORDERED: Record<Word | 'all', z.Type<Unordered>> = {
  all: derive<Unordered>(),
  write: derive<Unordered>({ only: ['write'] }),
  read: derive<Unordered>({ only: ['read'] }),
  view: derive<Unordered>({ only: ['view'] }),
  mutate: derive<Unordered>({ only: ['mutate'] }),
  compare: derive<Unordered>({ only: ['compare'] }),
  reflect: derive<Unordered>({ only: ['reflect'] }),
}

function expectLeftOut(word: Word, action: () => unknown): void {
  const error = failure(SetupError, action)
  expect(error.code).toBe('NOT_DERIVED')
  expect(error.message).toContain(`'${word}'`)
}

describe.each<[string, Record<Word | 'all', Counted>, () => { count: number }]>([
  ['types with an order', ORDERED, () => ({ ...ordered(), next: ordered() })],
  ['maps and wrappers', UNORDERED, unordered],
])('%s', (_, types, make) => {
  const bytes = () => toBytes(types.all, make())
  const view = () => access(types.all, bytes())
  const larger = () => ({ ...make(), count: 2 })

  /** Each call, under the word that it needs. */
  const CALLS: Record<Word, ((type: Counted) => unknown)[]> = {
    write: [
      (type) => toBytes(type, make()),
      (type) => toBytes(type, view()),
      (type) => toBytesInto(type, make(), new Uint8Array(4096)),
      (type) => serializedSize(type, make()),
    ],
    read: [(type) => fromBytes(type, bytes()), (type) => deserialize(type, view())],
    view: [
      (type) => JSON.stringify(access(type, bytes())),
      (type) => toBytes(types.all, accessUnchecked(type, bytes())),
    ],
    mutate: [
      (type) => {
        const changed = bytes()
        accessMut(type, changed).count = 2
        return changed
      },
    ],
    compare: [
      (type) => [equals(type, make(), make()), equals(type, make(), larger())],
      (type) => [equals(type, view(), make()), equals(type, view(), view())],
      (type) => (types === ORDERED ? compare(type, view(), larger()) : equals(type, larger(), view())),
    ],
    reflect: [(type) => schemaOf(type)],
  }

  test.each(WORDS)('%s does its job alone', (word) => {
    for (const call of CALLS[word]) expect(call(types[word])).toEqual(call(types.all))
    expect(fingerprint(types[word])).toBe(fingerprint(types.all))
  })

  test.each(WORDS)('with %s alone, the other calls name the word that they need', (word) => {
    const others = WORDS.filter((other) => other !== word && !(word === 'mutate' && other === 'view'))
    for (const other of others) for (const call of CALLS[other]) expectLeftOut(other, () => call(types[word]))
  })

  test.each(['read', 'view', 'mutate'] as const)('%s alone validates as fully', (word) => {
    const open = { read: fromBytes, view: access, mutate: accessMut }[word]
    const sound = bytes()
    const verdicts = (type: Counted) =>
      Array.from(sound, (byte, at) => {
        try {
          return void open(type, sound.with(at, byte ^ 0x84))
        } catch (error) {
          return String(error)
        }
      })
    expect(verdicts(types[word])).toEqual(verdicts(types.all))
    expect(verdicts(types[word]).filter(Boolean).length).toBeGreaterThan(100)
  })
})

test('views alone find keys that are hashed or sorted', () => {
  const { sorted } = access(ORDERED.view, toBytes(ORDERED.write, ordered()))
  expect(sorted.get([1, 'a'])).toEqual(new Date(6))
  const view = access(UNORDERED.view, toBytes(UNORDERED.write, unordered()))
  expect([view.record.get('b'), view.dated.get(new Date(5)), view.wrapped.listed.get([1])]).toEqual([
    2,
    'then',
    'one',
  ])
  expect([view.keyed.has({ name: 'Ada', parts: [1, 2] }), view.floats.has(0.5)]).toEqual([true, true])
})

test('mutate alone assigns converted fields, unions and elements', () => {
  const bytes = toBytes(ORDERED.all, ordered())
  const changes = { date: new Date(9), maybe: null, tagged: { kind: 'dot' } } as const
  const view = Object.assign(accessMut(ORDERED.mutate, bytes), changes)
  view.fixed.set(1, 4)
  expect(bytes).toEqual(toBytes(ORDERED.all, { ...ordered(), ...changes, fixed: [0.5, 4] }))

  const wrapped = toBytes(UNORDERED.all, unordered())
  Object.assign(accessMut(UNORDERED.mutate, wrapped).wrapped, { price: 7, country: 'se' })
  expect(fromBytes(UNORDERED.all, wrapped).wrapped).toMatchObject({ price: 7, country: 'se' })
})

test('a view without mutate refuses an assignment', () => {
  const view = access(ORDERED.view, toBytes(ORDERED.all, ordered()))
  expect(() => Object.assign(view, { count: 2 })).toThrow(TypeError)
  expect(view.count).toBe(1)
})

test('an empty list leaves the fingerprint', () => {
  const Bare = derive<Ordered>({ only: [] })
  expect(fingerprint(Bare)).toBe(fingerprint(ORDERED.all))
  expectLeftOut('write', () => toBytes(Bare, ordered()))
})

describe('view and read, without write', () => {
  type Choice = string | z.u8[] | { id: z.u8 } | null

  test.each<[string, z.Type<unknown>, z.Type<unknown>, unknown]>([
    ['an array', derive<string[]>(), derive<string[]>({ only: ['view', 'read'] }), ['a']],
    ['a map', derive<Set<z.u8>>(), derive<Set<z.u8>>({ only: ['view', 'read'] }), new Set([1])],
    ['a class', Whole, derive<Whole>({ only: ['view', 'read'] }), new Whole()],
  ])('deserialize the view of %s', (_, all, reader, value) => {
    expect(deserialize(reader, access(reader, toBytes(all, value)))).toEqual(value)
  })

  test.each<[string, z.Type<unknown>, z.Type<unknown>, unknown]>([
    ['a number', derive<z.u8>(), derive<z.u8>({ only: ['view', 'read'] }), 1],
    ['a tuple', derive<[Whole]>(), derive<[Whole]>({ only: ['view', 'read'] }), [new Whole()]],
    ['a union', derive<Choice>(), derive<Choice>({ only: ['view', 'read'] }), [1, 2]],
  ])('the view of %s does not know its bytes, so deserialize asks for write', (_, all, reader, value) => {
    expectLeftOut('write', () => deserialize(reader, access(reader, toBytes(all, value))))
  })
})

describe('a class with the option', () => {
  @Archive({ only: ['view'] })
  class Sign {
    text = 'Zürich is a long way off'
    @With(Tenths) miles = 1.5
    next: Sign | null = null
  }

  @Archive
  class Road {
    signs: Sign[] = [Object.assign(new Sign(), { next: new Sign() })]
  }

  @Archive
  class Neon extends Sign {
    lit = true
  }

  @Archive({ only: ['write', 'read'] })
  class Trip {
    road = new Road()
    sign: Sign | Whole = new Sign()
  }

  test('limits the calls on itself', () => {
    expectLeftOut('write', () => toBytes(Sign, new Sign()))
    expect(access(Sign, toBytes(derive<Sign>(), new Sign())).miles).toBe(1.5)
    expect(Reflect.getMetadata('zerive:schema', Sign)).toBeUndefined()
  })

  test('does not limit the class that holds it', () => {
    const bytes = toBytes(Road, new Road())
    accessMut(Road, bytes).signs.at(0)!.next!.miles = 3
    const road = fromBytes(Road, bytes)
    expect(road.signs[0]!.next).toStrictEqual(Object.assign(new Sign(), { miles: 3 }))
    expect(access(Road, bytes).signs.at(0)).toBeInstanceOf(Sign)
    expect(equals(Road, access(Road, bytes), road)).toBe(true)
    expect(compare(Road, road, new Road())).toBe(1)
    expect(Object.keys(schemaOf(Road).definitions)).toContain('Sign')
  })

  test('does not pass it on to a subclass', () => {
    expect(fromBytes(Neon, toBytes(Neon, new Neon()))).toStrictEqual(new Neon())
  })

  test('holds classes with other options and with none', () => {
    expect(fromBytes(Trip, toBytes(Trip, new Trip()))).toStrictEqual(new Trip())
    expectLeftOut('view', () => access(Trip, toBytes(Trip, new Trip())))
  })

  test('has it for its formulas too', () => {
    const Short = derive<{ metres: z.u8 }>()
    @Archive({ as: Short, only: ['write'] })
    class Depth {
      metres = 4
    }
    expect(toBytes(Depth, new Depth(), { formula: Short })).toEqual(Uint8Array.of(4))
    expectLeftOut('read', () => fromBytes(Depth, Uint8Array.of(4)))
    expectLeftOut('read', () => fromBytes(Depth, Uint8Array.of(4), { formula: Short }))
  })
})

test('read alone has lazy fields, and validates those of a formula that it leaves out', () => {
  type ListF = { note: string; dates: Date[] }
  @Serialize<ListF>()
  class Writer {
    note = 'é'
    dates = [new Date(1), new Date(2)]
  }
  @Deserialize<ListF>()
  class Reader {
    dates!: z.Lazy<Date[]>
  }
  @Archive({ as: derive<ListF>({ only: [] }), only: ['read'] })
  class Narrow {
    note = ''
    dates!: z.Lazy<Date[]>
  }
  const bytes = toBytes(Writer, new Writer())
  const Readers = derive<[Reader]>({ only: ['read'] })
  for (const { dates } of [fromBytes(Narrow, bytes), fromBytes(Readers, bytes)[0]])
    expect([dates.length, dates.at(1), dates.get()]).toEqual([2, new Date(2), new Writer().dates])
  expect(() => fromBytes(Readers, bytes.with(17, 0x41))).toThrow('UTF-8')
})
