import { expect, test } from 'vitest'
import {
  access,
  Archive,
  derive,
  evolve,
  Formula,
  Serialize,
  serializedSize,
  SerializeError,
  Skip,
  toBytes,
  toBytesInto,
  With,
} from 'zerive'
import type { Bincoded, Box, Duration, Rc, Type, u8 } from 'zerive'
import { encodeFrame } from 'zerive/stream'
import { failure } from './failure.js'
import { Event } from './model.js'

const exact = { exact: true }

interface Spot {
  x: u8
  y?: u8
}

class Loud extends Event {
  volume = 11
}

const Spot = derive<Spot>()
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this spelling is what is tested
const Anything = derive<{ held: {} }>()
const spot = { x: 1 }
const stray = { x: 1, z: 2 }
const event = new Event(1, 'a')
const tagged = <T extends unknown[]>(...items: T): T => Object.assign(items, { tag: 1 })
const wide = derive<{ x: u8; z: u8 }>()
const open = derive<{ x: u8; [key: string]: u8 }>()

test.each<[path: string, type: Type<unknown>, good: unknown, bad: unknown]>([
  ['z', Spot, { ...spot, z: undefined }, stray],
  ['["a b"]', Spot, spot, { x: 1, 'a b': null }],
  ['z', Spot, access(Spot, toBytes(Spot, spot)), access(wide, toBytes(wide, stray))],
  ['z', Spot, access(open, toBytes(open, spot)), access(open, toBytes(open, stray))],
  ['a.b.z', derive<{ a: { b: { x: u8 } } }>(), { a: { b: spot } }, { a: { b: stray } }],
  ['[1].z', derive<Box<Spot>[]>(), [spot], [spot, stray]],
  ['[0].z', derive<Rc<Spot>[]>(), new Set([spot]), new Set([stray])],
  ['["k"].z', derive<Record<string, Spot>>(), { k: spot }, { k: stray }],
  ['[entry].z', derive<Set<Spot>>(), new Set([spot]), new Set([stray])],
  ['["k"].z', derive<{ a: Spot; [key: string]: Spot }>(), { a: spot, k: spot }, { a: spot, k: stray }],
  ['n', derive<{ is: 'a'; n: u8 } | { is: 'b' }>(), { is: 'a', n: 1 }, { is: 'b', n: 1 }],
  ['y', derive<{ x: u8 } | { x: u8; z: u8 } | string>(), stray, { x: 1, y: 2 }],
  ['[0].volume', derive<Event[]>(), [event], [new Loud(1, 'a')]],
  ['volume', Event, event, new Loud(1, 'a')],
  ['[0].z', derive<Bincoded<Spot[]>>(), [spot], [stray]],
  ['tag', derive<Bincoded<u8[]>>(), [1], tagged(1)],
  ['tag', derive<u8[]>(), [1], tagged(1)],
  ['tag', derive<[u8, string]>(), [1, ''], tagged(1, '')],
  ['tag', derive<[u8, ...string[]]>(), [1, ''], tagged(1, '')],
  ['held.x', Anything, { held: {} }, { held: spot }],
  ['held', Anything, { held: {} }, { held: new Map([[1, 2]]) }],
  ['held', Anything, { held: {} }, { held: new Date(1) }],
])('case %#: exact refuses %s, which is otherwise dropped', (path, type, good, bad) => {
  expect(toBytes(type, good, exact)).toEqual(toBytes(type, good))
  const error = failure(SerializeError, () => toBytes(type, bad, exact))
  expect(error).toMatchObject({ code: 'UNKNOWN_FIELD', path })
  expect(serializedSize(type, bad)).toBeGreaterThanOrEqual(0)
})

test('every way of writing takes the option', () => {
  for (const write of [
    () => toBytes(Spot, stray, { exact: true, pooled: true }),
    () => toBytesInto(Spot, stray, new Uint8Array(8), exact),
    () => serializedSize(Spot, stray, exact),
    () => evolve(Spot).toBytes(stray, exact),
    () => encodeFrame(Spot, stray, exact),
  ])
    expect(write).toThrow('Cannot serialize Spot.z: the type has no such field')
})

@Archive
class Cached {
  id: u8 = 1
  @With(Skip) cache = new Map([[1, 2]])
}

@Formula()
abstract class IdF {
  abstract id: u8
}

@Serialize<IdF>()
class Session {
  readonly kind = 'session'
  @With(Skip) socket: object

  constructor(socket: object) {
    this.socket = socket
  }

  get id(): number {
    return 1
  }
}

test('skipped fields, and what a formula leaves out, are declared', () => {
  expect([...toBytes(Cached, new Cached(), exact)]).toEqual([1])
  expect([...toBytes(Session, new Session({}), exact)]).toEqual([1])
})

test('converted values have nothing undeclared', () => {
  const Converted = derive<[RegExp, Date, URL, Duration, unknown]>()
  const value: [RegExp, Date, URL, Duration, unknown] = [
    /a/g,
    new Date(1),
    new URL('https://example.com/'),
    { secs: 1n, nanos: 2 },
    [stray],
  ]
  expect(toBytes(Converted, value, exact)).toEqual(toBytes(Converted, value))
})

test('a getter runs once, and a call inside it has its own setting', () => {
  const Pair = derive<[Spot, Spot]>()
  let reads = 0
  const calling = (inner: () => unknown) => ({
    get x() {
      reads++
      inner()
      return 1
    },
  })
  const loose = calling(() => toBytes(Spot, stray))
  expect(failure(SerializeError, () => toBytes(Pair, [loose, stray], exact)).path).toBe('[1].z')
  const strict = calling(() => failure(SerializeError, () => toBytes(Spot, stray, exact)))
  expect(toBytes(Pair, [strict, stray])).toEqual(toBytes(Pair, [spot, spot]))
  expect(reads).toBe(2)
})
