import fc from 'fast-check'
import { derive } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, range, type Family } from '../case.js'

const Text = derive<string>()

const EDGES = [0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x10ffff].map((point) =>
  String.fromCodePoint(point),
)

function endingIn(last: string): string[] {
  return [7, 8, 9, 63, 64, 65, 256].map((length) => 'x'.repeat(length - Buffer.byteLength(last)) + last)
}

function repeated(text: string, counts: number[]): string[] {
  return counts.map((count) => text.repeat(count))
}

export const strings: Family = {
  ascii: caseOf(
    Text,
    range(11).map((length) => 'abcdefghij'.slice(0, length)),
    fc.string({ unit: 'binary-ascii' }),
  ),
  'ending-in-1-byte': caseOf(Text, endingIn('z')),
  'ending-in-2-bytes': caseOf(Text, endingIn('é')),
  'ending-in-3-bytes': caseOf(Text, endingIn('€')),
  'ending-in-4-bytes': caseOf(Text, endingIn('🦀')),
  'multi-byte-only': caseOf(
    Text,
    [...repeated('é', [4, 5, 32]), ...repeated('€', [2, 3, 21, 22]), ...repeated('🦀', [2, 3, 16])],
    random.string,
  ),
  'edges-inline': caseOf(Text, EDGES, fc.string({ unit: fc.constantFrom(...EDGES) })),
  'edges-out-of-line': caseOf(Text, EDGES.map(long)),
  'edges-after-long-prefix': caseOf(
    Text,
    EDGES.map((edge) => 'x'.repeat(70) + edge),
  ),
  'byte-order-mark': caseOf(Text, ['', '\ufeff', '\ufeffa', long('\ufeff'), '\ufeff'.repeat(40)]),
  'replacement-character': caseOf(Text, ['\ufffd', long('\ufffd'), '\ufffd'.repeat(40)]),
  neighbours: caseOf(
    derive<[string, string, string]>(),
    [
      [long('a'), 'inline', long('bc')],
      [long('a'), long('é'), ''],
    ],
    fc.tuple(random.string, random.string, random.string),
  ),
}
