import fc from 'fast-check'
import { Archive, derive } from 'zerive'
import type { f32, f64, i32, u8, u16, u32, u128 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

const { array, instance, nullable, object } = random

@Archive
class Reading {
  constructor(
    public level: u8,
    public label: string,
    public points: i32[] | null,
  ) {}
}

type Padded = { first: u8; wide: u128; short: u16; double: f64; last: boolean }

export interface Point {
  x: f32
  y: f32
}

interface Anchor {
  id: u32
  pinned: boolean
}

interface Square extends Anchor {
  side: u8
}

@Archive
class Route {
  constructor(
    readonly kind: u8,
    readonly anchor: Anchor,
    readonly flag: u8,
    readonly stops: Point[],
    readonly reading: Reading,
  ) {}
}

@Archive
class Animal {
  constructor(
    public id: u32,
    public alive: boolean,
  ) {}
}

@Archive
class Dog extends Animal {
  legs: u8
  name: string
  /** Declared again, which must not move it. */
  declare id: u32

  constructor(id: u32, alive: boolean, legs: u8, name: string) {
    super(id, alive)
    this.legs = legs
    this.name = name
  }
}

@Archive
class Ordered {
  static readonly notAField = 0
  before: u8 = 1

  constructor(
    public first: u32,
    notAFieldEither: number,
    protected second: string,
  ) {
    this.after = notAFieldEither
  }

  after: u16

  get derived(): number {
    return this.before + this.after
  }
}

const LEVEL: u8 = 5
const point = (x: f32, y: f32): Point => ({ x, y })

@Archive
class Inferred {
  count = 1
  label = 'two'
  enabled = true
  total = -4n
  level = LEVEL
  origin = point(6, 7)
  bytes = Uint8Array.of(8, 9)
}

interface AwkwardNames {
  'not an "identifier"': u8
  0: u16
  constructor: string
  __proto__: u8
  class: u8
  toJSON: u8
  length: u8
}

const padded = (wide: u128, double: f64): Padded => ({ first: 1, wide, short: 2, double, last: true })

const route = (pinned: boolean, stops: Point[]): Route =>
  new Route(1, { id: 2, pinned }, 3, stops, new Reading(4, long('route'), [5]))

const anyReading = instance(Reading, random.u8, random.string, nullable(array(random.i32)))
const anyPoint = object({ x: random.f32, y: random.f32 })
const anyAnchor = object({ id: random.u32, pinned: random.boolean })
const anyPadded = object({
  first: random.u8,
  wide: random.u128,
  short: random.u16,
  double: random.f64,
  last: random.boolean,
})

export const structs: Family = {
  class: caseOf(
    Reading,
    [
      new Reading(42, 'first sample', [1, 2, 3]),
      new Reading(42, 'first sample', []),
      new Reading(42, 'first sample', null),
      new Reading(0, '', null),
    ],
    anyReading,
  ),
  padded: caseOf(
    derive<Padded>(),
    [padded(2n ** 128n - 1n, 0.5), padded(1n, NaN), padded(1n, 0.5)],
    anyPadded,
  ),
  'padded-in-vector': caseOf(
    derive<[string, Padded[]]>(),
    [[long('odd'), [padded(1n, 2), padded(3n, 4)]]],
    fc.tuple(random.string, array(anyPadded)),
  ),
  interface: caseOf(derive<Point>(), [point(0, 1), point(-0, 1), point(0, NaN), point(1, NaN)], anyPoint),
  nested: caseOf(
    Route,
    [route(true, [point(1, 2), point(3, 4)]), route(false, [])],
    instance(Route, random.u8, anyAnchor, random.u8, array(anyPoint), anyReading),
  ),
  inherited: caseOf(
    Dog,
    [new Dog(1, true, 4, long('Rex')), new Dog(2, false, 3, 'Ace')],
    instance(Dog, random.u32, random.boolean, random.u8, random.string),
  ),
  'extended-interface': caseOf(derive<Square>(), [
    { id: 1, pinned: true, side: 9 },
    { side: 1, pinned: false, id: 2 },
  ]),
  'parameter-properties': caseOf(
    Ordered,
    [new Ordered(2, 4, long('three'))],
    instance(Ordered, random.u32, random.u16, random.string),
  ),
  inferred: caseOf(Inferred, [new Inferred()]),
  'awkward-names': caseOf(derive<AwkwardNames>(), [
    {
      'not an "identifier"': 1,
      0: 2,
      constructor: long('three'),
      ['__proto__']: 4,
      class: 5,
      toJSON: 6,
      length: 7,
    },
  ]),
}
