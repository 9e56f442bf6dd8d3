import fc from 'fast-check'
import { Archive, AsBox, Each, Niche, NicheInto, With } from 'zerive'
import type { Box, f32, f64, i16, i64, NonZero, Slice, Str, u8, u16, u32, u64, u128 } from 'zerive'
import * as random from '../arbitraries.js'
import { long, type Family } from '../case.js'
import { Holder, holding } from '../holder.js'

const { nullable } = random

/** The float comes first and must be passed over, and so must the second field that has a niche. */
interface Account {
  weight: f32
  name: string
  id: NonZero<u32>
  active: boolean
}

interface Switch {
  level: u16
  on: boolean
}

@Archive
class BoxNiche extends Holder {
  @With(Niche) value!: Box<string> | null
}

@Archive
class BoxedStrNiche extends Holder {
  @With(Niche) value!: Box<Str> | null
}

@Archive
class BoxedSliceNiche extends Holder {
  @With(Niche) value!: Box<Slice<u16>> | undefined
}

@Archive
class NonZeroU8Niche extends Holder {
  @With(Niche) value!: NonZero<u8> | null
}

@Archive
class NonZeroI64Niche extends Holder {
  @With(Niche) value!: NonZero<i64> | null
}

@Archive
class NonZeroU128Niche extends Holder {
  @With(Niche) value!: NonZero<u128> | null
}

@Archive
class BoolNiche extends Holder {
  @With(Niche) value!: boolean | null
}

@Archive
class F32Niche extends Holder {
  @With(Niche) value!: f32 | null
}

@Archive
class LentNonZeroNiche extends Holder {
  @With(Niche) value!: Account | null
}

@Archive
class LentBoolNiche extends Holder {
  @With(Niche) value!: Switch | null
}

@Archive
class IntoZeroNiche extends Holder {
  @With(NicheInto('Zero')) value!: NonZero<u32> | null
}

@Archive
class IntoBoolNiche extends Holder {
  @With(NicheInto('Bool')) value!: boolean | null
}

@Archive
class IntoNullNiche extends Holder {
  @With(NicheInto('Null')) value!: Box<u8> | null
}

@Archive
class IntoNullLiteralNiche extends Holder {
  @With(NicheInto(null)) value!: Box<u8> | null
}

@Archive
class IntoNanNiche extends Holder {
  @With(NicheInto('NaN')) value!: f64 | null
}

@Archive
class IntoNanLiteralNiche extends Holder {
  @With(NicheInto(NaN)) value!: f64 | null
}

@Archive
class SentinelU32Niche extends Holder {
  @With(NicheInto(0xffff_ffff)) value!: u32 | null
}

@Archive
class SentinelNegativeNiche extends Holder {
  @With(NicheInto(-1)) value!: i16 | null
}

@Archive
class SentinelBigintNiche extends Holder {
  @With(NicheInto(0xffff_ffff_ffff_ffffn)) value!: u64 | null
}

@Archive
class EachNiche extends Holder {
  @With(Each(Niche)) value!: (boolean | null)[]
}

@Archive
class AfterBoxingNiche extends Holder {
  @With(Niche, Each(AsBox)) value!: u64 | null
}

const account = (id: u32): Account => ({ weight: 0.5, name: long('a'), id, active: true })

export const niches: Family = {
  box: holding(BoxNiche, [null, long('a'), long('b')], nullable(random.string)),
  'boxed-str': holding(BoxedStrNiche, [null, '', 'é'], nullable(random.string)),
  'boxed-slice': holding(BoxedSliceNiche, [undefined, [], [1, 2]]),
  'non-zero-u8': holding(NonZeroU8Niche, [null, 1, 255]),
  'non-zero-i64': holding(
    NonZeroI64Niche,
    [null, -1n, 1n << 32n],
    random.i64.map((value) => value || null),
  ),
  'non-zero-u128': holding(NonZeroU128Niche, [null, 1n, 1n << 100n]),
  bool: holding(BoolNiche, [null, false, true]),
  f32: holding(F32Niche, [null, -0, Infinity], nullable(fc.float({ noNaN: true }))),
  'lent-non-zero': holding(LentNonZeroNiche, [null, account(1), account(256)]),
  'lent-bool': holding(LentBoolNiche, [null, { level: 2, on: false }]),
  'into-zero': holding(IntoZeroNiche, [null, 1]),
  'into-bool': holding(IntoBoolNiche, [null, true]),
  'into-null': holding(IntoNullNiche, [null, 0]),
  'into-null-literal': holding(IntoNullLiteralNiche, [null, 0]),
  'into-nan': holding(IntoNanNiche, [null, 1.5]),
  'into-nan-literal': holding(IntoNanLiteralNiche, [null, Infinity]),
  'sentinel-u32': holding(SentinelU32Niche, [null, 0, 0xffff_fffe]),
  'sentinel-negative': holding(
    SentinelNegativeNiche,
    [null, -2, 0],
    random.i16.map((value) => (value === -1 ? null : value)),
  ),
  'sentinel-bigint': holding(SentinelBigintNiche, [null, 0xffff_ffffn]),
  each: holding(EachNiche, [[], [true, null, false]], random.array(nullable(random.boolean))),
  'after-boxing': holding(AfterBoxingNiche, [null, 0n, 7n], nullable(random.u64)),
}
