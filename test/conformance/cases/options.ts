import fc from 'fast-check'
import { derive } from 'zerive'
import type { Box, f64, i32, u8, u16, u32, u64, u128 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

const { array, nullable } = random

interface Absences {
  nullable: u16 | null
  undefinable: string | undefined
  optional?: boolean
  both?: u32 | null
}

const absent: Absences = { nullable: null, undefinable: undefined }

const absences = fc.record(
  {
    nullable: nullable(random.u16),
    undefinable: fc.option(random.string, { nil: undefined }),
    optional: random.boolean,
    both: nullable(random.u32),
  },
  { requiredKeys: ['nullable', 'undefinable'], noNullPrototype: true },
)

export const options: Family = {
  u8: caseOf(derive<u8 | null>(), [null, 0, 255], nullable(random.u8)),
  boolean: caseOf(derive<boolean | undefined>(), [undefined, false, true]),
  f64: caseOf(derive<f64 | null>(), [null, -0, 0, NaN], nullable(random.f64)),
  u128: caseOf(derive<null | u128>(), [null, 0n, 2n ** 128n - 1n], nullable(random.u128)),
  string: caseOf(derive<string | null>(), [null, '', long('some')], nullable(random.string)),
  vector: caseOf(derive<i32[] | null>(), [null, [], [1, -2]], nullable(array(random.i32))),
  'in-vector': caseOf(
    derive<(string | null)[]>(),
    [
      [null, long('a'), 'b'],
      [null, null],
    ],
    array(nullable(random.string)),
  ),
  absences: caseOf(
    derive<Absences>(),
    [
      absent,
      { ...absent, both: null },
      { ...absent, both: 0 },
      { nullable: 0, undefinable: '', optional: false },
      { nullable: 513, undefinable: long('here'), optional: true, both: 7 },
    ],
    absences,
  ),
  box: caseOf(derive<Box<u8>>(), [0, 200], random.u8),
  'box-of-string': caseOf(derive<Box<string>>(), ['short', long('boxed')], random.string),
  'box-of-vector': caseOf(derive<Box<u16[]>>(), [[], [1, 2, 3]], array(random.u16)),
  'optional-box': caseOf(derive<Box<u64> | null>(), [null, 0n, 2n ** 64n - 1n], nullable(random.u64)),
  boxes: caseOf(
    derive<[Box<u8>, Box<u128>, Box<u16>]>(),
    [[1, 2n, 3]],
    fc.tuple(random.u8, random.u128, random.u16),
  ),
  'vector-of-boxes': caseOf(derive<Box<string>[]>(), [[], [long('a'), 'b']], array(random.string)),
}
