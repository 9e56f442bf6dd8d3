import fc, { type Arbitrary } from 'fast-check'
import { Archive, derive } from 'zerive'
import type {
  Box,
  BTreeMap,
  char,
  FixedArray,
  i8,
  i16,
  i32,
  i53,
  i64,
  i128,
  IpAddr,
  Ipv4Addr,
  Ipv6Addr,
  isize,
  NonZero,
  Result,
  SocketAddr,
  Str,
  Type,
  u8,
  u16,
  u32,
  u53,
  u64,
  u128,
  usize,
  Uuid,
} from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, hashed, keyed, long, type Case, type Family } from '../case.js'
import { err, ok, words } from './builtins.js'

type Suit = 'spades' | 'hearts' | 'clubs'

enum Level {
  Low = 3,
  Middle = 10,
  High = 200,
}

type Target = { to: 'everyone' } | { to: 'user'; id: u32 } | { to: 'group'; name: string; admin: boolean }

@Archive
class Cell {
  constructor(
    public sheet: string,
    public row: i32,
    public column: u8,
  ) {}
}

/** The same keys in a hash map and in a B-tree. */
export type Both<K> = [Map<K, u8>, BTreeMap<K, u8>]

const numbered = <K>(keys: K[]): Map<K, u8> => new Map(keys.map((key, index) => [key, index]))

export function both<K>(type: Type<Both<K>>, keys: NoInfer<K>[], key?: Arbitrary<NoInfer<K>>): Case {
  const twice = (map: Map<K, u8>): Both<K> => [map, map]
  return keyed(hashed(caseOf(type, [twice(numbered(keys))], key && random.map(key, random.u8).map(twice))))
}

function sorted(type: Type<Map<string, u8>>, keys: string): Case {
  return keyed(caseOf(type, [numbered(words(keys))]))
}

const group = (name: string, admin: boolean): Target => ({ to: 'group', name, admin })
const Texts = derive<Both<string>>()
const { array } = random

export const keys: Family = {
  'string-lengths': both(
    Texts,
    [16, 0, 1, 2, 3, 4, 7, 8, 9, 15].map((length) => 'abcdefghijklmnop'.slice(0, length)),
  ),
  // UTF-16 puts the crab before U+FFFF, and UTF-8 after it.
  'string-order': both(Texts, ['🦀', '\uffff', 'é', 'z', '\0', '__proto__', 'aé€🦀aé€🦀'], random.string),
  char: both(derive<Both<char>>(), ['🦀', '\uffff', 'a', '\0', 'é'], random.char),
  bool: both(derive<Both<boolean>>(), [true, false]),
  u8: both(derive<Both<u8>>(), [0xff, 0, 1, 0x80]),
  u16: both(derive<Both<u16>>(), [0xffff, 0, 0x0102, 0x0201]),
  u32: both(derive<Both<u32>>(), [2 ** 32 - 1, 0, 1, 2 ** 31], random.u32),
  u64: both(derive<Both<u64>>(), [2n ** 64n - 1n, 0n, 2n ** 31n, 2n ** 32n, 2n ** 63n], random.u64),
  u128: both(derive<Both<u128>>(), [2n ** 128n - 1n, 0n, 1n, 2n ** 64n, 2n ** 127n]),
  usize: both(derive<Both<usize>>(), [2 ** 32 - 1, 0, 2 ** 31]),
  u53: both(derive<Both<u53>>(), [2 ** 53 - 1, 0, 2 ** 31, 2 ** 32]),
  i8: both(derive<Both<i8>>(), [0x7f, -1, 0, -0x80]),
  i16: both(derive<Both<i16>>(), [0x7fff, -1, 0, -0x8000]),
  i32: both(derive<Both<i32>>(), [2 ** 31 - 1, -1, 0, -(2 ** 31)]),
  i64: both(derive<Both<i64>>(), [2n ** 63n - 1n, -1n, 0n, -(2n ** 32n), -(2n ** 63n)]),
  i128: both(derive<Both<i128>>(), [2n ** 127n - 1n, -1n, 0n, -(2n ** 64n), -(2n ** 127n)], random.i128),
  isize: both(derive<Both<isize>>(), [2 ** 31 - 1, -1, 0, -(2 ** 31)]),
  i53: both(derive<Both<i53>>(), [2 ** 53 - 1, -1, 0, -(2 ** 32) - 1, 1 - 2 ** 53], random.i53),
  'non-zero-i16': both(derive<Both<NonZero<i16>>>(), [1, -1, -0x8000]),
  'non-zero-u64': both(derive<Both<NonZero<u64>>>(), [2n ** 64n - 1n, 1n, 2n ** 32n]),
  literals: both(derive<Both<Suit>>(), ['clubs', 'spades', 'hearts']),
  'numeric-enum': both(derive<Both<Level>>(), [Level.High, Level.Low, Level.Middle]),
  union: both(derive<Both<Target>>(), [
    group('staff', true),
    { to: 'user', id: 7 },
    { to: 'everyone' },
    group('staff', false),
  ]),
  option: both(derive<Both<u16 | null>>(), [1, null, 0]),
  result: both(derive<Both<Result<u8, string>>>(), [err('no'), ok(1), ok(0), err('')]),
  box: both(derive<Both<Box<i32>>>(), [7, -7, 0]),
  'boxed-str': both(derive<Both<Box<Str>>>(), [long('b'), '', 'a']),
  tuple: both(
    derive<Both<[u8, string]>>(),
    [
      [1, 'b'],
      [1, long('a')],
      [0, 'c'],
    ],
    fc.tuple(fc.nat(2), random.string),
  ),
  struct: both(derive<Both<Cell>>(), [
    new Cell('b', 1, 2),
    new Cell('a', 1, 2),
    new Cell('a', -1, 3),
    new Cell('a', 1, 0),
  ]),
  bytes: both(derive<Both<u8[]>>(), [Array<u8>(15).fill(1), [], [2], [1, 2, 3]], fc.array(random.u8)),
  'array-of-u16': both(
    derive<Both<u16[]>>(),
    [Array<u16>(7).fill(0x0102), [], [0x0201], [1, 2, 3]],
    array(random.u16),
  ),
  'array-of-i64': both(derive<Both<i64[]>>(), [[-1n, 1n], [], [-(2n ** 63n)]]),
  'array-of-isize': both(derive<Both<isize[]>>(), [[-1, 1], [], [7]]),
  'array-of-bool': both(derive<Both<boolean[]>>(), [[true, false, true], [], [false]]),
  'array-of-char': both(derive<Both<char[]>>(), [['é', 'a', '🦀'], [], ['a']]),
  'array-of-string': both(derive<Both<string[]>>(), [['a', long('b')], [], ['']]),
  'typed-array': both(derive<Both<Int32Array>>(), [
    Int32Array.of(-1, 2, 3),
    Int32Array.of(),
    Int32Array.of(1),
  ]),
  'fixed-array': both(derive<Both<FixedArray<u8, 3>>>(), [
    [3, 2, 1],
    [0, 0, 0],
    [1, 2, 3],
  ]),
  uuid: both(
    derive<Both<Uuid>>(),
    words(`ffffffff-ffff-ffff-ffff-ffffffffffff 00000000-0000-0000-0000-000000000000
      00000000-0000-0000-0000-000000000001 01000000-0000-0000-0000-000000000000`),
    fc.uuid(),
  ),
  date: both(
    derive<Both<Date>>(),
    [1_700_000_000_123, -1, 0].map((millis) => new Date(millis)),
  ),
  ipv4: sorted(derive<BTreeMap<Ipv4Addr, u8>>(), '10.0.0.1 9.0.0.1 192.0.2.10 192.0.2.9'),
  ipv6: sorted(derive<BTreeMap<Ipv6Addr, u8>>(), '2001:db8::10 2001:db8::9 ::1 100:: ff::'),
  ip: sorted(derive<BTreeMap<IpAddr, u8>>(), '::1 203.0.113.1 :: 9.0.0.1'),
  socket: sorted(
    derive<BTreeMap<SocketAddr, u8>>(),
    '[::1%2]:80 192.0.2.1:256 [::1]:80 192.0.2.1:9 [::1]:81',
  ),
}
