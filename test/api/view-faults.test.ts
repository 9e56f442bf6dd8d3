// Uses of a view that type-check, and that must give the value's answer or throw.
import { inspect } from 'node:util'
import { describe, expect, test } from 'vitest'
import { access, accessMut, Archive, AsJson, compare, derive, deserialize, equals } from 'zerive'
import { fromBytes, lazy, SerializeError, toBytes, ValidationError, With } from 'zerive'
import type { Bincoded, Box, Lazy, Rc, u8, u32, u64 } from 'zerive'
import { failure } from './failure.js'
import { viewOf } from './view-of.js'

interface Loose {
  a?: u8
  b?: u8
}
type Variant = { kind: 'one'; a?: u8 } | { kind: 'two' }
type Open = { name?: string; [key: string]: string | undefined }

@Archive
class Holder {
  loose: Loose = { a: 1 }
  variant: Variant = { kind: 'one', a: 1 }
  mixed: Loose | string = { a: 1 }
  record: Record<string, u8> = { a: 1, size: 2, constructor: 3 as never }
  open: Open = { name: 'n', more: 'm' }
  packed: Bincoded<{ loose: Loose; record: Record<string, u8> }> = { loose: { a: 1 }, record: { a: 1 } }
  list: Loose[] = [{ a: 1 }, { a: 1 }, { a: 2 }]
  numbers: u32[] = [5, 6]
  pairs: [u8, u8][] = [[1, 2]]
  map = new Map<string, u8>([['a', 1]])
  typed = new Uint16Array([1, 2])
  later: Lazy<u8[]> = lazy([1])
  anything: unknown = null
  @With(AsJson) json: object = {}

  get first(): u32 | undefined {
    return this.numbers[0]
  }
}

const view = viewOf(Holder, new Holder())
const holding = (fields: object): Holder => Object.assign(new Holder(), fields)
const Loose = derive<Loose>()

describe('a spread of a view', () => {
  const copies = {
    struct: { ...view.loose, b: 2 },
    variant: { ...view.variant },
    'variant with its tag': { ...view.variant, kind: 'one' },
    record: { ...view.record, b: 2 },
    'decoded record': { ...view.packed.record },
    'index signature': { ...view.open },
    array: { ...view.list },
    map: { ...view.map },
  }
  test.each(Object.entries(copies))('is refused wherever it is written: %s', (_, copy) => {
    const fields = [
      'loose',
      'variant',
      'mixed',
      'record',
      'open',
      'packed',
      'list',
      'map',
      'anything',
      'json',
    ]
    const places = [
      ...fields.map((field) => ({ [field]: copy })),
      { list: [copy] },
      { anything: { deep: [copy] } },
      { json: { deep: [copy] } },
      { packed: { loose: {}, record: copy } },
    ]
    for (const place of places)
      expect(failure(SerializeError, () => toBytes(Holder, holding(place))).message).toContain('transparent')
  })

  test('is refused at the root, from a rest pattern, and in comparisons', () => {
    const { b, ...rest } = view.loose
    expect(() => toBytes(Loose, { ...rest, b })).toThrow('transparent')
    expect(() => compare(Loose, rest, {})).toThrow('transparent')
    expect(() => equals(Holder, view, holding({ loose: rest }))).toThrow('transparent')
  })

  test('is right for the items of an array, and for a deserialized value', () => {
    expect(toBytes(Holder, holding({ list: [...view.list] }))).toEqual(toBytes(Holder, new Holder()))
    expect(fromBytes(Loose, toBytes(Loose, { ...deserialize(Loose, view.loose), b: 2 }))).toEqual({
      a: 1,
      b: 2,
    })
  })
})

describe('brackets', () => {
  test('give the elements of an array', () => {
    const { numbers } = view
    expect([numbers[0], numbers[1], numbers[2], numbers[-1], numbers[0.5]]).toEqual([
      5,
      6,
      ...Array<undefined>(3),
    ])
    expect(view.list[2]!.a).toBe(2)
    expect(view.first).toBe(5)
  })

  test('let the methods of arrays take a view', () => {
    expect([4].concat(view.numbers)).toEqual([4, 5, 6])
    expect(Array.prototype.slice.call(view.numbers)).toEqual([5, 6])
  })

  test('give the entries of a record', () => {
    const key: string = 'constructor'
    expect([view.record.a, view.record.absent, view.record[key]]).toEqual([1, undefined, 3])
    expect([view.record.size, view.record.get('size')]).toEqual([3, 2])
    expect([view.open.name, view.open.more, view.open.absent]).toEqual(['n', 'm', undefined])
    expect(view.packed.record.a).toBe(1)
  })

  test('assign in place, or throw', () => {
    expect(() => Object.assign(view.numbers, [1])).toThrow('accessMut')
    expect(() => Object.assign(view.record, { a: 2 })).toThrow(TypeError)
    const { numbers } = accessMut(Holder, toBytes(Holder, new Holder()))
    expect([...Object.assign(numbers, [9] as object)]).toEqual([9, 6])
  })
})

test('views of one position are the same element', () => {
  const second = view.list.at(1)!
  expect([
    view.list.indexOf(second),
    view.list.lastIndexOf(view.list[0]!),
    view.list.indexOf(second, 2),
  ]).toEqual([1, 0, -1])
  expect([second, view.loose, { a: 1 }].map((item) => view.list.includes(item))).toEqual([true, false, false])
  expect(view.list.includes(viewOf(Holder, new Holder()).list[1]!)).toBe(false)
  expect(() => view.pairs.includes(view.pairs[0]!)).toThrow('findIndex')
})

describe('JSON', () => {
  @Archive
  class User {
    hash = 'secret'
    roles: Record<string, u8[]> = { admin: [1] }

    toJSON(): object {
      const { hash, ...shown } = this
      return { ...shown, roles: { ...this.roles }, hasHash: hash !== '' }
    }

    [inspect.custom](): string {
      return `User with ${Object.keys(this.roles).join()}`
    }
  }

  test("is the class's own, at any depth", () => {
    const Users = derive<{ all: (User | string)[] }>()
    const users = { all: [new User(), 'guest'] }
    expect(JSON.stringify(viewOf(User, new User()))).toBe('{"roles":{"admin":[1]},"hasHash":true}')
    expect(JSON.stringify(viewOf(Users, users))).toBe(JSON.stringify(users))
    expect(inspect(viewOf(User, new User()))).toBe('User with admin')
  })

  test('has a field named toJSON', () => {
    const Odd = derive<{ toJSON: u8; inner: { toJSON: string; [key: string]: string }[] }>()
    const odd = { toJSON: 1, inner: [{ toJSON: 'a', more: 'b' }] }
    expect(JSON.stringify(viewOf(Odd, odd))).toBe(JSON.stringify(odd))
  })

  test('takes a root tuple with a bigint', () => {
    const tuple = viewOf(derive<[u8, [u64]]>(), [1, [2n]])
    expect(JSON.stringify(tuple)).toBe('[1,["2"]]')
    expect(tuple).toStrictEqual([1, [2n]])
  })
})

describe('after its buffer is transferred', () => {
  const bytes = toBytes(Holder, new Holder())
  const gone = access(Holder, bytes)
  const { loose, record, list, numbers, map, typed, later } = gone
  structuredClone(bytes, { transfer: [bytes.buffer] })

  test.each(
    Object.entries({ loose, record, list, numbers, map, typed }).map(
      ([name, part]) => [name, holding({ [name]: part })] as const,
    ),
  )('a field is neither written nor compared: %s', (name, value) => {
    expect(failure(SerializeError, () => toBytes(Holder, value)).message).toContain(
      `${name}: its buffer was transferred`,
    )
    expect(() => equals(Holder, value, new Holder())).toThrow('transferred')
    expect(() => equals(Holder, view, value)).toThrow('transferred')
  })

  test('a view is refused as a whole', () => {
    expect(() => toBytes(Holder, gone)).toThrow('transferred')
    expect(() => compare(Loose, loose, {})).toThrow('transferred')
    for (const read of [() => deserialize(Holder, gone), () => later.get(), () => JSON.stringify(loose)])
      expect(failure(ValidationError, read).message).toContain('transferred')
  })

  test('an empty archive and an empty typed array are not taken for such', () => {
    const Empty = derive<{ kind: 'none' }>()
    expect(deserialize(Empty, viewOf(Empty, { kind: 'none' }))).toEqual({ kind: 'none' })
    expect(viewOf(Holder, holding({ typed: new Uint16Array(0) })).typed).toHaveLength(0)
  })
})

test('assignment goes through a box', () => {
  const Boxes = derive<{
    one: Box<u32>
    two: Box<Box<u8>>
    many: Box<u32>[]
    some: Box<u32> | null
    none: Box<u32> | null
    shared: Rc<u32>
  }>()
  const before = { one: 1, two: 2, many: [3, 4], some: 5, none: null, shared: 6 }
  const bytes = toBytes(Boxes, before)
  const boxes = accessMut(Boxes, bytes)
  const changes = { one: 11, two: 12, some: 15, none: null }
  Object.assign(boxes, changes)
  boxes.many.set(1, 14)
  expect(() => (boxes.two = 256)).toThrow(SerializeError)
  expect(() => (boxes.some = null)).toThrow('add or remove')
  expect(() => (boxes.none = 1)).toThrow('add or remove')
  expect(() => (boxes.shared = 1)).toThrow(TypeError)
  expect(bytes).toEqual(toBytes(Boxes, { ...before, ...changes, many: [3, 14] }))
})
