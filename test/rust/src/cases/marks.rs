use std::{
    collections::BTreeMap,
    num::{NonZeroU16, NonZeroU32, NonZeroU8},
};

use rkyv::{
    niche::niching::{DefaultNiche, NaN, Zero},
    with::{AsBox, AsVec, Map, MapNiche, Niche, NicheInto, Skip},
    Archive, Deserialize, Serialize,
};

use super::{keys::both, long};
use crate::{
    bincoded::Bincoded,
    case::{case, NamedCase},
};

macro_rules! archived {
    ($($item:item)*) => {$(
        #[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
        $item
    )*};
}

archived! {
    struct Fields {
        #[rkyv(with = AsBox)]
        boxed: u64,
        #[rkyv(with = Niche)]
        id: Option<NonZeroU16>,
        #[rkyv(with = MapNiche<AsBox>)]
        chained: Option<u32>,
        #[rkyv(with = Map<AsBox>)]
        each: Vec<u8>,
        #[rkyv(with = AsVec)]
        listed: BTreeMap<u8, u16>,
        #[rkyv(with = Skip)]
        cache: Option<String>,
    }

    enum Payment {
        Cash(i32),
        Card(#[rkyv(with = AsBox)] u16, Vec<i32>),
    }

    enum Shape {
        Pair(u8, u16),
        One(u8),
        Wide(u8, u64, String),
        Empty,
    }

    #[repr(u8)]
    enum Lone {
        Only(u16) = 9,
    }

    #[repr(u8)]
    enum Mixed {
        Text(String) = 7,
        False = 2,
        True,
        Point { x: u8, y: u16 } = 100,
        Bytes(Vec<u8>),
    }

    #[repr(u8)]
    enum Slot {
        Free = 4,
        Count(u32),
        Held(u8, #[rkyv(niche)] NonZeroU32),
        Ratio(#[rkyv(niche = NaN)] f32),
    }

    enum Flag {
        Level(u8),
        Switch(#[rkyv(niche)] bool),
    }

    enum Text {
        Boxed(#[rkyv(niche)] Box<String>),
        Number(i32),
    }

    struct Second {
        first: NonZeroU8,
        #[rkyv(niche)]
        second: bool,
        #[rkyv(niche = Zero)]
        third: NonZeroU16,
    }

    enum Outer {
        Plain(u64),
        Inner {
            before: bool,
            #[rkyv(niche)]
            flag: Flag,
        },
    }
}

#[derive(
    Archive,
    Serialize,
    Deserialize,
    Clone,
    Hash,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    serde::Serialize,
    serde::Deserialize,
)]
#[rkyv(derive(Hash, PartialEq, Eq, PartialOrd, Ord))]
#[repr(u8)]
enum Op {
    Push(u32) = 200,
    Pop,
    Jump { to: u16 } = 3,
    Halt = 255,
}

fn ops() -> [Op; 5] {
    [
        Op::Push(7),
        Op::Pop,
        Op::Jump { to: 9 },
        Op::Halt,
        Op::Push(0),
    ]
}

pub fn cases() -> Vec<NamedCase> {
    let fields = |id, chained, each| Fields {
        boxed: 1 << 40,
        id: NonZeroU16::new(id),
        chained,
        each,
        listed: [(2, 20), (1, 10)].into(),
        cache: None,
    };
    let held = || Slot::Held(0, NonZeroU32::new(1).unwrap());
    let second = || Second {
        first: NonZeroU8::new(1).unwrap(),
        second: false,
        third: NonZeroU16::new(256).unwrap(),
    };
    let inner = |flag| Outer::Inner { before: true, flag };
    vec![
        case(
            "wrapped-fields",
            [fields(0, None, vec![]), fields(5, Some(0), vec![1, 2])],
        ),
        case(
            "wrapped-variants",
            [Payment::Cash(450), Payment::Card(7, vec![1, 2])],
        ),
        case("wrapped-elements", [(1u8, Box::new(2u16), 3i32)]),
        case("wrapped-root", [0i32, 450]),
        case(
            "tuple-variants",
            [
                Shape::Pair(1, 0x0302),
                Shape::One(4),
                Shape::Wide(5, 6, long("a")),
                Shape::Empty,
            ],
        ),
        case("tags", ops()),
        case("tag-alone", [Lone::Only(0x0102)]),
        case(
            "tags-in-option",
            [None, Some(Op::Pop), Some(Op::Jump { to: 1 })],
        ),
        case(
            "tags-mixed",
            [
                Mixed::Text(long("a")),
                Mixed::False,
                Mixed::True,
                Mixed::Point { x: 1, y: 2 },
                Mixed::Bytes(vec![3]),
            ],
        ),
        case("tags-bincoded", ops().map(Bincoded)),
        both("tags-as-keys", ops()),
        wrapped!(case "enum-niche", DefaultNiche, Option<Slot>, [None, Some(Slot::Free), Some(Slot::Count(0)), Some(held())]),
        wrapped!(case "enum-nan", NicheInto<NaN>, Option<Slot>, [None, Some(Slot::Count(0x7fc0_0000)), Some(held()), Some(Slot::Ratio(0.5))]),
        wrapped!(case "enum-bool", DefaultNiche, Option<Flag>, [None, Some(Flag::Level(2)), Some(Flag::Switch(true))]),
        wrapped!(case "enum-null", DefaultNiche, Option<Text>, [None, Some(Text::Boxed(Box::new(long("a")))), Some(Text::Number(1))]),
        wrapped!(case "enum-in-enum", DefaultNiche, Option<Outer>, [None, Some(Outer::Plain(u64::MAX)), Some(inner(Flag::Level(2))), Some(inner(Flag::Switch(false)))]),
        wrapped!(case "marked-field", DefaultNiche, Option<Second>, [None, Some(second())]),
        wrapped!(case "marked-field-zero", NicheInto<Zero>, Option<Second>, [None, Some(second())]),
    ]
}
