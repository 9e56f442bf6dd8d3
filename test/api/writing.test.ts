import { describe, expect, test } from 'vitest'
import { access, derive, fromBytes, serializedSize, SerializeError, toBytes, toBytesInto } from 'zerive'
import type { u8, u32 } from 'zerive'
import { failure } from './failure.js'
import { Commands, Event, Log, sampleLog, Text, type Command } from './model.js'

const logBytes = toBytes(Log, sampleLog())

describe('toBytes', () => {
  test.each([0, 100, 100_000])('gives %i characters a buffer of their own, safe to transfer', (length) => {
    const text = 'x'.repeat(length)
    const bytes = toBytes(Text, text)
    expect([bytes.byteOffset, bytes.buffer.byteLength]).toEqual([0, bytes.length])
    expect(fromBytes(Text, structuredClone(bytes.buffer, { transfer: [bytes.buffer] }))).toBe(text)
    expect(toBytes(Log, sampleLog())).toEqual(logBytes)
  })

  test('needs only the data, in any order, and ignores the rest', () => {
    const data = { extra: true, note: 'ok', code: 200 }
    expect(toBytes(Event, data)).toEqual(toBytes(Event, new Event(200, 'ok')))
  })

  test.each([0, 3, 5000])('takes any iterable of %i items for an array', (length) => {
    const Numbers = derive<u32[]>()
    const numbers = Array.from({ length }, (_, index) => index)
    for (const items of [new Set(numbers), numbers.values(), Uint16Array.from(numbers)]) {
      expect(Buffer.compare(toBytes(Numbers, items), toBytes(Numbers, numbers))).toBe(0)
    }
    const commands = numbers.map((index): Command => ({ type: 'say', text: `command number ${index}` }))
    expect(Buffer.compare(toBytes(Commands, commands.values()), toBytes(Commands, commands))).toBe(0)
  })

  test('writes each item of a generator before asking for the next', () => {
    const Blocks = derive<Uint8Array[]>()
    function* refilled(): Generator<Uint8Array> {
      const block = new Uint8Array(40_000)
      for (const byte of [1, 2, 3]) yield block.fill(byte)
    }
    expect(fromBytes(Blocks, toBytes(Blocks, refilled())).map((block) => block.at(-1))).toEqual([1, 2, 3])
  })
})

describe('pooled', () => {
  test('archives share a slab, and are never overwritten', () => {
    const texts = Array.from({ length: 5000 }, (_, index) => `pooled text number ${index}`)
    const archives = texts.map((text) => toBytes(Text, text, { pooled: true }))
    expect(new Set(archives.map(({ buffer }) => buffer)).size).toBeLessThan(10)
    expect(archives.map((archive) => fromBytes(Text, archive))).toEqual(texts)
  })

  test('archives are aligned, so their typed arrays need no copy', () => {
    const Doubles = derive<Float64Array>()
    toBytes(derive<u8>(), 1, { pooled: true })
    const bytes = toBytes(Doubles, [1.5], { pooled: true })
    expect(access(Doubles, bytes).buffer).toBe(bytes.buffer)
  })

  test('writing survives a slab that was transferred after all', () => {
    const { buffer } = toBytes(Text, 'gone', { pooled: true })
    structuredClone(buffer, { transfer: [buffer] })
    expect(toBytes(Log, sampleLog(), { pooled: true })).toEqual(logBytes)
  })
})

describe('toBytesInto', () => {
  test.each([0, 3])(
    'zeroes the padding of a dirty target at offset %i, and touches nothing else',
    (offset) => {
      const memory = new Uint8Array(logBytes.length + 40).fill(0xaa)
      const expected = memory.slice()
      expected.set(logBytes, offset)
      expect(toBytesInto(Log, sampleLog(), memory.subarray(offset))).toBe(logBytes.length)
      expect(memory).toEqual(expected)
    },
  )

  test('reports the size needed, and leaves a small target as it was', () => {
    const target = new Uint8Array(logBytes.length - 1).fill(0xaa)
    const error = failure(SerializeError, () => toBytesInto(Log, sampleLog(), target))
    expect(error).toMatchObject({ code: 'TARGET_TOO_SMALL', needed: logBytes.length })
    expect(error.message).toContain(`needs ${logBytes.length} bytes`)
    expect(new Set(target)).toEqual(new Set([0xaa]))
  })

  test.each([[new ArrayBuffer(64)], [new Uint32Array(64)], [[]], [null]])(
    'refuses %o as a target',
    (target) => {
      expect(failure(SerializeError, () => toBytesInto(Text, '', target as never)).code).toBe('WRONG_TYPE')
    },
  )

  test('can overwrite the archive that its input is a view of', () => {
    const Blob = derive<{ name: string; data: Uint8Array }>()
    const data = Uint8Array.from({ length: 40_000 }, (_, index) => index)
    const memory = new Uint8Array(41_000)
    const view = access(Blob, memory.subarray(0, toBytesInto(Blob, { name: '', data }, memory)))
    const size = toBytesInto(Blob, { name: 'a name that moves the data', data: view.data }, memory)
    expect(Buffer.compare(fromBytes(Blob, memory.subarray(0, size)).data, data)).toBe(0)
  })
})

describe('one call and the next', () => {
  test('calls nest, in getters and in generators', () => {
    const { name, events, total, parent } = sampleLog()
    function* copies(): Generator<Event> {
      for (const event of events) yield fromBytes(Event, toBytes(Event, event, { pooled: true }))
    }
    const log = {
      name,
      events: copies(),
      get total(): bigint {
        serializedSize(Log, sampleLog())
        return total
      },
      parent,
    }
    expect(toBytes(Log, log)).toEqual(logBytes)
  })

  test("an error from the caller's own code passes unchanged", () => {
    const own = new RangeError('mine')
    const event = {
      code: 1,
      get note(): string {
        throw own
      },
    }
    expect(() => toBytes(Log, { ...sampleLog(), events: [event] })).toThrow(own)
    expect(toBytes(Log, sampleLog())).toEqual(logBytes)
  })

  test("a nested call's error keeps its own path", () => {
    const event = {
      code: 1,
      get note(): string {
        return String(serializedSize(Event, new Event(-1, '')))
      },
    }
    expect(failure(SerializeError, () => toBytes(Log, { ...sampleLog(), events: [event] })).path).toBe('code')
  })

  test.each([1, 10_000])('a failure after %i events leaves the next call sound', (length) => {
    const events = Array.from({ length }, () => new Event(0xffff, 'ÿ'.repeat(20)))
    failure(SerializeError, () => toBytes(Log, new Log('', [...events, new Event(-1, '')], 0n, null)))
    expect(toBytes(Log, sampleLog())).toEqual(logBytes)
  })

  test('nothing of an earlier archive shows in the padding of a later one', () => {
    toBytes(derive<u8[][]>(), [Array<number>(5000).fill(0xff), Array<number>(50_000).fill(0xff)])
    expect(toBytes(Log, sampleLog())).toEqual(logBytes)
  })
})
