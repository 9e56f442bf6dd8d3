import { describe, expect, test } from 'vitest'
import {
  Archive,
  derive,
  Deserialize,
  deserialize,
  equals,
  Formula,
  fromBytes,
  toBytes,
  ValidationError,
} from 'zerive'
import type { Bincoded, u8 } from 'zerive'
import { viewOf } from './view-of.js'

abstract class Shape {
  abstract readonly kind: string
  abstract area: u8
}

@Archive
class Square extends Shape {
  side: u8 = 3
  get kind() {
    return 'square'
  }
  get area() {
    return this.side ** 2
  }
}

const SQUARE = Uint8Array.of(...Buffer.from('square'), 0xff, 0xff, 9, 3, 0, 0)

describe('an abstract field that is implemented by a getter alone', () => {
  test('is stored, and shown by views', () => {
    expect(toBytes(Square, new Square())).toEqual(SQUARE)
    const view = viewOf(Square, new Square())
    expect([view.kind, view.area, equals(Square, view, new Square())]).toEqual(['square', 9, true])
  })

  test('is left to its getter after deserializing', () => {
    for (const square of [fromBytes(Square, SQUARE), deserialize(Square, viewOf(Square, new Square()))]) {
      expect(square).toStrictEqual(new Square())
      square.side = 4
      expect(square.area).toBe(16)
    }
  })

  test('is still validated', () => {
    expect(() => fromBytes(Square, SQUARE.with(0, 0xc0))).toThrow(ValidationError)
  })

  test('is the same in a subclass, in bincode and in a reader', () => {
    @Archive
    class Tile extends Square {
      colour: u8 = 7
    }
    const Floor = derive<{ tiles: Bincoded<Tile[]> }>()
    const floor = { tiles: [new Tile()] }
    expect(fromBytes(Floor, toBytes(Floor, floor))).toStrictEqual(floor)

    @Deserialize<Square>()
    class Nothing extends Shape {
      kind = ''
      get area() {
        return 0
      }
    }
    expect({ ...fromBytes(Nothing, SQUARE) }).toEqual({ kind: 'square' })
  })

  test('may come from a mixin', () => {
    abstract class Sized {
      abstract area: u8
    }
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin's base.
    type Constructor = abstract new (...args: any[]) => Sized
    function Fixed<Base extends Constructor>(base: Base) {
      abstract class WithArea extends base {
        get area(): u8 {
          return 4
        }
      }
      return WithArea
    }
    @Archive
    class Tile extends Fixed(Sized) {
      side: u8 = 2
    }
    expect(toBytes(Tile, new Tile())).toEqual(Uint8Array.of(4, 2))
    expect(fromBytes(Tile, Uint8Array.of(4, 2))).toStrictEqual(new Tile())

    const Tagged = <Base extends Constructor>(base: Base) =>
      class extends base {
        tag: u8 = 1
      }
    const Both = <Base extends Constructor>(base: Base) => class extends Tagged(Fixed(base)) {}
    @Archive
    class Slab extends Both(Sized) {}
    expect(fromBytes(Slab, Uint8Array.of(4, 1))).toStrictEqual(new Slab())
  })

  test('may be the discriminant of a union', () => {
    abstract class Round {
      abstract readonly kind: 'circle'
    }
    @Archive
    class Circle extends Round {
      radius: u8 = 2
      get kind() {
        return 'circle' as const
      }
    }
    const Shapes = derive<(Circle | Square)[]>()
    const shapes = [new Square(), new Circle()]
    expect(fromBytes(Shapes, toBytes(Shapes, shapes))).toStrictEqual(shapes)
  })

  test('is data in a plain object that takes its fields from the class', () => {
    interface Plain extends Square {
      side: u8
    }
    const data = { kind: 'square', area: 9, side: 3 }
    expect(fromBytes(derive<Plain>(), SQUARE)).toStrictEqual(data)
    const Some = derive<Partial<Square>>()
    expect(fromBytes(Some, toBytes(Some, data))).toStrictEqual(data)
  })
})

test('an abstract field with a setter is given to it once, when the other fields are there', () => {
  @Formula
  abstract class Sized {
    abstract area: u8
  }
  @Archive
  class Plot extends Sized {
    surveys: u8[] = [5]
    get area() {
      return this.surveys[0]!
    }
    set area(value) {
      this.surveys.push(value)
    }
  }
  expect(fromBytes(Plot, toBytes(Plot, new Plot())).surveys).toEqual([5, 5])
})
