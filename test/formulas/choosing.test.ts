import { expect, test } from 'vitest'
import {
  access,
  Archive,
  AsFormula,
  AsString,
  compare,
  derive,
  Deserialize,
  deserialize,
  Each,
  Formula,
  fromBytes,
  Serialize,
  serializedSize,
  SetupError,
  toBytes,
  With,
} from 'zerive'
import type { i8, i32, u8 } from 'zerive'
import { failure } from '../api/failure.js'
import { Money, Player, PlayerF, Scene, World } from './protocol.js'

@Formula()
abstract class CoarseF {
  abstract x: i8
  abstract y: i8
}

@Formula()
abstract class FineF {
  abstract y: i32
  abstract x: i32
}

@Serialize<CoarseF>()
@Deserialize<CoarseF>()
@Serialize<FineF>()
@Deserialize<FineF>()
class Point {
  constructor(
    public x: number,
    public y: number,
  ) {}
}

const point = new Point(1, 2)

test('the formula option picks the layout, and a view picks it by itself', () => {
  const bytes = toBytes(Point, point, { formula: FineF })
  expect([...bytes]).toEqual([2, 0, 0, 0, 1, 0, 0, 0])
  expect(serializedSize(Point, point, { formula: CoarseF })).toBe(2)
  expect(fromBytes(Point, bytes, { formula: FineF })).toStrictEqual(point)
  expect(deserialize(Point, access(FineF, bytes))).toStrictEqual(point)
  expect(compare(Point, point, new Point(2, 1), { formula: CoarseF })).toBe(-1)
  expect(compare(Point, point, new Point(2, 1), { formula: FineF })).toBe(1)
})

test('a call that no formula answers is a SetupError', () => {
  const bytes = toBytes(World, new World())
  expect(failure(SetupError, () => toBytes(Point, point)).code).toBe('AMBIGUOUS_FORMULA')
  expect(failure(SetupError, () => toBytes(Point, point, { formula: PlayerF })).code).toBe('NOT_DERIVED')
  expect(failure(SetupError, () => fromBytes(World, bytes)).code).toBe('NOT_DERIVED')
  expect(failure(SetupError, () => toBytes(Scene, fromBytes(Scene, bytes))).code).toBe('NOT_DERIVED')
})

test('AsFormula picks the formula of a field, of its elements, or of a plain type', () => {
  const Bytes = derive<u8[]>()
  @Archive
  class Route {
    @With(AsFormula(FineF)) start = point
    @With(Each(AsFormula(CoarseF))) steps = [point, new Point(3, 4)]
    @With(Each(AsFormula(CoarseF))) end: Point | null = point
    @With(AsFormula(Bytes)) costs = [1, 255]
  }
  const Stored = derive<{ start: FineF; steps: CoarseF[]; end: CoarseF | null; costs: u8[] }>()
  const at = { x: 1, y: 2 }
  const bytes = toBytes(Route, new Route())
  expect(bytes).toEqual(toBytes(Stored, { start: at, steps: [at, { x: 3, y: 4 }], end: at, costs: [1, 255] }))
  expect(fromBytes(Route, bytes)).toStrictEqual(new Route())
  expect(access(Route, bytes).steps.at(1)).toBeInstanceOf(Point)
})

test('a class that is its own formula uses that unless a call names another', () => {
  @Serialize
  @Deserialize
  @Serialize<CoarseF>()
  class Own {
    x = 1
    y = 2
  }
  expect(toBytes(Own, new Own())).toEqual(new Uint8Array(Float64Array.of(1, 2).buffer))
  expect(fromBytes(Own, toBytes(Own, new Own()))).toStrictEqual(new Own())
  expect([...toBytes(Own, new Own(), { formula: CoarseF })]).toEqual([1, 2])
})

test('wrappers adapt a field to the formula, and a skipped field reads as its initializer', () => {
  const player = Object.assign(new Player('ada', 1, 1), {
    gold: new Money(-5),
    target: new Player('bo', 1, 2),
  })
  const bytes = toBytes(Player, player)
  expect(access(PlayerF, bytes).gold).toBe(-5)
  expect(fromBytes(Player, bytes).gold).toStrictEqual(new Money(-5))
  expect(fromBytes(Player, bytes).target).toBeNull()

  @Serialize<{ home: string }>()
  @Deserialize<{ home: string }>()
  class Site {
    @With(AsString) home = new URL('https://example.com/')
  }
  expect(toBytes(Site, new Site())).toEqual(toBytes(derive<string>(), 'https://example.com/'))
  expect(fromBytes(Site, toBytes(Site, new Site())).home.host).toBe('example.com')
})

test('a subclass writes a formula with the fields of its base', () => {
  class Column {
    x = 1
  }
  @Serialize<CoarseF>()
  class Cell extends Column {
    y = 2
  }
  expect([...toBytes(Cell, new Cell())]).toEqual([1, 2])
})
