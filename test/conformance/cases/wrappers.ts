import fc from 'fast-check'
import {
  Archive,
  AsBox,
  AsJson,
  AsString,
  AsUnixTime,
  AsVec,
  defineWrapper,
  derive,
  Each,
  EachEntry,
  fromBytes,
  Identity,
  Skip,
  toBytes,
  Unshare,
  With,
} from 'zerive'
import type { Arc, BTreeMap, BTreeSet, FixedArray, i16, i32, Rc, u8, u16, u32, u64, Uuid } from 'zerive'
import * as random from '../arbitraries.js'
import { caseOf, hashed, long, type Family } from '../case.js'
import { Holder, holding } from '../holder.js'
import { LAST_DATE } from './builtins.js'

/** Not archivable by itself. */
class Money {
  constructor(readonly cents: number) {}
}

const money = (cents: number): Money => new Money(cents)
const Text = derive<string>()

const Cents = defineWrapper<Money, i32>({ into: ({ cents }) => cents, from: money })
const Decimal = defineWrapper<i32, string>({ into: String, from: (text) => Number(text) | 0 })
const Packed = defineWrapper<string, Uint8Array>({
  into: (text) => toBytes(Text, text),
  from: (bytes) => fromBytes(Text, bytes),
})

@Archive
class Stamp {
  @With(AsUnixTime) at!: Date
}

@Archive
class IdentityField extends Holder {
  @With(Identity) value!: u32
}

@Archive
class AsBoxField extends Holder {
  @With(AsBox) value!: u64
}

@Archive
class AsBoxStringField extends Holder {
  @With(AsBox) value!: string
}

@Archive
class AsStringField extends Holder {
  @With(AsString) value!: string
}

@Archive
class AsVecHashMapField extends Holder {
  @With(AsVec) value!: Map<string, u16>
}

@Archive
class AsVecBtreeMapField extends Holder {
  @With(AsVec) value!: BTreeMap<string, u16>
}

@Archive
class AsVecHashSetField extends Holder {
  @With(AsVec) value!: Set<i16>
}

@Archive
class AsVecBtreeSetField extends Holder {
  @With(AsVec) value!: BTreeSet<i16>
}

@Archive
class SkipField extends Holder {
  @With(Skip) value: u32 = 0
}

@Archive
class UnshareField extends Holder {
  @With(Unshare) value!: Arc<u32>
}

@Archive
class EachUnshareField extends Holder {
  @With(Each(Unshare)) value!: Rc<string>[]
}

@Archive
class EachOptionField extends Holder {
  @With(Each(AsBox)) value!: u16 | null
}

@Archive
class EachArrayField extends Holder {
  @With(Each(AsBox)) value!: string[]
}

@Archive
class EachFixedArrayField extends Holder {
  @With(Each(AsBox)) value!: FixedArray<u8, 2>
}

@Archive
class EachNestedField extends Holder {
  @With(Each(Each(AsBox))) value!: (u8 | null)[]
}

@Archive
class EachEntryHashField extends Holder {
  @With(EachEntry(Identity, AsBox)) value!: Map<string, u16>
}

@Archive
class EachEntryBtreeField extends Holder {
  @With(EachEntry(AsBox, AsBox)) value!: BTreeMap<string, u16>
}

@Archive
class EachSetField extends Holder {
  @With(Each(AsBox)) value!: Set<i16>
}

@Archive
class AsStringUrlField extends Holder {
  @With(AsString) value!: URL
}

@Archive
class AsStringBigintField extends Holder {
  @With(AsString) value!: bigint
}

@Archive
class AsStringNumberField extends Holder {
  @With(AsString) value!: number
}

@Archive
class AsStringUuidField extends Holder {
  @With(AsString) value!: Uuid
}

@Archive
class AsJsonField extends Holder {
  @With(AsJson) value!: { a?: (number | string | null)[] }
}

@Archive
class OwnField extends Holder {
  @With(Cents) value!: Money
}

@Archive
class OwnThenBoxField extends Holder {
  @With(AsBox, Cents) value!: Money
}

@Archive
class OwnThenStringField extends Holder {
  @With(Decimal, Cents) value!: Money
}

@Archive
class EachOwnField extends Holder {
  @With(Each(Cents)) value!: Money[]
}

@Archive
class OwnNestedArchiveField extends Holder {
  @With(Packed) value!: string
}

const stamp = (millis: number): Stamp => Object.assign(new Stamp(), { at: new Date(millis) })

const entries = [
  new Map<string, u16>(),
  new Map([
    [long('b'), 1],
    ['a', 2],
    [long('c'), 3],
  ]),
  new Map([['a', 2]]),
]
const anyEntries = random.map(random.string, random.u16)
const members = [new Set<i16>(), new Set([3, -1, 2])]

export const wrappers: Family = {
  'as-unix-time': caseOf(
    Stamp,
    [0, 999, 1_700_000_000_123, LAST_DATE].map(stamp),
    fc.integer({ min: 0, max: LAST_DATE }).map(stamp),
  ),
  identity: holding(IdentityField, [0, 7]),
  'as-box': holding(AsBoxField, [0n, 2n ** 64n - 1n], random.u64),
  'as-box-string': holding(AsBoxStringField, ['', long('a')], random.string),
  'as-string': holding(AsStringField, ['a', long('b')]),
  'as-vec-hash-map': holding(AsVecHashMapField, entries, anyEntries),
  'as-vec-btree-map': holding(AsVecBtreeMapField, entries, anyEntries),
  'as-vec-hash-set': holding(AsVecHashSetField, members, random.set(random.i16)),
  'as-vec-btree-set': holding(AsVecBtreeSetField, members, random.set(random.i16)),
  skip: holding(SkipField, [0]),
  unshare: holding(UnshareField, [1, 2]),
  'each-unshare': holding(EachUnshareField, [[long('a'), long('a')]]),
  'each-option': holding(EachOptionField, [null, 1]),
  'each-array': holding(EachArrayField, [[], [long('a'), 'b']], random.array(random.string)),
  'each-fixed-array': holding(EachFixedArrayField, [[1, 2]]),
  'each-nested': holding(EachNestedField, [[1, null, 2]]),
  'each-entry-hash': hashed(holding(EachEntryHashField, entries, anyEntries)),
  'each-entry-btree': holding(EachEntryBtreeField, entries, anyEntries),
  'each-set': hashed(holding(EachSetField, [new Set([3, -1, 2])], random.set(random.i16))),
  'as-string-url': holding(
    AsStringUrlField,
    ['', 'a?b=é'].map((path) => new URL(path, 'https://example.com')),
  ),
  'as-string-bigint': holding(AsStringBigintField, [0n, -12n, 10n ** 30n], random.i128),
  'as-string-number': holding(AsStringNumberField, [0, -1.5, 1e21]),
  'as-string-uuid': holding(AsStringUuidField, ['00112233-4455-6677-8899-aabbccddeeff']),
  'as-json': holding(AsJsonField, [{}, { a: [1, null, 'é'] }]),
  own: holding(OwnField, [-250, 0, 1999].map(money), random.i32.map(money)),
  'own-then-box': holding(OwnThenBoxField, [-250, 1999].map(money)),
  'own-then-string': holding(OwnThenStringField, [-250, 1999].map(money)),
  'each-own': holding(EachOwnField, [[], [1, -2].map(money)]),
  'own-nested-archive': { ...holding(OwnNestedArchiveField, [long('a')]), fallible: true },
}
