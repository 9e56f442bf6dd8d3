import { expect, test } from 'vitest'
import {
  access,
  derive,
  equals,
  fromBytes,
  Serialize,
  serializedSize,
  SerializeError,
  toBytes,
  toBytesInto,
} from 'zerive'
import type { Bincoded, u8 } from 'zerive'
import { failure } from '../api/failure.js'
import { Move, Player, World } from './protocol.js'

interface LogF {
  title: string
  lines: string[]
  grid: u8[][]
  packed: Bincoded<u8[]>
}
const StoredLog = derive<LogF>()

function* each<T>(...items: T[]): Generator<T> {
  yield* items
}

// Text that is not ASCII makes the writer start again, unless something must not run twice.
test.each(['plain text, out of line', 'téxt, out of line'])('each generator runs once: %s', (text) => {
  const calls: string[] = []
  @Serialize<LogF>()
  class Log {
    grid = each(each(1, 2), each<number>())
    packed = each(3, 4)
    get title(): string {
      return text
    }
    get lines(): Iterable<string> {
      return this.#lines()
    }
    *#lines(): Generator<string> {
      calls.push('lines')
      yield* [text, text]
    }
  }
  const bytes = toBytes(Log, new Log())
  expect(calls).toEqual(['lines'])
  expect(bytes).toEqual(
    toBytes(StoredLog, { title: text, lines: [text, text], grid: [[1, 2], []], packed: [3, 4] }),
  )
})

interface SeriesF {
  values: u8[]
}

@Serialize<SeriesF>()
class Series {
  constructor(public values: Iterable<number>) {}
}

test('a failure names the item and closes the generator', () => {
  const values = each(1, 256, 3)
  expect(failure(SerializeError, () => toBytes(Series, new Series(values))).path).toBe('values[1]')
  expect(values.next().done).toBe(true)
})

test('an iterable class fills an array', () => {
  class Countdown {
    *[Symbol.iterator](): Generator<number> {
      yield* [2, 1]
    }
  }
  @Serialize<SeriesF>()
  class Launch {
    values = new Countdown()
  }
  expect(fromBytes(derive<SeriesF>(), toBytes(Launch, new Launch()))).toEqual({ values: [2, 1] })
})

test('serializedSize is exact for writers, so that a caller can allocate first', () => {
  const world = new World()
  const target = new Uint8Array(serializedSize(World, world))
  expect(toBytesInto(World, world, target)).toBe(target.length)
  expect(target).toEqual(toBytes(World, world))
  const [move, player] = [new Move(1, 2), new Player('a longer name', 1, 1)]
  expect(serializedSize(Move, move)).toBe(toBytes(Move, move).length)
  expect(serializedSize(Player, player)).toBe(toBytes(Player, player).length)
})

test('serializedSize and equals use up a one-shot iterator, and writing it then is an error', () => {
  const full = toBytes(Series, new Series([1, 2, 3]))
  const [measured, compared] = [new Series(each(1, 2, 3)), new Series(each(1, 2, 3))]
  expect(serializedSize(Series, measured)).toBe(full.length)
  expect(() => toBytes(Series, measured)).toThrow(/Series.values: .*not used up/)
  expect(equals(Series, access(Series, full), compared)).toBe(true)
  expect(() => toBytes(Series, compared)).toThrow(/Series.values: .*not used up/)
})
