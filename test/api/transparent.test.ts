import loose, { strict } from 'node:assert'
import { inspect, isDeepStrictEqual } from 'node:util'
import { describe, expect, test } from 'vitest'
import {
  access,
  Archive,
  AsJson,
  AsString,
  cursor,
  derive,
  Deserialize,
  equals,
  Formula,
  fromBytes,
  lazy,
  Serialize,
  Skip,
  toBytes,
  transparent,
  With,
  type Bincoded,
  type Input,
  type Lazy,
  type Rc,
  type Type,
  type u8,
  type u64,
} from 'zerive'
import { rows } from '../ordinary/rows.js'
import { viewOf } from './view-of.js'

const open = <T>(type: Type<T>, value: Input<T>): T => transparent(type, viewOf(type, value))

/** Each function gets a transparent view that nothing has read yet. */
function expectAsDecoded(type: Type<unknown>, value: unknown): void {
  const bytes = toBytes(type, value)
  const decoded = fromBytes(type, bytes)
  const fresh = () => transparent(type, access(type, bytes))
  strict.deepEqual(fresh(), decoded)
  strict.deepEqual(decoded, fresh())
  loose.deepEqual(fresh(), decoded)
  expect(fresh()).toEqual(decoded)
  if (!inspect(decoded).includes('constructor')) expect(fresh()).toStrictEqual(decoded)
  for (const customInspect of [true, false])
    expect(inspect(fresh(), { depth: null, customInspect })).toBe(
      inspect(decoded, { depth: null, customInspect }),
    )
  expect(toBytes(type, fresh())).toEqual(toBytes(type, decoded))
  if (Object(decoded) === decoded && Object.getPrototypeOf(decoded) === Object.prototype)
    expect(toBytes(type, { ...(fresh() as object) })).toEqual(toBytes(type, decoded))
}

describe.each(Object.entries(rows))('%s', (_, { types, values }) => {
  const [type, bincoded, ...sets] = types as Type<unknown>[]

  test('is the decoded value, also bincoded and as a key', () => {
    for (const value of values) expectAsDecoded(type!, value)
    expectAsDecoded(bincoded!, values)
    for (const set of sets) expectAsDecoded(set, new Set(values))
  })

  test('equals no other value', () => {
    for (const a of values) {
      for (const b of values) {
        const expected = isDeepStrictEqual(
          fromBytes(type!, toBytes(type!, a)),
          fromBytes(type!, toBytes(type!, b)),
        )
        expect(isDeepStrictEqual(open(type!, a), open(type!, b))).toBe(expected)
        expect(equals(type!, open(type!, a), b)).toBe(a === b)
      }
    }
  })
})

@Archive
class Track {
  title = 'Intro'
  seconds: u8 = 90
  note?: string
  rating: u8 | undefined = undefined
  plays: Record<string, u8> = { mon: 1, tue: 2 }
  @With(Skip) days: string[] = Object.keys(this.plays).sort()

  get minutes(): number {
    return this.seconds / 60
  }

  playsOn(day: string): number | undefined {
    return this.plays[day]
  }

  rename(title: string): void {
    this.title = title
  }
}

class Money {
  readonly #cents: number
  constructor(cents: number) {
    this.#cents = cents
  }
  static centsOf(money: Money): number {
    return money.#cents
  }
}

@Archive
class Album {
  tracks = [new Track(), new Track()]
  pair: [string, { n: u8 }] = ['a', { n: 1 }]
  byName = new Map([['x', { list: [1, 2] }]])
  tags = new Set(['new'])
  samples = Int16Array.of(3, 1, 2)
  cover: Buffer = Buffer.of(1, 2)
  raw: ArrayBuffer = Uint8Array.of(1).buffer
  released = new Date(5)
  site = new URL('https://example.com/?a=1')
  pattern = /a/g
  extra: unknown = { deep: [{ a: 1 }] }
  packed: Bincoded<{ of: Record<string, u8[]> }> = { of: { a: [1] } }
  later: Lazy<{ n: u8 }[]> = lazy([{ n: 1 }])
  @With(AsJson) settings: Record<string, { on: boolean }> = { loud: { on: true } }
  @With(AsString) huge = 10n ** 30n
  @With({
    into: (money: Money): number => Money.centsOf(money),
    from: (cents: number): Money => new Money(cents),
  })
  price = new Money(999)
}

test('has an absent field only where decoding gives one', () => {
  const Both = derive<{ optional?: u8; required: u8 | undefined }>()
  const both = open(Both, { required: undefined })
  expect(['optional' in both, 'required' in both, Object.keys(both)]).toEqual([false, true, ['required']])
})

describe('a class', () => {
  test('is the decoded instance', () => {
    expectAsDecoded(Track, new Track())
    expectAsDecoded(Album, new Album())
  })

  test('runs its methods, getters and initializers on plain values', () => {
    const track = open(Track, new Track())
    expect([track.minutes, track.playsOn('tue'), track.days]).toEqual([1.5, 2, ['mon', 'tue']])
    expect(track).toBeInstanceOf(Track)
  })

  test('is written from its spread', () => {
    const changed = fromBytes(
      Track,
      toBytes(Track, { ...open(Track, new Track()), minutes: 0, note: 'live' }),
    )
    expect(changed).toStrictEqual(Object.assign(new Track(), { note: 'live' }))
  })

  test("keeps the private state of a wrapper's result", () => {
    expect(Money.centsOf(open(Album, new Album()).price)).toBe(999)
  })
})

describe('a test can fail', () => {
  const Pets = derive<{ pets: { name: string; toys: Map<string, u8> }[] }>()
  const pets = (count: number) => ({ pets: [{ name: 'Rex', toys: new Map([['ball', count]]) }] })
  const assertions: Record<string, (a: object, b: object) => void> = {
    'the loose deepEqual': (a, b) => loose.deepEqual(a, b),
    'the strict deepEqual': (a, b) => strict.deepEqual(a, b),
    toEqual: (a, b) => expect(a).toEqual(b),
    toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
    toMatchObject: (a, b) => expect(a).toMatchObject(b),
  }

  test.for(Object.entries(assertions))('%s', ([, same]) => {
    same(open(Pets, pets(1)), open(Pets, pets(1)))
    same(open(Pets, pets(1)), pets(1))
    same(pets(1), open(Pets, pets(1)))
    expect(() => same(open(Pets, pets(1)), open(Pets, pets(2)))).toThrow()
    expect(() => same(open(Pets, pets(1)), pets(2))).toThrow()
    expect(() => same(pets(2), open(Pets, pets(1)))).toThrow()
  })
})

describe('changes', () => {
  const changes: ((album: Album) => unknown)[] = [
    (album) => (album.huge = 1n),
    (album) => Object.assign(album, { other: 1 }),
    (album) => Object.defineProperty(album, 'huge', { value: 1n }),
    (album) => Object.setPrototypeOf(album, null) as unknown,
    (album) => delete album.tracks[0]!.plays.mon,
    (album) => album.tracks[0]!.rename('Outro'),
    (album) => album.tracks[0]!.days.pop(),
    (album) => album.tracks.push(new Track()),
    (album) => album.tracks.reverse(),
    (album) => (album.tracks.length = 0),
    (album) => album.pair[1].n++,
    (album) => album.byName.clear(),
    (album) => album.byName.get('x')!.list.shift(),
    (album) => album.tags.add('old'),
    (album) => album.samples.sort(),
    (album) => album.cover.writeUInt8(9),
    (album) => album.released.setFullYear(2000),
    (album) => (album.site.hash = 'top'),
    (album) => album.site.searchParams.append('b', '2'),
    (album) => (album.extra as { deep: { a: number }[] }).deep[0]!.a++,
    (album) => album.packed.of.a!.fill(0),
    (album) => album.later.at(0)!.n++,
    (album) => album.later.get().pop(),
    (album) => (album.settings.loud!.on = false),
  ]

  test.for(changes.map((change) => [String(change), change] as const))('%s throws', ([, change]) => {
    const album = open(Album, new Album())
    expect(() => change(album)).toThrow(/^Cannot .+ a transparent view, which is read-only/)
    // Listing the keys fills the proxies, which must not let them go.
    inspect(album, { depth: null })
    expect(() => change(album)).toThrow(TypeError)
    expect(toBytes(Album, album)).toEqual(toBytes(Album, new Album()))
  })

  test('to the elements of binary data reach a copy, and never the archive', () => {
    const bytes = toBytes(Album, new Album())
    const album = transparent(Album, access(Album, bytes))
    album.samples[0] = album.cover[0] = new Uint8Array(album.raw)[0] = 77
    new Uint8Array(album.samples.buffer).fill(77)
    expect(bytes).toEqual(toBytes(Album, new Album()))
  })

  test('are not freezing, or assigning to an object that inherits', () => {
    const track = open(Track, new Track())
    const scope = Object.assign(Object.create(track) as Track, { title: 'Mine' })
    expect([scope.title, scope.seconds, track.title]).toEqual(['Mine', 90, 'Intro'])
    expect(Object.isFrozen(Object.freeze(open(Album, new Album()).tracks))).toBe(true)
    expect(Object.freeze(track)).toStrictEqual(new Track())
  })
})

describe('identity', () => {
  test('a field read twice is one object, also after the keys are listed', () => {
    const album = open(Album, new Album())
    const { tracks, released, byName, extra } = album
    const [, second] = tracks
    expect([tracks, released, byName, extra].filter((part) => !Object.values(album).includes(part))).toEqual(
      [],
    )
    expect(album.tracks.indexOf(second!)).toBe(1)
  })

  test('a shared target is one object, and is written once', () => {
    type Target = { n: u8[] }
    const Both = derive<{ a: Rc<Target>; b: Rc<Target>[]; c: Rc<Date>; d: Rc<Date> }>()
    const [target, date] = [{ n: [1] }, new Date(1)]
    const value = { a: target, b: [target, { n: [1] }], c: date, d: date }
    const both = open(Both, value)
    expect([both.a === both.b[0], both.a === both.b[1], both.c === both.d]).toEqual([true, false, true])
    expect(toBytes(Both, both)).toEqual(toBytes(Both, value))
  })

  test("stays where a cursor's view was", () => {
    const Point = derive<{ x: u8 }>()
    const points = viewOf(derive<{ x: u8 }[]>(), [{ x: 1 }, { x: 2 }])
    expect(Array.from(cursor(points), (point) => transparent(Point, point))).toEqual([{ x: 1 }, { x: 2 }])
  })
})

test('takes the view of a variant', () => {
  type Circle = { kind: 'circle'; radii: u8[] }
  const shape = viewOf(derive<{ kind: 'dot' } | Circle>(), { kind: 'circle', radii: [1] })
  strict(shape.kind === 'circle')
  expect(transparent(derive<Circle>(), shape)).toStrictEqual({ kind: 'circle', radii: [1] })
})

test('decodes only what is read', () => {
  let calls = 0
  @Archive
  class Counted {
    @With({ into: (n: number): number => n, from: (n: number): number => (calls++, n) }) n = 1
  }
  const all = open(derive<Record<string, Counted[]>>(), {
    a: [new Counted(), new Counted()],
    b: [new Counted()],
  })
  expect([all.a![1]!.n, calls]).toEqual([1, 1])
})

test('reads nothing from a buffer that was transferred', () => {
  const bytes = toBytes(Track, new Track())
  const track = transparent(Track, access(Track, bytes))
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] })
  expect(() => track.seconds).toThrow(/detached|transferred/)
  expect(() => toBytes(Track, track)).toThrow()
})

test('needs the word view, and no other', () => {
  const bytes = toBytes(derive<{ a?: u8[]; b?: u8 }>(), { a: [1] })
  const Viewed = derive<{ a?: u8[]; b?: u8 }>({ only: ['view'] })
  const view = access(Viewed, bytes)
  expect(transparent(Viewed, view)).toStrictEqual({ a: [1] })
  expect(() => transparent(derive<{ a?: u8[]; b?: u8 }>({ only: ['read'] }), view)).toThrow("Add 'view'")
})

describe('formulas', () => {
  @Formula
  abstract class PersonF {
    abstract id: u64
    abstract name: string
    abstract initial: string
  }

  abstract class Named {
    abstract name: string
    abstract readonly initial: string
  }

  @Serialize<PersonF>()
  @Deserialize<PersonF>()
  class Person extends Named {
    @With(Skip) names: string[] = []
    id = 1
    get name(): string {
      return this.names.join(' ')
    }
    set name(name: string) {
      this.names.push(...name.split(' '))
    }
    get initial(): string {
      return this.name.charAt(0)
    }
  }

  @Deserialize<PersonF>()
  class Badge {
    id = 0
  }

  const bytes = () => toBytes(PersonF, { id: 7n, name: 'Ada King', initial: 'A' })

  test("shows a formula's view as the class that reads it", () => {
    const badge = transparent(Badge, access(PersonF, bytes()), { formula: PersonF })
    expect(badge).toStrictEqual(Object.assign(new Badge(), { id: 7 }))
  })

  test('runs setters, and leaves getters to the class', () => {
    const person = transparent(Person, access(Person, bytes()))
    expect(person).toStrictEqual(fromBytes(Person, bytes()))
    expect([Object.keys(person).sort(), person.initial]).toEqual([['id', 'names'], 'A'])
    const Viewed = derive<Person[]>({ only: ['view'] })
    expect(transparent(Viewed, access(Viewed, toBytes(derive<Person[]>(), [person])))).toStrictEqual([person])
  })
})
