import { pick, type Random } from '../../fuzz/random.js'
import { times, type Maker, type Sample, type Twin } from './twin.js'

/** No integer is drawn with this magnitude, so that it can mark `None`. */
export const SENTINEL = 77n

export const INTEGERS = 'u8 u16 u32 u64 u128 usize u53 i8 i16 i32 i64 i128 isize i53'.split(' ')

function wholeNumber(random: Random, bits: number, signed: boolean): bigint {
  const max = (1n << BigInt(signed && bits !== 53 ? bits - 1 : bits)) - 1n
  const noise = times(4, () => BigInt(random(2 ** 32))).reduce((all, word) => (all << 32n) | word) & max
  const magnitude = pick(random, [0n, 1n, 2n, max, noise, noise >> BigInt(random(bits))])
  if (magnitude === SENTINEL) return 3n
  if (!signed || random(2)) return magnitude
  return magnitude === max && bits !== 53 ? -max - 1n : -magnitude
}

export function integer(name: string, nonzero = false): Twin {
  const bits = name.endsWith('size') ? 32 : Number(name.slice(1))
  const plain = name.replace('53', '64')
  const rust = nonzero ? `std::num::NonZero<${plain}>` : plain
  return {
    ts: nonzero ? `z.NonZero<z.${name}>` : `z.${name}`,
    rust,
    sample({ random }) {
      const value = wholeNumber(random, bits, name.startsWith('i')) || BigInt(nonzero)
      const literal = `${value}${plain}`
      return {
        js: `${value}${bits >= 64 ? 'n' : ''}`,
        rust: nonzero ? `std::num::NonZero::new(${literal}).unwrap()` : literal,
      }
    },
  }
}

export function oneOf(ts: string, rust: string, samples: readonly Sample[]): Twin {
  return { ts, rust, sample: ({ random }) => pick(random, samples) }
}

export function float(name: string): Twin {
  const finite = ['0.0', '-0.0', '1.5', '-2.25', '0.1', '1e-40', '3e38']
  return oneOf(`z.${name}`, name, [
    ...finite.map((js) => ({ js, rust: js + name })),
    { js: 'NaN', rust: `${name}::NAN` },
    { js: 'Infinity', rust: `${name}::INFINITY` },
    { js: '-Infinity', rust: `${name}::NEG_INFINITY` },
  ])
}

export const boolean = oneOf(
  'boolean',
  'bool',
  ['false', 'true'].map((js) => ({ js, rust: js })),
)

/** Both languages read these escapes. U+FFFF sorts before the crab in UTF-8, but after it in UTF-16. */
const LETTERS = ['a', 'b', 'z', '\\u{0}', '\\u{e9}', '\\u{4e2d}', '\\u{ffff}', '\\u{1f980}']

const char = oneOf(
  'z.char',
  'char',
  LETTERS.map((letter) => ({ js: `'${letter}'`, rust: `'${letter}'` })),
)

/** The lengths lie around those at which a string leaves its header, or needs a second length byte. */
export const string: Twin = {
  ts: 'string',
  rust: 'String',
  sample({ random }) {
    const run = 'a'.repeat(pick(random, [0, 0, 0, 3, 6, 7, 8, 14, 62]))
    const js = `"${run}${times(random(3), () => pick(random, LETTERS)).join('')}"`
    return { js, rust: `String::from(${js})` }
  },
}

export const unit = oneOf('[]', '()', [{ js: '[]', rust: '()' }])

export const date = oneOf(
  'Date',
  'i64',
  [-8.64e15, -1, 0, 1_700_000_000_123, 8.64e15].map((time) => ({
    js: `new Date(${time})`,
    rust: `${time}i64`,
  })),
)

const duration = oneOf(
  'z.Duration',
  'std::time::Duration',
  [0n, 1n, 2n ** 64n - 1n].flatMap((secs) =>
    [0, 999_999_999].map((nanos) => ({
      js: `{ secs: ${secs}n, nanos: ${nanos} }`,
      rust: `std::time::Duration::new(${secs}, ${nanos})`,
    })),
  ),
)

function parsed(name: string, rust: string, texts: readonly string[]): Twin {
  const samples = texts.map((text) => ({ js: `"${text}"`, rust: `"${text}".parse::<${rust}>().unwrap()` }))
  return oneOf(`z.${name}`, rust, samples)
}

const V4 = ['0.0.0.0', '9.0.0.1', '192.0.2.1', '255.255.255.255']
const V6 = ['::', '::1', 'ff::', '100::', '2001:db8::1']

export const uuid = parsed('Uuid', 'uuid::Uuid', [
  '00000000-0000-0000-0000-000000000000',
  '00112233-4455-6677-8899-aabbccddeeff',
  'a0000000-0000-4000-8000-000000000009',
])

const ADDRESSES = [
  parsed('Ipv4Addr', 'std::net::Ipv4Addr', V4),
  parsed('Ipv6Addr', 'std::net::Ipv6Addr', V6),
  parsed('IpAddr', 'std::net::IpAddr', [...V4, ...V6]),
  parsed('SocketAddr', 'std::net::SocketAddr', [
    '192.0.2.1:9',
    '192.0.2.1:256',
    '[::1]:80',
    '[fe80::1%3]:79',
  ]),
]

export const scalar: Maker = ({ random }, { role }) =>
  pick(random, [
    ...times(5, () => integer(pick(random, INTEGERS))),
    integer(pick(random, INTEGERS), true),
    { ...integer('i64'), ts: 'bigint' },
    ...[string, string, string, boolean, char, unit, date, duration],
    // Two NaNs have equal bytes in bincode, and that is all that Rust would compare.
    ...(role === 'value' ? [float('f32'), float('f64'), { ...float('f64'), ts: 'number' }] : []),
    ...(role === 'bincode' ? [] : [uuid]),
    ...(role === 'hashed' || role === 'bincode' ? [] : times(2, () => pick(random, ADDRESSES))),
  ])
