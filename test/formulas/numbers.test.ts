import { expect, test } from 'vitest'
import { derive, Deserialize, fromBytes, Serialize, SerializeError, toBytes, ValidationError } from 'zerive'
import type { f32, i8, i32, i64, i128, NonZero, u8, u16, u32, u64 } from 'zerive'
import { failure } from '../api/failure.js'

interface WidthsF {
  small: i8
  count: NonZero<u16>
  large: u64
  signed: i64
  huge: i128
  ratio: f32
}
const Widths = derive<WidthsF>()

@Serialize<WidthsF>()
@Deserialize<WidthsF>()
class Plain {
  small = -128
  count = 65_535
  large = Number.MAX_SAFE_INTEGER
  signed = Number.MIN_SAFE_INTEGER
  huge = -5
  ratio = 0.5
}

const stored = {
  small: -128,
  count: 65_535,
  large: 2n ** 53n - 1n,
  signed: 1n - 2n ** 53n,
  huge: -5n,
  ratio: 0.5,
}

test('a plain number fills any number field, and reads it back', () => {
  expect(toBytes(Plain, new Plain())).toEqual(toBytes(Widths, stored))
  expect(fromBytes(Plain, toBytes(Widths, stored))).toStrictEqual(new Plain())
})

test.each([
  ['small', -129],
  ['small', 0.5],
  ['count', 0],
  ['count', 65_536],
  ['large', -1],
  ['large', 2 ** 53],
  ['signed', NaN],
  ['huge', 1.5],
  ['huge', 2 ** 53],
])('writing refuses %s = %d', (path, value) => {
  const error = failure(SerializeError, () => toBytes(Plain, { ...new Plain(), [path]: value }))
  expect(error).toMatchObject({ code: 'OUT_OF_RANGE', path })
})

test.each([
  ['large', 2n ** 53n],
  ['signed', -(2n ** 53n)],
  ['huge', 2n ** 100n],
])('reading refuses %s = %d, which a number would round', (path, value) => {
  const bytes = toBytes(Widths, { ...stored, [path]: value })
  expect(failure(ValidationError, () => fromBytes(Plain, bytes))).toMatchObject({
    code: 'INVALID_VALUE',
    path,
  })
})

interface PairF {
  narrow: u8
  wide: u64
}
const Pair = derive<PairF>()

test('a plain bigint fills any integer field', () => {
  @Serialize<PairF>()
  @Deserialize<PairF>()
  class Big {
    narrow = 255n
    wide = 2n ** 64n - 1n
  }
  const bytes = toBytes(Big, new Big())
  expect(bytes).toEqual(toBytes(Pair, { narrow: 255, wide: 2n ** 64n - 1n }))
  expect(fromBytes(Big, bytes)).toStrictEqual(new Big())
  expect(failure(SerializeError, () => toBytes(Big, { narrow: 256n, wide: 0n })).code).toBe('OUT_OF_RANGE')
})

test('a declared width writes a wider field and reads a narrower one', () => {
  @Serialize<PairF>()
  class Writer {
    narrow: u8 = 200
    wide: u32 = 4_000_000_000
  }
  @Deserialize<PairF>()
  class Reader {
    narrow!: i32
    wide!: i128
  }
  expect(fromBytes(Reader, toBytes(Writer, new Writer()))).toEqual({ narrow: 200, wide: 4_000_000_000n })
})
