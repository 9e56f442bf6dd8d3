import { derive } from 'zerive'
import type {
  char,
  f32,
  f64,
  i8,
  i16,
  i32,
  i53,
  i64,
  i128,
  isize,
  u8,
  u16,
  u32,
  u53,
  u64,
  u128,
  usize,
} from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, type Family } from '../case.js'

const MAX_SAFE = Number.MAX_SAFE_INTEGER
const F32_MAX = (2 - 2 ** -23) * 2 ** 127

export const scalars: Family = {
  u8: caseOf(derive<u8>(), [0, 1, 0x7f, 0x80, 0xff], random.u8),
  u16: caseOf(derive<u16>(), [0, 0x0102, 0x0201, 0x8000, 0xffff], random.u16),
  u32: caseOf(derive<u32>(), [0, 0x0102_0304, 0x0403_0201, 2 ** 31, 2 ** 32 - 1], random.u32),
  u64: caseOf(
    derive<u64>(),
    [0n, 0xffff_ffffn, 2n ** 32n, 0x0102_0304_0506_0708n, 2n ** 63n, 2n ** 64n - 1n],
    random.u64,
  ),
  u128: caseOf(
    derive<u128>(),
    [0n, 2n ** 64n - 1n, 2n ** 64n, 0x0102_0304_0506_0708_090a_0b0c_0d0e_0f10n, 2n ** 127n, 2n ** 128n - 1n],
    random.u128,
  ),
  usize: caseOf(derive<usize>(), [0, 2 ** 31, 0xffff_ffff], random.u32),
  u53: caseOf(derive<u53>(), [0, 0xffff_ffff, 2 ** 32, MAX_SAFE], random.u53),
  i8: caseOf(derive<i8>(), [-128, -1, 0, 1, 127], random.i8),
  i16: caseOf(derive<i16>(), [-0x8000, -1, 0, 0x0102, 0x7fff], random.i16),
  i32: caseOf(derive<i32>(), [-(2 ** 31), -1, 0, 0x0102_0304, 2 ** 31 - 1], random.i32),
  i64: caseOf(derive<i64>(), [-(2n ** 63n), -(2n ** 32n), -1n, 0n, 2n ** 31n, 2n ** 63n - 1n], random.i64),
  i128: caseOf(
    derive<i128>(),
    [-(2n ** 127n), -(2n ** 64n), -1n, 0n, 2n ** 63n, 2n ** 127n - 1n],
    random.i128,
  ),
  isize: caseOf(derive<isize>(), [-(2 ** 31), -1, 0, 2 ** 31 - 1], random.i32),
  i53: caseOf(derive<i53>(), [-MAX_SAFE, -(2 ** 32) - 1, -(2 ** 32), -1, 0, 2 ** 31, MAX_SAFE], random.i53),
  bigint: caseOf(derive<bigint>(), [-(2n ** 63n), -1n, 2n ** 63n - 1n], random.i64),
  f32: caseOf(
    derive<f32>(),
    [-Infinity, -1.5, -0, 0, 1e-45, 0.1, F32_MAX, Infinity, NaN].map(Math.fround),
    random.f32,
  ),
  f64: caseOf(
    derive<f64>(),
    [-Infinity, -1.5, -0, 0, 5e-324, 0.1, Number.MAX_VALUE, Infinity, NaN],
    random.f64,
  ),
  number: caseOf(derive<number>(), [-1, 0.1, 1e300], random.f64),
  boolean: caseOf(derive<boolean>(), [false, true]),
  char: caseOf(
    derive<char>(),
    ['\0', 'a', 'é', '\ud7ff', '\ue000', '\ufeff', '\uffff', '\u{10000}', '\u{10ffff}'],
    random.char,
  ),
}
