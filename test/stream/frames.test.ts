import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  derive,
  Deserialize,
  deserialize,
  Formula,
  Serialize,
  SerializeError,
  SetupError,
  ValidationError,
} from 'zerive'
import type { u8 } from 'zerive'
import { encodeFrame, FrameError, readArchives, readValues, type LengthCodec } from 'zerive/stream'
import { failure } from '../api/failure.js'
import { archiveOf, chunked, drain, idsOf, join, Note, NOTES, wireOf } from './messages.js'

/** Decimal digits and a colon. */
const decimal: LengthCodec = {
  maxSize: 6,
  maxLength: 99_999,
  encode: (length, target) => new TextEncoder().encodeInto(`${length}:`, target).written,
  decode(bytes, at) {
    const text = String.fromCharCode(...bytes.subarray(at, at + 6))
    if (!/^\d+(:|$)/.test(text)) throw new Error('not a number')
    return text.includes(':') ? { length: parseInt(text), size: text.indexOf(':') + 1 } : undefined
  },
}

describe.each([
  ['varint', [0xac, 0x01]],
  ['u8', [172]],
  ['u16', [0, 172]],
  ['u32', [0, 0, 0, 172]],
  ['u64', [0, 0, 0, 0, 0, 0, 0, 172]],
  [decimal, [0x31, 0x37, 0x32, 0x3a]],
] as const)('with the length %o', (length, prefix) => {
  const wire = wireOf(NOTES, { length })

  test('a frame is the prefix and the archive, in a buffer of its own', () => {
    const frame = encodeFrame(Note, NOTES[1]!, { length })
    expect(frame).toEqual(join(prefix, archiveOf(NOTES[1]!)))
    expect(frame.buffer.byteLength).toBe(frame.length)
  })

  test('chunks may split anywhere, or be empty, and kept views stay correct', async () => {
    const cuts = fc.array(fc.nat(wire.length)).map((list) => [0, ...list.sort((a, b) => a - b), wire.length])
    const readsBack = async (chunks: Iterable<Uint8Array>) => {
      const { values, error } = await drain(readArchives(Note, chunks, { length }))
      expect([values.map((view) => deserialize(Note, view)), error]).toEqual([NOTES, undefined])
    }
    await readsBack(chunked(wire, 1))
    await fc.assert(
      fc.asyncProperty(cuts, (at) => readsBack(at.slice(1).map((end, i) => wire.slice(at[i], end)))),
      { seed: 8 },
    )
  })

  test('an end inside a frame is an error after the earlier frames, and one between frames is none', async () => {
    const starts = [0, 1, 2, 3].map((count) => wireOf(NOTES.slice(0, count), { length }).length)
    for (let end = 0; end <= wire.length; end++) {
      const whole = starts.findLastIndex((start) => start <= end)
      const { values, error } = await drain(readArchives(Note, [wire.subarray(0, end)], { length }))
      expect(values).toHaveLength(whole)
      if (starts.includes(end)) expect(error).toBeUndefined()
      else expect(error).toMatchObject({ code: 'TRUNCATED', frameIndex: whole, offset: starts[whole] })
    }
  })
})

test.each([
  [127, [0x7f]],
  [128, [0x80, 0x01]],
  [16_384, [0x80, 0x80, 0x01]],
])('the varint of %i is %o', async (size, prefix) => {
  const fill = (count: number) => Array.from({ length: count }, () => 1)
  const frame =
    size === 127
      ? encodeFrame(derive<import('zerive').FixedArray<u8, 127>>(), fill(127))
      : encodeFrame(derive<u8[]>(), fill(size - 8))
  expect([...frame.subarray(0, frame.length - size)]).toEqual(prefix)
})

test('frames of no bytes are delivered, also as the last of a chunk', async () => {
  const Unit = derive<[]>()
  expect(encodeFrame(Unit, [])).toEqual(Uint8Array.of(0))
  expect(await drain(readValues(Unit, chunked(new Uint8Array(3), 2)))).toEqual({ values: [[], [], []] })
})

describe('copies', () => {
  const notes = [1, 2, 3].map((id) => new Note(id, '', new Uint8Array(40).fill(id)))
  const wire = wireOf(notes)

  test('a frame within a chunk is a window on it, and a split one has a buffer of just its size', async () => {
    const [first, second] = [wire.slice(0, 100), wire.slice(100)]
    const { values } = await drain(readArchives(Note, [first, second]))
    const buffers = values.map((view) => (view.samples as Uint8Array).buffer)
    expect(buffers[0]).toBe(first.buffer)
    expect(buffers[1]!.byteLength).toBe(archiveOf(notes[1]!).length)
    expect(buffers[2]).toBe(second.buffer)
  })

  test('reuseBuffer joins all split frames in one buffer', async () => {
    const buffers = new Set()
    for await (const view of readArchives(Note, chunked(wire, 7), { reuseBuffer: true })) {
      expect(view.samples).toEqual(notes[view.id - 1]!.samples)
      buffers.add((view.samples as Uint8Array).buffer)
    }
    expect(buffers.size).toBe(1)
  })

  test('copy keeps views correct when the source overwrites its chunk', async () => {
    function* overwriting() {
      const buffer = new Uint8Array(100)
      for (const chunk of chunked(wire, 100)) {
        buffer.set(chunk)
        yield buffer.subarray(0, chunk.length)
      }
      buffer.fill(0)
    }
    const { values } = await drain(readArchives(Note, overwriting(), { copy: true }))
    expect(values.map((view) => deserialize(Note, view))).toEqual(notes)
  })
})

describe.each([1, 1000])('bad input in chunks of %i', (size) => {
  const good = wireOf(NOTES)
  const after = async (bad: ArrayLike<number>, options = {}) => {
    const { values, error } = await drain(readArchives(Note, chunked(join(good, bad, good), size), options))
    expect(idsOf(values)).toEqual([0, 1, 2])
    expect(error).toBeInstanceOf(FrameError)
    expect(error).toMatchObject({ frameIndex: 3, offset: good.length })
    return error as FrameError
  }

  test.each([
    [[0x94, 0x00], 'INVALID_LENGTH', 'the varint is not in its shortest form'],
    [Array(11).fill(0x80), 'INVALID_LENGTH', 'the varint has more than 64 bits'],
    [[...Array(9).fill(0xff), 0x02], 'INVALID_LENGTH', 'the varint has more than 64 bits'],
    [[0x81, 0x80, 0x80, 0x20], 'FRAME_TOO_LARGE', 'it has 67108865 bytes, and maxFrameBytes is 67108864'],
    [
      [...Array(9).fill(0x80), 0x01],
      'FRAME_TOO_LARGE',
      'it has 9223372036854776000 bytes, and maxFrameBytes is 67108864',
    ],
  ])('the prefix %o is refused', async (prefix, code, reason) => {
    expect(await after(prefix)).toMatchObject({ code, message: `Frame 3 at byte ${good.length}: ${reason}` })
  })

  test('maxFrameBytes allows its own size and no more, and no setting allows 2 GiB', async () => {
    expect((await after([173, 1], { maxFrameBytes: 172 })).code).toBe('FRAME_TOO_LARGE')
    expect((await after([0x80, 0x80, 0x80, 0x80, 0x10], { maxFrameBytes: Infinity })).message).toContain(
      '2 GiB',
    )
  })

  test('an invalid archive gives its path and its own offset as the cause, unless validate is false', async () => {
    const frame = encodeFrame(Note, NOTES[1]!).with(7, 0xff)
    const error = await after(frame)
    expect(error.code).toBe('INVALID_ARCHIVE')
    expect(error.cause).toBeInstanceOf(ValidationError)
    expect(error.cause).toMatchObject({ path: 'text', offset: 5 })
    const unchecked = await drain(readArchives(Note, chunked(frame, size), { validate: false }))
    expect(idsOf(unchecked.values)).toEqual([1])
  })

  test.each([
    ['throws', decimal.decode],
    ['never ends', () => undefined],
    ['gives a negative length', () => ({ length: -1, size: 1 })],
    ['gives NaN', () => ({ length: NaN, size: 1 })],
    ['takes no bytes', () => ({ length: 0, size: 0 })],
  ])('a length codec that %s is an error', async (_, decode) => {
    const { error } = await drain(readArchives(Note, chunked(good, size), { length: { ...decimal, decode } }))
    expect(error).toMatchObject({ code: 'INVALID_LENGTH', frameIndex: 0, offset: 0 })
  })
})

test('a chunk of text is refused with a hint', async () => {
  const { values, error } = await drain(readArchives(Note, [wireOf(NOTES), 'text' as never]))
  expect(values).toHaveLength(3)
  expect(error).toMatchObject({
    code: 'NOT_BYTES',
    frameIndex: 3,
    message: expect.stringContaining('encoding'),
  })
})

test('a frame too long for its prefix, or for a given limit, is not written', () => {
  const sized = (size: number) => new Note(0, 'x'.repeat(size - 20))
  expect(encodeFrame(Note, sized(252), { length: 'u8' })[0]).toBe(252)
  for (const [size, options] of [
    [256, { length: 'u8' }],
    [65_536, { length: 'u16' }],
    [104, { maxFrameBytes: 100 }],
  ] as const) {
    expect(failure(SerializeError, () => encodeFrame(Note, sized(size), options)).code).toBe('TOO_LARGE')
  }
})

test.each([{ length: 'u24' }, { length: 'toString' }, { length: {} }, { maxFrameBytes: NaN }])(
  'the options %o are refused at once',
  (options) => {
    expect(failure(SetupError, () => readArchives(Note, [], options as never)).code).toBe('BAD_OPTION')
    expect(failure(SetupError, () => encodeFrame(Note, NOTES[0]!, options as never)).code).toBe('BAD_OPTION')
  },
)

test('formula classes write and read frames', async () => {
  @Formula
  abstract class Wide {
    abstract level: u8
    abstract name: string
  }
  @Formula
  abstract class Narrow {
    abstract level: u8
    abstract name: import('zerive').char
  }
  @Serialize<Wide>()
  @Serialize<Narrow>()
  class Hero {
    name = 'A'
    level = 3
  }
  @Deserialize<Wide>()
  class Badge {
    level = 0
  }
  const frame = encodeFrame(Hero, new Hero(), { formula: Wide })
  expect((await drain(readArchives(Wide, frame))).values.map(({ name }) => name)).toEqual(['A'])
  expect((await drain(readValues(Badge, frame))).values).toStrictEqual([
    Object.assign(new Badge(), { level: 3 }),
  ])
})
