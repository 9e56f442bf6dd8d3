/** What the fixture reports, whichever tool built it and wherever it runs. */
export const REPORT = {
  bytes: [
    // The hash table of `counts`: its buckets, then the control bytes.
    '00000000000000000000000064c3ad61ffffffff03000000',
    '2cff2cffffffffffffffffffffffffffffffffffffffffffffffffffffffff00',
    // The one leaf of `ranks`.
    '0000020000000000000000000100000000000000' + '01000000',
    // The station: its level, the two maps, the price and the point.
    '07000000' + 'c4ffffff0100000002000000' + 'd8ffffff01000000' + 'fa000000' + '0100feff',
    // The array.
    'e0ffffff01000000',
  ].join(''),
  formula: '090000006e6f727468ffffff',
  total: 9,
  count: 3,
  cents: 250,
  status: 'unseen',
  isPoint: true,
}

/** With source maps, the line of the `throw`. */
export const OUTPUT = { ...REPORT, thrownAt: 'station.ts:19' }

/** `Level` reaches `Station` through two modules that leave no JavaScript. */
export const EDIT = { 'src/level.ts': "import type { f32 } from 'zerive'\nexport type Level = f32\n" }

/** The level of 7, as a padded `u8` and then as an `f32`. */
export const EDITED_BYTES = REPORT.bytes.replace('07000000', '0000e040')
