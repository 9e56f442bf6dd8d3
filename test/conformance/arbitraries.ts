import fc, { type Arbitrary } from 'fast-check'

/** Fixed, so that a run can be repeated. Set ZERIVE_SEED to explore other values. */
export const SEED = Number(process.env.ZERIVE_SEED ?? 20260801)

const unsigned = (bits: bigint) => fc.bigInt(0n, (1n << bits) - 1n)
const signed = (bits: bigint) => fc.bigInt(-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n)

export const u8 = fc.nat(0xff)
export const u16 = fc.nat(0xffff)
export const u32 = fc.integer({ min: 0, max: 0xffff_ffff })
export const u53 = fc.maxSafeNat()
export const u64 = unsigned(64n)
export const u128 = unsigned(128n)
export const i8 = fc.integer({ min: -0x80, max: 0x7f })
export const i16 = fc.integer({ min: -0x8000, max: 0x7fff })
export const i32 = fc.integer()
export const i53 = fc.maxSafeInteger()
export const i64 = signed(64n)
export const i128 = signed(128n)
export const f32 = fc.float()
export const f64 = fc.double()
export const boolean = fc.boolean()

/** Each UTF-8 length is as likely as the others. */
export const char = fc
  .oneof(
    fc.nat(0x7f),
    fc.integer({ min: 0x80, max: 0x7ff }),
    fc.integer({ min: 0x800, max: 0xffff }).filter((point) => point < 0xd800 || point > 0xdfff),
    fc.integer({ min: 0x10000, max: 0x10ffff }),
  )
  .map((point) => String.fromCodePoint(point))

/** ASCII has its own paths, and so has text on either side of the inline size. */
export const string = fc.oneof(
  fc.string({ maxLength: 12, size: 'max' }),
  fc.string({ maxLength: 90, size: 'max' }),
  fc.string({ unit: char, maxLength: 5, size: 'max' }),
  fc.string({ unit: char, maxLength: 50, size: 'max' }),
)

export function array<T>(element: Arbitrary<T>): Arbitrary<T[]> {
  return fc.array(element, { maxLength: 5 })
}

export function fixed<T>(element: Arbitrary<T>, length: number): Arbitrary<T[]> {
  return fc.array(element, { minLength: length, maxLength: length })
}

export function nullable<T>(inner: Arbitrary<T>): Arbitrary<T | null> {
  return fc.option(inner, { freq: 3 })
}

/** Small enough for Rust's side to keep its order. Keys that are objects must differ by value too. */
export function entries<K, V>(key: Arbitrary<K>, value: Arbitrary<V>): Arbitrary<[K, V][]> {
  return fc.uniqueArray(fc.tuple(key, value), { maxLength: 8, selector: ([key]) => fc.stringify(key) })
}

export function map<K, V>(key: Arbitrary<K>, value: Arbitrary<V>): Arbitrary<Map<K, V>> {
  return entries(key, value).map((pairs) => new Map(pairs))
}

export function set<K>(key: Arbitrary<K>): Arbitrary<Set<K>> {
  return map(key, boolean).map((members) => new Set(members.keys()))
}

/** Picks from a few values, so that some of them occur twice. */
export function repeating<T>(element: Arbitrary<T>): Arbitrary<T[]> {
  return fc
    .tuple(fixed(element, 3), array(fc.nat(2)))
    .map(([pool, picks]) => picks.map((pick) => pool[pick]!))
}

type Fields<T> = { [K in keyof T]: Arbitrary<T[K]> }

export function object<T>(fields: Fields<T>): Arbitrary<T> {
  return fc.record(fields, { noNullPrototype: true }) as Arbitrary<T>
}

export function instance<Args extends unknown[], T>(
  type: new (...args: Args) => T,
  ...args: Fields<NoInfer<Args>>
): Arbitrary<T> {
  return fc.tuple<Args>(...args).map((values) => new type(...values))
}
