import fc from 'fast-check'
import { Archive, derive, type Box, type FixedArray, type u8, type u64 } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, range, type Family } from '../case.js'

@Archive
class Empty {}

interface Versioned {
  version: 2
}

const units = (count: number): [][] => range(count).map(() => [])

export const zeroSized: Family = {
  unit: caseOf(derive<[]>(), [[]]),
  'empty-class': caseOf(Empty, [new Empty()]),
  'literal-field': caseOf(derive<Versioned>(), [{ version: 2 }]),
  'between-fields': caseOf(derive<[u8, [], Empty, u8]>(), [
    [1, [], new Empty(), 2],
    [1, [], new Empty(), 3],
  ]),
  'empty-array-still-aligns': caseOf(derive<[u8, FixedArray<u64, 0>, u8]>(), [[1, [], 2]]),
  'fixed-units': caseOf(derive<FixedArray<[], 3>>(), [units(3)]),
  optional: caseOf(derive<[] | null>(), [null, []]),
  boxed: caseOf(derive<[Box<Empty>, Box<u8>, Box<Empty>]>(), [[new Empty(), 1, new Empty()]]),
  units: caseOf(derive<[][]>(), [0, 1, 300].map(units), fc.nat(20).map(units)),
  'after-bytes': caseOf(
    derive<[u8[], Empty[]]>(),
    [[[1], [new Empty(), new Empty()]]],
    fc.tuple(random.array(random.u8), random.array(random.instance(Empty))),
  ),
}
