import fc from 'fast-check'
import { derive } from 'zerive'
import type { Bincoded, Box, BTreeMap, BTreeSet, char, Duration, FixedArray, IpAddr, NonZero } from 'zerive'
import type { f32, i8, i16, i32, i64, i128, Rc, Result, u8, u16, u32, u64, u128, Uuid } from 'zerive'
import * as any from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

type Step = 'wait' | { kind: 'walk'; dx: i16; dy: i16 } | { kind: 'say'; text: string }

enum Level {
  Low = 3,
  High = 200,
}

interface Tree {
  label: u16
  first: Box<Tree> | null
  rest: Tree[]
}

interface Envelope {
  before: string
  body: Bincoded<u32[]>
  after: u32[]
}

/** Both sides of each point at which a varint grows, as far as `bits` reach. */
function edges(bits: bigint): bigint[] {
  const last = (1n << bits) - 1n
  const around = [251n, 1n << 16n, 1n << 32n, 1n << 64n].flatMap((edge) => [edge - 1n, edge])
  return [0n, ...around.filter((value) => value < last), last - 1n, last]
}

/** The numbers that zigzag maps to those. */
const signedEdges = (bits: bigint): bigint[] => edges(bits).map((value) => (value >> 1n) ^ -(value & 1n))

const leaf = (label: number): Tree => ({ label, first: null, rest: [] })
const envelope = (body: number[]): Envelope => ({ before: long('a'), body, after: [7] })
const entries: [string, number][] = [
  [long('b'), 300],
  ['a', 2],
]

export const bincoded: Family = {
  u8: caseOf(derive<Bincoded<u8>>(), edges(8n).map(Number), any.u8),
  u16: caseOf(derive<Bincoded<u16>>(), edges(16n).map(Number), any.u16),
  u32: caseOf(derive<Bincoded<u32>>(), edges(32n).map(Number), any.u32),
  u64: caseOf(derive<Bincoded<u64>>(), edges(64n), any.u64),
  u128: caseOf(derive<Bincoded<u128>>(), edges(128n), any.u128),
  i8: caseOf(derive<Bincoded<i8>>(), signedEdges(8n).map(Number), any.i8),
  i16: caseOf(derive<Bincoded<i16>>(), signedEdges(16n).map(Number), any.i16),
  i32: caseOf(derive<Bincoded<i32>>(), signedEdges(32n).map(Number), any.i32),
  i64: caseOf(derive<Bincoded<i64>>(), signedEdges(64n), any.i64),
  i128: caseOf(derive<Bincoded<i128>>(), signedEdges(128n), any.i128),
  floats: caseOf(
    derive<Bincoded<[f32, number]>>(),
    [
      [0.5, -0],
      [Infinity, 1e300],
    ],
    fc.tuple(any.f32, any.f64),
  ),
  'non-zero': caseOf(derive<Bincoded<NonZero<u32>>>(), [1, 251]),
  boolean: caseOf(derive<Bincoded<boolean>>(), [false, true]),
  unit: caseOf(derive<Bincoded<[]>>(), [[]]),
  char: caseOf(derive<Bincoded<char>>(), ['a', 'é', '€', '😀'], any.char),
  string: caseOf(derive<Bincoded<string>>(), ['', 'aé€😀', 'a'.repeat(250), 'a'.repeat(251)], any.string),
  option: caseOf(derive<Bincoded<u32 | null>>(), [null, 0, 251], any.nullable(any.u32)),
  array: caseOf(derive<Bincoded<i32[]>>(), [[], [1, -200], Array(251).fill(0)], any.array(any.i32)),
  'typed-array': caseOf(derive<Bincoded<Uint16Array>>(), [Uint16Array.of(), Uint16Array.of(1, 300)]),
  'fixed-array': caseOf(derive<Bincoded<FixedArray<u16, 3>>>(), [[1, 300, 2]], any.fixed(any.u16, 3)),
  variants: caseOf(derive<Bincoded<Step>>(), [
    'wait',
    { kind: 'walk', dx: -1, dy: 300 },
    { kind: 'say', text: 'é' },
  ]),
  'numbered-variants': caseOf(derive<Bincoded<Level>>(), [Level.Low, Level.High]),
  result: caseOf(derive<Bincoded<Result<u16, string>>>(), [
    { ok: true, value: 300 },
    { ok: false, error: 'no' },
  ]),
  recursive: caseOf(derive<Bincoded<Tree>>(), [
    leaf(0),
    { label: 1, first: leaf(300), rest: [leaf(2), leaf(3)] },
  ]),
  shared: caseOf(derive<Bincoded<Rc<string>[]>>(), [[long('a'), long('a')]]),
  'btree-map': caseOf(
    derive<Bincoded<BTreeMap<string, u16>>>(),
    [new Map(), new Map(entries)],
    any.map(any.string, any.u16),
  ),
  'btree-set': caseOf(derive<Bincoded<BTreeSet<i16>>>(), [new Set([3, -200, 2])], any.set(any.i16)),
  map: caseOf(
    derive<Bincoded<Map<string, u16>>>(),
    [new Map(), new Map(entries)],
    any.map(any.string, any.u16),
  ),
  record: caseOf(derive<Bincoded<Record<string, u16>>>(), [Object.fromEntries(entries)]),
  set: caseOf(derive<Bincoded<Set<i16>>>(), [new Set([3, -200, 2])], any.set(any.i16)),
  duration: caseOf(derive<Bincoded<Duration>>(), [{ secs: 300n, nanos: 999_999_999 }]),
  uuid: caseOf(derive<Bincoded<Uuid>>(), ['00112233-4455-6677-8899-aabbccddeeff']),
  address: caseOf(derive<Bincoded<IpAddr>>(), ['10.0.0.255', '2001:db8::ff01']),
  'between-fields': caseOf(derive<Envelope>(), [envelope([]), envelope([1, 70_000])]),
}
