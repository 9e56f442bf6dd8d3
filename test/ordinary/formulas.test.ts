import { expect, test } from 'vitest'
import {
  access,
  Archive,
  derive,
  deserialize,
  Deserialize,
  equals,
  fromBytes,
  lazy,
  Serialize,
  SerializeError,
  toBytes,
  type Lazy,
  type u8,
  type u16,
} from 'zerive'
import { failure } from '../api/failure.js'
import { bytesOf, roundTrip } from './exercise.js'
import type { Plugin } from './fixtures/package.js'
import { Flags, type Code } from './rows.js'

type Link = { value: u8; next?: Link }

interface AllF {
  id: string | u16 | string[] | { a: u8 } | { a: u8; b: u8 }
  code: Code
  data: unknown
  link: Link
  flags: Flags
  open: { id: u8; [key: string]: u8 }
  floats: Map<number, u8>
  tail: [u8, string?, ...u8[]]
  platform: [RegExp, URL, ArrayBuffer]
}
const AllF = derive<AllF>()

const all: AllF = {
  id: { a: 1, b: 2 },
  code: '299',
  data: { a: [null] },
  link: { value: 1, next: { value: 2 } },
  flags: Flags.High,
  open: { id: 1, x: 2 },
  floats: new Map([[0.5, 1]]),
  tail: [1, 'a', 2],
  platform: [/a/g, new URL('https://example.com/'), new ArrayBuffer(2)],
}

type OwnLink = { next?: OwnLink; value: number }

@Serialize<AllF>()
@Deserialize<AllF>()
class Own {
  platform!: [RegExp, URL, ArrayBuffer]
  tail!: [number, string?, ...number[]]
  floats!: Map<number, number>
  open!: { id: number; [key: string]: number }
  flags!: number
  link!: OwnLink
  data: unknown
  code!: Code
  id!: { b: number; a: number } | { a: number } | string[] | number | string
}

test('a class in its own order and widths writes and reads every kind', () => {
  for (const id of ['a', 300, ['a'], { a: 1 }, { a: 1, b: 2 }]) {
    const own = Object.assign(new Own(), all, { id })
    const bytes = toBytes(AllF, { ...all, id })
    expect(toBytes(Own, own)).toEqual(bytes)
    expect(fromBytes(Own, bytes)).toStrictEqual(own)
    expect(deserialize(Own, access(AllF, bytes), { formula: AllF })).toStrictEqual(own)
    expect(equals(Own, access(AllF, bytes), own, { formula: AllF })).toBe(true)
  }
})

test('a reader takes a part of each kind', () => {
  @Deserialize<AllF>()
  class Part {
    open!: { id: number }
    link!: { value: number }
    data!: Lazy<unknown>
  }
  const { open, link, data } = fromBytes(Part, toBytes(AllF, all))
  expect([open, link, data.get()]).toStrictEqual([{ id: 1 }, { value: 1 }, lazy(all.data).get()])
})

test('a writer has some members of a union, and gives the bytes that the formula would', () => {
  type IdF = { id: string | u8 | u16 | boolean | { a: u8 } | { a: u8; b?: u8 } }
  const IdF = derive<IdF>()
  @Serialize<IdF>()
  class Named {
    id = 'a'
  }
  @Serialize<IdF>()
  class Some {
    constructor(public id: boolean | string) {}
  }
  @Serialize<IdF>()
  class Counted {
    constructor(public id: number) {}
  }
  expect(toBytes(Named, new Named())).toEqual(toBytes(IdF, { id: 'a' }))
  expect(toBytes(Some, new Some(true))).toEqual(toBytes(IdF, { id: true }))
  expect(toBytes(Counted, new Counted(7))).toEqual(toBytes(IdF, { id: 7 }))
})

test('a class needs no field for what the formula cannot store', () => {
  @Serialize<Plugin>()
  @Deserialize<Plugin>()
  class Bare {
    name = 'a'
    filter: string | RegExp = /b/
  }
  expect(toBytes(Bare, new Bare())).toEqual(toBytes(derive<Plugin>(), { name: 'a', filter: /b/ }))
  expect(roundTrip(Bare, new Bare())).toStrictEqual(new Bare())
})

test('a published type refuses a function under a formula too', () => {
  @Serialize<{ plugin: { name: string; filter: string | RegExp } }>()
  class Host {
    plugin: Plugin = { name: 'a', filter: 'b' }
  }
  const host = new Host()
  expect(bytesOf(Host, host)).toEqual(toBytes(derive<Plugin>(), host.plugin))
  host.plugin.setup = () => {}
  expect(failure(SerializeError, () => bytesOf(Host, host)).path).toBe('plugin.setup')
})

test('a class takes the key order of its formula', () => {
  const OrderedF = derive<{ record: Record<string, u8> }>({ records: 'ordered' })
  @Archive({ as: OrderedF })
  class Table {
    record: Record<string, number> = { z: 1, y: 2, x: 3, w: 4, v: 5 }
  }
  expect(toBytes(Table, new Table())).toEqual(toBytes(OrderedF, new Table()))
})
