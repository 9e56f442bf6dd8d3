import fc from 'fast-check'
import { derive } from 'zerive'
import type { char, f32, FixedArray, i16, Type, u8, u16, u32, u53, u64, u128 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, type Case, type Family } from '../case.js'

const { array, fixed } = random
const U64_MAX = 2n ** 64n - 1n

function typed<Element, T>(
  type: Type<T>,
  kind: new (items: NoInfer<Element>[]) => NoInfer<T>,
  element: fc.Arbitrary<Element>,
  samples: NoInfer<Element>[][],
): Case {
  const create = (items: Element[]): T => new kind(items)
  return caseOf(type, samples.map(create), array(element).map(create))
}

const vectors: Family = {
  u8: caseOf(derive<u8[]>(), [[], [1], [1, 2, 3], [1, 2, 3, 4, 5], [255]], array(random.u8)),
  i16: caseOf(derive<i16[]>(), [[], [-1], [1, -0x8000, 3]], array(random.i16)),
  f32: caseOf(
    derive<f32[]>(),
    [
      [0, 1.5],
      [-0, 1.5],
      [0, NaN],
      [1, NaN],
    ],
    array(random.f32),
  ),
  u128: caseOf(derive<u128[]>(), [[], [1n, 2n ** 128n - 1n]], array(random.u128)),
  u53: caseOf(derive<u53[]>(), [[], [1, Number.MAX_SAFE_INTEGER]], array(random.u53)),
  boolean: caseOf(
    derive<boolean[]>(),
    [
      [true, false, true],
      [true, true],
    ],
    array(random.boolean),
  ),
  char: caseOf(
    derive<char[]>(),
    [
      ['a', '\uffff'],
      ['a', '🦀'],
    ],
    array(random.char),
  ),
  string: caseOf(derive<readonly string[]>(), [[], [''], [long('a'), 'b', long('€')]], array(random.string)),
  nested: caseOf(derive<u16[][]>(), [[], [[]], [[], []], [[1], [], [2, 3, 4]]], array(array(random.u16))),
  'nested-strings': caseOf(
    derive<Array<Array<string>>>(),
    [[[long('a'), long('bc')], [], [long('d')]], [[long('a')]]],
    array(array(random.string)),
  ),
  'empty-still-aligns': caseOf(
    derive<[u8[], u128[], u8[], u64[], u8[]]>(),
    [[[1], [], [2], [], [3]]],
    fc.tuple(array(random.u8), array(random.u128), array(random.u8), array(random.u64), array(random.u8)),
  ),
}

const FLOATS = [[], [0, 0.1], [-0, 0.1], [NaN]]

const typedArrays: Family = {
  Uint8Array: typed(derive<Uint8Array>(), Uint8Array, random.u8, [[], [0, 255, 7], [0, 255], [1]]),
  Uint8ClampedArray: typed(derive<Uint8ClampedArray>(), Uint8ClampedArray, random.u8, [[], [0, 255, 7]]),
  Int8Array: typed(derive<Int8Array>(), Int8Array, random.i8, [[], [-128, 127], [1]]),
  Uint16Array: typed(derive<Uint16Array>(), Uint16Array, random.u16, [[], [0x0102, 0xffff, 3], [0x0201]]),
  Int16Array: typed(derive<Int16Array>(), Int16Array, random.i16, [[], [-0x8000, 0x7fff], [1]]),
  Uint32Array: typed(derive<Uint32Array>(), Uint32Array, random.u32, [[], [1, 2 ** 32 - 1], [2 ** 31]]),
  Int32Array: typed(derive<Int32Array>(), Int32Array, random.i32, [[], [-(2 ** 31), 2 ** 31 - 1], [1]]),
  BigUint64Array: typed(derive<BigUint64Array>(), BigUint64Array, random.u64, [
    [],
    [1n, U64_MAX],
    [2n ** 63n],
  ]),
  BigInt64Array: typed(derive<BigInt64Array>(), BigInt64Array, random.i64, [
    [],
    [-(2n ** 63n), 2n ** 63n - 1n],
    [1n],
  ]),
  Float32Array: typed(derive<Float32Array>(), Float32Array, random.f32, FLOATS),
  Float64Array: typed(derive<Float64Array>(), Float64Array, random.f64, FLOATS),
  'typed-neighbours': caseOf(
    derive<[Uint8Array, Float64Array, Int16Array, Uint32Array]>(),
    [[Uint8Array.of(1, 2, 3), Float64Array.of(0.5), Int16Array.of(-1), Uint32Array.of(9)]],
    fc.tuple(fc.uint8Array(), fc.float64Array(), fc.int16Array(), fc.uint32Array()),
  ),
}

const inline: Family = {
  'fixed-u8': caseOf(
    derive<FixedArray<u8, 3>>(),
    [
      [1, 2, 3],
      [1, 2, 4],
    ],
    fixed(random.u8, 3),
  ),
  'fixed-strings': caseOf(
    derive<FixedArray<string, 2>>(),
    [
      [long('a'), 'b'],
      [long('a'), long('b')],
    ],
    fixed(random.string, 2),
  ),
  'fixed-nested': caseOf(
    derive<FixedArray<FixedArray<i16, 3>, 2>>(),
    [4, -4].map((fourth) => [
      [1, 2, 3],
      [fourth, 5, 6],
    ]),
    fixed(fixed(random.i16, 3), 2),
  ),
  'fixed-in-vector': caseOf(
    derive<FixedArray<boolean, 3>[]>(),
    [
      [],
      [
        [true, false, true],
        [false, false, true],
      ],
    ],
    array(fixed(random.boolean, 3)),
  ),
  'tuple-of-one': caseOf(derive<[u16]>(), [[1], [2]], fc.tuple(random.u16)),
  'tuple-padded': caseOf(
    derive<[u8, u64, u16]>(),
    [
      [1, 2n, 3],
      [1, 2n, 4],
      [0, U64_MAX, 0],
    ],
    fc.tuple(random.u8, random.u64, random.u16),
  ),
  'tuple-nested': caseOf(
    derive<readonly [first: u8, inner: [u32, u8], last: u8]>(),
    [
      [1, [2, 3], 4],
      [1, [2, 2], 5],
    ],
    fc.tuple(random.u8, fc.tuple(random.u32, random.u8), random.u8),
  ),
  'tuples-in-vector': caseOf(
    derive<[u8, string][]>(),
    [
      [
        [1, long('a')],
        [2, 'b'],
      ],
      [[1, long('b')]],
    ],
    array(fc.tuple(random.u8, random.string)),
  ),
}

export const sequences: Family = { ...vectors, ...typedArrays, ...inline }
