import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { access, compare, derive, equals, fromBytes, SerializeError, toBytes, ValidationError } from 'zerive'
import type { Duration, i64, IpAddr, Ipv4Addr, Ipv6Addr, NonZero, Result, SocketAddr } from 'zerive'
import type { Type, u8, u32, u64, Uuid } from 'zerive'
import { failure } from './failure.js'
import { viewOf } from './view-of.js'

const writeFailure = <T>(type: Type<T>, value: unknown): string =>
  failure(SerializeError, () => toBytes(type, value as never)).code
const readFailure = <T>(type: Type<T>, bytes: Uint8Array): string =>
  failure(ValidationError, () => access(type, bytes)).code

describe('Date', () => {
  const When = derive<Date>()

  test.each([0, -1, 8.64e15, -8.64e15])('keeps %d ms', (time) => {
    expect(viewOf(When, new Date(time))).toStrictEqual(new Date(time))
    expect(toBytes(When, new Date(time))).toEqual(toBytes(derive<i64>(), BigInt(time)))
  })

  test('compares by time, and may come from another realm', () => {
    expect(equals(When, runInNewContext('new Date(5)') as Date, new Date(5))).toBe(true)
    expect(compare(When, new Date(-1), new Date(0))).toBe(-1)
  })

  test('refuses what is no time, both ways', () => {
    expect([new Date(NaN), 5, '2030-01-01'].map((value) => writeFailure(When, value))).toEqual([
      'OUT_OF_RANGE',
      'WRONG_TYPE',
      'WRONG_TYPE',
    ])
    expect(readFailure(When, toBytes(derive<i64>(), 8_640_000_000_000_001n))).toBe('INVALID_VALUE')
  })
})

test('a Duration has less than a second of nanos', () => {
  const Span = derive<Duration>()
  const longest = { secs: 2n ** 64n - 1n, nanos: 999_999_999 }
  expect(fromBytes(Span, toBytes(Span, longest))).toEqual(longest)
  expect(writeFailure(Span, { secs: 0n, nanos: 1e9 })).toBe('OUT_OF_RANGE')
  expect(readFailure(Span, toBytes(derive<[u64, u32]>(), [0n, 1e9]))).toBe('INVALID_VALUE')
})

test('a NonZero is never zero', () => {
  const Id = derive<NonZero<u8>>()
  expect(viewOf(Id, 255)).toBe(255)
  expect([writeFailure(Id, 0), readFailure(Id, Uint8Array.of(0))]).toEqual(['OUT_OF_RANGE', 'INVALID_VALUE'])
})

test('a Result narrows by ok, and a success comes first', () => {
  const Outcome = derive<Result<u8, string>>()
  const view = viewOf(Outcome, { ok: false, error: 'no' })
  expect(view.ok ? view.value : view.error).toBe('no')
  expect(compare(Outcome, { ok: true, value: 9 }, view)).toBe(-1)
})

describe('identifiers and addresses', () => {
  const Id = derive<Uuid>()
  const Ip = derive<IpAddr>()
  const V4 = derive<Ipv4Addr>()
  const V6 = derive<Ipv6Addr>()
  const Socket = derive<SocketAddr>()

  test.each<[string, string, Type<string>]>([
    ['ABCDEF01-2345-6789-ABCD-EF0123456789', 'abcdef01-2345-6789-abcd-ef0123456789', Id],
    ['192.0.2.1', '192.0.2.1', Ip],
    ['2001:0DB8:0:0:0:0:0:1', '2001:db8::1', Ip],
    ['0:0:0:0:0:0:0:0', '::', V6],
    ['1:0:0:2:0:0:0:3', '1:0:0:2::3', V6],
    ['1:0:0:2:3:0:0:4', '1::2:3:0:0:4', V6],
    ['1::3:4:5:6:7:8', '1:0:3:4:5:6:7:8', V6],
    ['10:0:0:100:0:0:0:0', '10:0:0:100::', V6],
    ['::ffff:c000:201', '::ffff:192.0.2.1', V6],
    ['192.0.2.1:080', '192.0.2.1:80', Socket],
    ['[fe80:0::1%3]:443', '[fe80::1%3]:443', Socket],
  ])('%s reads back as %s, and equals it', (written, read, type) => {
    expect([viewOf(type, written), fromBytes(type, toBytes(type, written))]).toEqual([read, read])
    expect(equals(type, written, read)).toBe(true)
  })

  test.each<[unknown, Type<string>]>([
    ['abcdef0123456789abcdef0123456789', Id],
    ['abcdef01-2345-6789-abcd-ef0123456789\n', Id],
    [7, Id],
    ['::1', V4],
    ['192.0.2.256', V4],
    ['192.0.2.01', V4],
    ['192.0.2.1', V6],
    ['1::2::3', Ip],
    ['1:2:3:4::5:6:7:8', Ip],
    ['192.0.2.1::', Ip],
    ['', Ip],
    ['192.0.2.1', Socket],
    ['192.0.2.1:65536', Socket],
    ['example.com:80', Socket],
  ])('%j is refused', (value, type) => {
    expect(writeFailure(type, value)).toBe('WRONG_TYPE')
  })

  test('addresses are ordered by number, and version 4 comes first', () => {
    expect([compare(Ip, '9.0.0.0', '10.0.0.0'), compare(Ip, '::', '255.0.0.0')]).toEqual([-1, 1])
  })

  test('flow information is refused, since the text would lose it', () => {
    const bytes = toBytes(Socket, '[::1]:80')
    bytes[24] = 1
    expect(readFailure(Socket, bytes)).toBe('INVALID_VALUE')
  })
})
