import { expect, test } from 'vitest'
import { access, Archive, derive, deserialize, equals, fromBytes, toBytes, type u16, type u64 } from 'zerive'
import {
  Link,
  Move,
  Player,
  PlayerF,
  Say,
  Scene,
  World,
  WorldF,
  type ChainF,
  type CommandF,
} from './protocol.js'

test('a writer gives the bytes of its formula', () => {
  const players = [
    { id: 1n, name: 'ada', health: 100, gold: 0 },
    { id: 2n, name: 'a longer name', health: 3, gold: 0 },
  ]
  const data = { tick: 7, players, heights: [0.5, 1.5], notes: { title: 'día', marks: [-1, 300] } }
  const bytes = toBytes(World, new World())
  expect(bytes).toEqual(toBytes(WorldF, data))
  expect(fromBytes(WorldF, bytes)).toEqual(data)
  expect(equals(World, access(WorldF, bytes), new World(), { formula: WorldF })).toBe(true)
})

test('a reader takes some fields, and some of those lazily', () => {
  const scene = fromBytes(Scene, toBytes(World, new World()))
  expect(Object.keys(scene)).toEqual(['players', 'heights'])
  expect(scene.heights).toEqual(Float32Array.of(0.5, 1.5))
  expect(scene.players.at(-1)).toEqual({ name: 'a longer name' })
  expect(scene.players.get()).toEqual([{ name: 'ada' }, { name: 'a longer name' }])
})

test('the view of a formula serves its classes', () => {
  const player = new Player('ada', 100, 1)
  const view = access(PlayerF, toBytes(Player, player))
  expect(deserialize(Player, view, { formula: PlayerF })).toStrictEqual(player)
  expect(equals(PlayerF, view, player as never)).toBe(true)
  expect(equals(PlayerF, view, new Player('ada', 100, 2) as never)).toBe(false)
})

test('a class with one formula is used as that by the classes around it', () => {
  @Archive
  class Party {
    constructor(public members: Player[]) {}
  }
  const party = new Party([new Player('ada', 100, 1)])
  const bytes = toBytes(Party, party)
  expect(bytes).toEqual(toBytes(derive<PlayerF[]>(), [{ id: 1n, name: 'ada', health: 100, gold: 0 }]))
  expect(fromBytes(Party, bytes)).toStrictEqual(party)
})

test('classes write single variants, alone or as a narrower union', () => {
  const Command = derive<CommandF>()
  expect(toBytes(Move, new Move(2, 1))).toEqual(toBytes(Command, { type: 'move', x: 1, y: 2 }))
  expect(toBytes(derive<Say | Move>(), new Say('hi'))).toEqual(toBytes(Command, { type: 'say', text: 'hi' }))
})

test('a call names one of several generic, recursive formulas', () => {
  const [Narrow, Wide] = [derive<ChainF<u16>>(), derive<ChainF<u64>>()]
  const link = new Link(1, new Link(2, null))
  expect(toBytes(Link, link, { formula: Wide })).toEqual(
    toBytes(Wide, { value: 1n, next: { value: 2n, next: null } }),
  )
  expect(fromBytes(Link, toBytes(Link, link, { formula: Narrow }))).toStrictEqual(link)
  expect(() => toBytes(Link, link)).toThrow('Link has several formulas')
})

test('as borrows the layout of another type', () => {
  @Archive({ as: PlayerF })
  class Row {
    gold = 5
    health = 1
    name = 'ada'
    id = 9
  }
  @Archive({ as: derive<u16>() })
  class Port {
    number = 80
  }
  expect(toBytes(Row, new Row())).toEqual(toBytes(PlayerF, { id: 9n, name: 'ada', health: 1, gold: 5 }))
  expect(fromBytes(Row, toBytes(Row, new Row()))).toStrictEqual(new Row())
  expect([...toBytes(Port, new Port())]).toEqual([80, 0])
})
