import fc from 'fast-check'
import { derive } from 'zerive'
import type {
  Duration,
  i8,
  i16,
  i32,
  i64,
  i128,
  IpAddr,
  Ipv4Addr,
  Ipv6Addr,
  isize,
  NonZero,
  Result,
  SocketAddr,
  u8,
  u16,
  u32,
  u64,
  u128,
  usize,
  Uuid,
} from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

export const LAST_DATE = 8_640_000_000_000_000

export const words = (text: string): string[] => text.split(/\s+/)
export const ok = <T>(value: T) => ({ ok: true as const, value })
export const err = <E>(error: E) => ({ ok: false as const, error })

const duration = (secs: bigint, nanos: number): Duration => ({ secs, nanos })

const ipv4 = random.fixed(random.u8, 4).map((octets) => octets.join('.'))
/** URL shortens runs of zeros as Rust does. It differs on mapped IPv4 addresses, so none is made. */
const ipv6 = random
  .fixed(fc.oneof(fc.constant(0), fc.nat(0xfffe)), 8)
  .map((groups) =>
    new URL(`http://[${groups.map((group) => group.toString(16)).join(':')}]`).hostname.slice(1, -1),
  )
const socket = fc
  .tuple(
    fc.oneof(
      ipv4,
      ipv6.map((ip) => `[${ip}]`),
      ipv6.map((ip) => `[${ip}%7]`),
    ),
    random.u16,
  )
  .map(([host, port]) => `${host}:${port}`)

const MAX_UUID = 'ffffffff-ffff-ffff-ffff-ffffffffffff'

export const builtins: Family = {
  'non-zero-u8': caseOf(derive<NonZero<u8>>(), [1, 0xff]),
  'non-zero-u16': caseOf(derive<NonZero<u16>>(), [1, 0x100, 0xffff]),
  'non-zero-u32': caseOf(derive<NonZero<u32>>(), [1, 2 ** 24, 2 ** 32 - 1]),
  'non-zero-u64': caseOf(derive<NonZero<u64>>(), [1n, 2n ** 32n, 2n ** 64n - 1n]),
  'non-zero-u128': caseOf(derive<NonZero<u128>>(), [1n, 2n ** 64n, 2n ** 120n, 2n ** 128n - 1n]),
  'non-zero-usize': caseOf(derive<NonZero<usize>>(), [1, 2 ** 32 - 1]),
  'non-zero-i8': caseOf(derive<NonZero<i8>>(), [-0x80, -1, 1]),
  'non-zero-i16': caseOf(derive<NonZero<i16>>(), [-0x8000, -1, 1]),
  'non-zero-i32': caseOf(derive<NonZero<i32>>(), [-(2 ** 31), -1, 1]),
  'non-zero-i64': caseOf(derive<NonZero<i64>>(), [-(2n ** 63n), -1n, 1n]),
  'non-zero-i128': caseOf(derive<NonZero<i128>>(), [-(2n ** 127n), -1n, 1n]),
  'non-zero-isize': caseOf(derive<NonZero<isize>>(), [-1, 1]),
  'non-zero-array': caseOf(derive<NonZero<u16>[]>(), [[1, 0x100]]),
  result: caseOf(
    derive<Result<u8, string>>(),
    [ok(0), ok(9), err(''), err(long('failed'))],
    fc.oneof(random.u8.map(ok), random.string.map(err)),
  ),
  'result-nested': caseOf(derive<Result<Result<u64, []>, u16 | null>>(), [
    ok(ok(1n)),
    ok(err<[]>([])),
    err(null),
    err(2),
  ]),
  duration: caseOf(
    derive<Duration>(),
    [duration(0n, 0), duration(0n, 999_999_999), duration(1n, 0), duration(2n ** 64n - 1n, 999_999_999)],
    random.object({ secs: random.u64, nanos: fc.nat(999_999_999) }),
  ),
  date: caseOf(
    derive<Date>(),
    [-LAST_DATE, -1, 0, 1_700_000_000_123, LAST_DATE].map((millis) => new Date(millis)),
    fc.date({ noInvalidDate: true }),
  ),
  uuid: caseOf(
    derive<Uuid>(),
    words(`00000000-0000-0000-0000-000000000000 00112233-4455-6677-8899-aabbccddeeff
      a0000000-0000-4000-8000-000000000009 ${MAX_UUID}`),
    fc.uuid(),
  ),
  ipv4: caseOf(derive<Ipv4Addr>(), words('0.0.0.0 9.0.0.1 10.0.0.1 192.0.2.1 255.255.255.255'), ipv4),
  ipv6: caseOf(
    derive<Ipv6Addr>(),
    words(`:: ::1 1:: ff:: 100:: 2001:db8::1 1:0:2:3:4:5:6:7 1::2:0:0:3:4 1:0:0:2::3
      ::ffff:192.0.2.1 ::c000:201 ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff`),
    ipv6,
  ),
  ip: caseOf(
    derive<IpAddr>(),
    words('9.0.0.1 192.0.2.1 :: ::ffff:192.0.2.1 2001:db8::1'),
    fc.oneof(ipv4, ipv6),
  ),
  socket: caseOf(
    derive<SocketAddr>(),
    words(`192.0.2.1:9 192.0.2.1:256 192.0.2.2:0 [::1]:65535 [fe80::1]:80 [fe80::1%3]:80
      [fe80::1%4294967295]:79 [::ffff:192.0.2.1]:443`),
    socket,
  ),
  alignments: caseOf(derive<[u8, Uuid, u8, IpAddr, u8, Ipv6Addr, Duration]>(), [
    [1, MAX_UUID, 2, '192.0.2.1', 3, '::1', duration(4n, 5)],
  ]),
}
