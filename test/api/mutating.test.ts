import { expect, test } from 'vitest'
import { access, accessMut, Archive, fromBytes, NicheInto, SerializeError, toBytes } from 'zerive'
import { ValidationError, With } from 'zerive'
import type { Box, FixedArray, Rc, u8, u16, u32, Uuid } from 'zerive'
import { failure } from './failure.js'
import { Cents, Money } from './money.js'

interface Point {
  x: u8
  y: u8
}

@Archive
class Game {
  name = 'a name that is not inline'
  score: u32 = 1
  state: 'playing' | { kind: 'won'; by: u32 } = { kind: 'won', by: 0xffffffff }
  spawn: Point | null = null
  pair: [u8, boolean] = [1, true]
  corners: FixedArray<u8, 2> = [1, 2]
  started = new Date(0)
  id: Uuid = '00000000-0000-0000-0000-000000000000'
  levels: u16[] = [1, 2]
  samples = new Uint16Array([1, 2])
  players = new Map<string, Point>([['ada', { x: 1, y: 2 }]])
  boxed: Box<Point> = { x: 1, y: 2 }
  home: Rc<Point> = { x: 1, y: 2 }
  target: Rc<Point> = this.home
  @With(Cents) prize = new Money(1)
  @With(NicheInto(255)) lives: u8 | null = 3
}

function open() {
  const bytes = toBytes(Game, new Game())
  return { bytes, view: accessMut(Game, bytes) }
}

test('assigning gives the bytes of the changed value', () => {
  const { bytes, view } = open()
  const changes = {
    score: 2,
    state: 'playing',
    spawn: { x: 3, y: 4 },
    pair: [2, false],
    started: new Date(5),
    id: 'ffffffff-0000-0000-0000-000000000000',
    prize: new Money(6),
    lives: null,
  }
  Object.assign(view, changes)
  expect(bytes).toEqual(toBytes(Game, Object.assign(new Game(), changes)))
})

test('assignments reach into arrays, maps, variants, boxes and shared targets', () => {
  const { bytes, view } = open()
  view.levels.set(-1, 9)
  view.corners.set(0, 9)
  view.samples[1] = 9
  view.players.get('ada')!.x = 9
  view.boxed.y += 7
  view.home.x = 9
  if (view.state !== 'playing') view.state.by = 9
  expect(view.target.x).toBe(9)
  expect(fromBytes(Game, bytes)).toMatchObject({
    levels: [1, 9],
    corners: [9, 2],
    samples: Uint16Array.of(1, 9),
    players: new Map([['ada', { x: 9, y: 2 }]]),
    boxed: { x: 1, y: 9 },
    target: { x: 9, y: 2 },
    state: { by: 9 },
  })
})

test('a value that is refused leaves the bytes as they were', () => {
  const { bytes, view } = open()
  expect(failure(SerializeError, () => (view.score = -1)).code).toBe('OUT_OF_RANGE')
  expect(failure(SerializeError, () => (view.spawn = { x: 5, y: 256 })).message).toContain('spawn.y')
  expect(failure(SerializeError, () => (view.lives = 255)).message).toContain('lives')
  expect(() => view.levels.set(2, 0)).toThrow(RangeError)
  expect(() => Object.assign(view, { name: 'another' })).toThrow(TypeError)
  expect(bytes).toEqual(toBytes(Game, new Game()))
})

test('other views of the same bytes see changes, and stay read-only', () => {
  const { bytes, view } = open()
  const other = access(Game, bytes)
  view.score = 5
  expect(other.score).toBe(5)
  expect(() => Object.assign(other, { score: 6 })).toThrow('accessMut')
  expect(() => Object.assign(other.home, { x: 6 })).toThrow('accessMut')
})

test('at an odd address, fields are assigned, and a typed array that would be a copy is refused', () => {
  const bytes = Uint8Array.of(0, ...open().bytes).subarray(1)
  const view = accessMut(Game, bytes)
  view.score = 5
  expect(fromBytes(Game, bytes).score).toBe(5)
  expect(failure(ValidationError, () => view.samples).code).toBe('MISALIGNED')
})

test('the bytes are validated first', () => {
  expect(failure(ValidationError, () => accessMut(Game, open().bytes.subarray(8))).code).toBe('OUT_OF_BOUNDS')
})
