import { describe, expect, test } from 'vitest'
import * as z from 'zerive'
import { access, accessMut, Archive, derive, fingerprint, fromBytes, toBytes, With } from 'zerive'
import type { AsBox, AsString, AsUnixTime, Niche, Niched, NonZero, Tag, u8, u16, u32, Wrapped } from 'zerive'
import { schemaOf } from 'zerive/reflect'
import { failure } from './failure.js'
import type { Invoice } from './fixtures/invoice.js'
import { Money, Scaled } from './money.js'

export const Full = z.NicheInto(255)

describe('Wrapped', () => {
  test('has the bytes and the fingerprint of @With', () => {
    @Archive
    class Decorated {
      @With(z.AsUnixTime) at = new Date(1500)
      @With(z.AsBox, z.AsString) count = 10n ** 20n
    }
    const Plain = derive<{
      at: Wrapped<Date, typeof AsUnixTime>
      count: Wrapped<bigint, typeof z.AsBox, typeof AsString>
    }>()
    const bytes = toBytes(Plain, { ...new Decorated() })
    expect([bytes, fingerprint(Plain)]).toEqual([toBytes(Decorated, new Decorated()), fingerprint(Decorated)])
    expect(access(Plain, bytes).count).toBe(10n ** 20n)
  })

  test('reaches the wrappers of files that are imported only as types', () => {
    const Invoice = derive<Invoice>()
    const bytes = toBytes(Invoice, { total: new Money(258), rate: 1.5 })
    expect([...bytes]).toEqual([2, 1, 0, 0, 3, 0, 0, 0])
    expect([access(Invoice, bytes).total.cents, z.transparent(Invoice, access(Invoice, bytes)).rate]).toEqual(
      [258, 1.5],
    )
    const error = failure(z.ValidationError, () => fromBytes(Invoice, bytes.fill(255)))
    expect(error.message).toContain("Invoice.total at byte 0: the wrapper's from failed: a debt")
  })

  test('takes a local constant anew each time', () => {
    const scaled = (factor: number) => {
      const Times = Scaled(factor)
      expect(Times.into(1)).toBe(factor)
      return toBytes(derive<Wrapped<number, typeof Times>>(), 3)[0]
    }
    expect([scaled(2), scaled(5)]).toEqual([6, 15])
  })

  test('can lead back to its own type', () => {
    interface Link {
      id: u8
      next?: Wrapped<Link, typeof AsBox>
    }
    const [Link, link] = [derive<Link>(), { id: 1, next: { id: 2 } }]
    expect(fromBytes(Link, toBytes(Link, link))).toStrictEqual(link)
  })

  test('keeps one null, and its wrappers through Pick and Partial', () => {
    type Stars = Wrapped<u8 | null, typeof Full>
    expect([...toBytes(derive<Stars | null>(), null)]).toEqual([255])
    const Part = derive<Partial<Pick<{ stars: Stars; other: u8 }, 'stars'>>>()
    expect([...toBytes(Part, { stars: null })]).toEqual([1, 255])
  })
})

describe('Tag', () => {
  type Op = Tag<9, { kind: 'push'; value: u8 }> | { kind: 'pop' } | Tag<2, { kind: 'halt' }>
  const Op = derive<Op>()

  test('is the only tag that is accepted, and shows in the fingerprint', () => {
    expect(access(Op, Uint8Array.of(10, 0)).kind).toBe('pop')
    failure(z.ValidationError, () => access(Op, Uint8Array.of(0, 0)))
    const Untagged = derive<{ kind: 'push'; value: u8 } | { kind: 'pop' } | { kind: 'halt' }>()
    expect(fingerprint(Op)).not.toBe(fingerprint(Untagged))
  })

  test('survives intersections, options and generics', () => {
    type At<N extends number> = Tag<N, 'a' | 'b'> | null
    expect([...toBytes(derive<{ id: u8 } & Op>(), { id: 7, kind: 'pop' })]).toEqual([10, 7, 0])
    expect([...toBytes(derive<{ id: u8 } & Tag<4, { x: u8 }>>(), { id: 7, x: 1 })]).toEqual([4, 7, 1])
    expect([...toBytes(derive<At<6> | 'c'>(), 'c')]).toEqual([1, 8])
    expect([...toBytes(derive<NonNullable<At<6>>>(), 'b')]).toEqual([7])
    expect([...toBytes(derive<{ op?: At<6> }>(), { op: 'a' })]).toEqual([1, 1, 6])
  })

  test('is kept by a type that picks the property which has it', () => {
    interface Job {
      op: Op
      id: u8
    }
    type Copy<T> = { [K in keyof T]: T[K] }
    expect([...toBytes(derive<Job['op']>(), { kind: 'pop' })]).toEqual([10, 0])
    expect([...toBytes(derive<Copy<Omit<Job, 'id'>>>(), { op: { kind: 'pop' } })]).toEqual([10, 0])
  })

  test('numbers classes, and the members of a numeric enum anew', () => {
    @Archive
    class Left {}
    @Archive
    class Right {}
    enum Level {
      Low = 3,
      High = 4,
    }
    const Side = derive<Tag<5, Left> | Right>()
    expect(fromBytes(Side, Uint8Array.of(6))).toBeInstanceOf(Right)
    expect([...toBytes(derive<Tag<20, Level>>(), Level.High)]).toEqual([21])
  })
})

describe('a niche in an enum', () => {
  type Slot = { kind: 'count'; value: u8 } | Tag<3, { kind: 'level'; value: Niched<u8, 255> }>
  const Shelf = derive<{ slot: Wrapped<Slot | null, typeof Full> }>()

  test('is taken only under its own tag', () => {
    expect([...toBytes(Shelf, { slot: null })]).toEqual([3, 255])
    const slot = { kind: 'count', value: 255 } as const
    expect(fromBytes(Shelf, toBytes(Shelf, { slot }))).toEqual({ slot })
    failure(z.SerializeError, () => toBytes(Shelf, { slot: { kind: 'level', value: 255 } }))
    failure(z.ValidationError, () => access(Shelf, Uint8Array.of(1, 255)))
  })

  test('can be assigned', () => {
    const bytes = toBytes(Shelf, { slot: { kind: 'count', value: 1 } })
    accessMut(Shelf, bytes).slot = null
    expect([...bytes]).toEqual([3, 255])
  })

  test('shows in the schema', () => {
    expect(JSON.stringify(schemaOf(Shelf))).toContain(
      '{"offset":1,"none":"255","tags":[{"offset":0,"tag":3}]}',
    )
  })

  test('has a fingerprint for each variant that can lend it', () => {
    type Id = NonZero<u32>
    const First = derive<Wrapped<{ k: 0; id: Niched<Id> } | { k: 1; id: Id } | null, typeof Niche>>()
    const Second = derive<Wrapped<{ k: 0; id: Id } | { k: 1; id: Niched<Id> } | null, typeof Niche>>()
    expect(fingerprint(First)).not.toBe(fingerprint(Second))
  })

  test("is a formula's to choose", () => {
    @z.Formula
    abstract class Stored {
      abstract pair: Wrapped<{ a: boolean; b: Niched<boolean> } | null, typeof Niche>
      abstract slot: Wrapped<Slot | null, typeof Full>
    }
    @z.Serialize<Stored>()
    class Writer {
      pair: { b: boolean; a: boolean } | null = null
      slot: { kind: 'count'; value: u8 } | null = null
    }
    expect([...toBytes(Writer, new Writer())]).toEqual([0, 2, 3, 255])
  })
})

test('a tuple variant is viewed and assigned by position', () => {
  const Shape = derive<{ kind: 'pair'; 0: u8; 1: u16 } | { kind: 'none' }>()
  const bytes = toBytes(Shape, { kind: 'pair', 0: 1, 1: 2 })
  const view = accessMut(Shape, bytes)
  if (view.kind === 'pair') view[1] += view[0]
  expect([...bytes]).toEqual([0, 1, 3, 0])
  expect({ ...z.transparent(Shape, access(Shape, bytes)) }).toEqual({ kind: 'pair', 0: 1, 1: 3 })
})
