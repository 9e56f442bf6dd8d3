import { Archive, AsBox, defineWrapper, derive, Each, NicheInto, With } from 'zerive'
import type { AsVec, Bincoded, Box, BTreeMap, Niche, Niched, NonZero, Skip, Tag, Type, Wrapped } from 'zerive'
import type { f32, i32, u8, u16, u32, u64 } from 'zerive'
import { caseOf, long, type Case, type Family } from '../case.js'
import { Holder, holding } from '../holder.js'
import { both, type Both } from './keys.js'

export const Boxes = Each(AsBox)
export const Zero = NicheInto('Zero')
export const Nan = NicheInto('NaN')

interface Money {
  cents: number
}

export const Cents = defineWrapper<Money, i32>({ into: ({ cents }) => cents, from: (cents) => ({ cents }) })
export const AllCents = Each(Cents)

interface Fields {
  boxed: Wrapped<u64, typeof AsBox>
  id?: Wrapped<NonZero<u16> | undefined, typeof Niche>
  chained: Wrapped<u32 | null, typeof Niche, typeof Boxes>
  each: Wrapped<u8[], typeof Boxes>
  listed: Wrapped<BTreeMap<u8, u16>, typeof AsVec>
  cache?: Wrapped<string, typeof Skip>
}

type Payment =
  | { kind: 'Cash'; value: Wrapped<Money, typeof Cents> }
  | { kind: 'Card'; 0: Wrapped<u16, typeof AsBox>; 1: Wrapped<Money[], typeof AllCents> }

type Shape =
  | { kind: 'Pair'; 0: u8; 1: u16 }
  | { kind: 'One'; value: u8 }
  | { kind: 'Wide'; 0: u8; 1: u64; 2: string }
  | 'Empty'

type Op =
  Tag<200, { kind: 'Push'; value: u32 }> | 'Pop' | Tag<3, { kind: 'Jump'; to: u16 }> | Tag<255, 'Halt'>

@Archive
class Point {
  x: u8 = 1
  y: u16 = 2
}

type Mixed = Tag<7, string> | Tag<2, boolean> | Tag<100, Point> | u8[]

type Slot =
  | Tag<4, 'Free'>
  | { kind: 'Count'; value: u32 }
  | { kind: 'Held'; 0: u8; 1: Niched<NonZero<u32>> }
  | { kind: 'Ratio'; value: Niched<f32, 'NaN'> }

type Flag = { kind: 'Level'; value: u8 } | { kind: 'Switch'; value: Niched<boolean> }

type Text = Niched<Box<string>> | i32

type Outer = { kind: 'Plain'; value: u64 } | { kind: 'Inner'; before: boolean; flag: Niched<Flag> }

/** Without marks, the first field would lend both niches. */
interface Second {
  first: NonZero<u8>
  second: Niched<boolean>
  third: Niched<NonZero<u16>, 'Zero'>
}

type Held<T> = { before: u8; value: T }
type Optional<T> = Held<Wrapped<T | null, typeof Niche>>

function held<T>(type: Type<Held<T>>, values: NoInfer<T>[]): Case {
  return caseOf(
    type,
    values.map((value) => ({ before: 1, value })),
  )
}

@Archive
class ZeroNiche extends Holder {
  @With(Zero) value!: Second | null
}

const listed = new Map<u8, u16>().set(1, 10).set(2, 20)
const ops: Op[] = [
  { kind: 'Push', value: 7 },
  'Pop',
  { kind: 'Jump', to: 9 },
  'Halt',
  { kind: 'Push', value: 0 },
]
const slot: Slot = { kind: 'Held', 0: 0, 1: 1 }
const second: Second = { first: 1, second: false, third: 256 }
const inner = (flag: Flag): Outer => ({ kind: 'Inner', before: true, flag })

export const marks: Family = {
  'wrapped-fields': caseOf(derive<Fields>(), [
    { boxed: 1n << 40n, chained: null, each: [], listed },
    { boxed: 1n << 40n, id: 5, chained: 0, each: [1, 2], listed },
  ]),
  'wrapped-variants': caseOf(derive<Payment>(), [
    { kind: 'Cash', value: { cents: 450 } },
    { kind: 'Card', 0: 7, 1: [{ cents: 1 }, { cents: 2 }] },
  ]),
  'wrapped-elements': caseOf(derive<[u8, Wrapped<u16, typeof AsBox>, Wrapped<Money, typeof Cents>]>(), [
    [1, 2, { cents: 3 }],
  ]),
  'wrapped-root': caseOf(derive<Wrapped<Money, typeof Cents>>(), [{ cents: 0 }, { cents: 450 }]),
  'tuple-variants': caseOf(derive<Shape>(), [
    { kind: 'Pair', 0: 1, 1: 0x0302 },
    { kind: 'One', value: 4 },
    { kind: 'Wide', 0: 5, 1: 6n, 2: long('a') },
    'Empty',
  ]),
  tags: caseOf(derive<Op>(), ops),
  'tag-alone': caseOf(derive<Tag<9, { kind: 'Only'; value: u16 }>>(), [{ kind: 'Only', value: 0x0102 }]),
  'tags-in-option': caseOf(derive<Op | null>(), [null, 'Pop', { kind: 'Jump', to: 1 }]),
  'tags-mixed': caseOf(derive<Mixed>(), [long('a'), false, true, new Point(), [3]]),
  'tags-bincoded': caseOf(derive<Bincoded<Op>>(), ops),
  'tags-as-keys': both(derive<Both<Op>>(), ops),
  'enum-niche': held(derive<Optional<Slot>>(), [null, 'Free', { kind: 'Count', value: 0 }, slot]),
  'enum-nan': held(derive<Held<Wrapped<Slot | null, typeof Nan>>>(), [
    null,
    { kind: 'Count', value: 0x7fc0_0000 },
    slot,
    { kind: 'Ratio', value: 0.5 },
  ]),
  'enum-bool': held(derive<Optional<Flag>>(), [
    null,
    { kind: 'Level', value: 2 },
    { kind: 'Switch', value: true },
  ]),
  'enum-null': held(derive<Optional<Text>>(), [null, long('a'), 1]),
  'enum-in-enum': held(derive<Optional<Outer>>(), [
    null,
    { kind: 'Plain', value: 2n ** 64n - 1n },
    inner({ kind: 'Level', value: 2 }),
    inner({ kind: 'Switch', value: false }),
  ]),
  'marked-field': held(derive<Optional<Second>>(), [null, second]),
  'marked-field-zero': holding(ZeroNiche, [null, second]),
}
