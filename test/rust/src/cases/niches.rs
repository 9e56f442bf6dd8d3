use std::num::{NonZeroI64, NonZeroU128, NonZeroU32, NonZeroU8};

use rkyv::{
    niche::niching::{Bool, DefaultNiche, NaN, Niching, Null, Zero},
    primitive::{ArchivedI16, ArchivedU32, ArchivedU64},
    with::{AsBox, Map, MapNiche, Niche, NicheInto},
    Archive, Deserialize, Place, Serialize,
};

use super::long;
use crate::case::{case, NamedCase};

/// A user's niche: all bits set.
struct Ones;

macro_rules! ones {
    ($($archived:ty),*) => {$(
        impl Niching<$archived> for Ones {
            unsafe fn is_niched(niched: *const $archived) -> bool {
                !(*niched).to_native() == 0
            }

            fn resolve_niched(out: Place<$archived>) {
                out.write(<$archived>::from_native(!0));
            }
        }
    )*};
}

ones!(ArchivedI16, ArchivedU32, ArchivedU64);

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Account {
    weight: f32,
    name: String,
    #[rkyv(niche)]
    id: NonZeroU32,
    active: bool,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Switch {
    level: u16,
    #[rkyv(niche)]
    on: bool,
}

fn account(id: u32) -> Account {
    Account {
        weight: 0.5,
        name: long("a"),
        id: NonZeroU32::new(id).unwrap(),
        active: true,
    }
}

pub fn cases() -> Vec<NamedCase> {
    let boxed = |text: &str| Some(Box::new(long(text)));
    vec![
        wrapped!(case "box", Niche, Option<Box<String>>, [None, boxed("a"), boxed("b")]),
        wrapped!(case "boxed-str", Niche, Option<Box<str>>, [None, Some("".into()), Some("é".into())]),
        wrapped!(case "boxed-slice", Niche, Option<Box<[u16]>>, [None, Some([].into()), Some([1, 2].into())]),
        wrapped!(case "non-zero-u8", Niche, Option<NonZeroU8>, [0, 1, 255].map(NonZeroU8::new)),
        wrapped!(case "non-zero-i64", Niche, Option<NonZeroI64>, [0, -1, 1 << 32].map(NonZeroI64::new)),
        wrapped!(case "non-zero-u128", Niche, Option<NonZeroU128>, [0, 1, 1 << 100].map(NonZeroU128::new)),
        wrapped!(case "bool", DefaultNiche, Option<bool>, [None, Some(false), Some(true)]),
        wrapped!(case "f32", NicheInto<NaN>, Option<f32>, [None, Some(-0.0), Some(f32::INFINITY)]),
        wrapped!(case "lent-non-zero", DefaultNiche, Option<Account>, [None, Some(account(1)), Some(account(256))]),
        wrapped!(case "lent-bool", DefaultNiche, Option<Switch>, [None, Some(Switch { level: 2, on: false })]),
        wrapped!(case "into-zero", NicheInto<Zero>, Option<NonZeroU32>, [0, 1].map(NonZeroU32::new)),
        wrapped!(case "into-bool", NicheInto<Bool>, Option<bool>, [None, Some(true)]),
        wrapped!(case "into-null", NicheInto<Null>, Option<Box<u8>>, [None, Some(Box::new(0))]),
        wrapped!(case "into-null-literal", NicheInto<Null>, Option<Box<u8>>, [None, Some(Box::new(0))]),
        wrapped!(case "into-nan", NicheInto<NaN>, Option<f64>, [None, Some(1.5)]),
        wrapped!(case "into-nan-literal", NicheInto<NaN>, Option<f64>, [None, Some(f64::INFINITY)]),
        wrapped!(case "sentinel-u32", NicheInto<Ones>, Option<u32>, [None, Some(0), Some(u32::MAX - 1)]),
        wrapped!(case "sentinel-negative", NicheInto<Ones>, Option<i16>, [None, Some(-2), Some(0)]),
        wrapped!(case "sentinel-bigint", NicheInto<Ones>, Option<u64>, [None, Some(0xffff_ffff)]),
        wrapped!(case "each", Map<DefaultNiche>, Vec<Option<bool>>, [vec![], vec![Some(true), None, Some(false)]]),
        wrapped!(case "after-boxing", MapNiche<AsBox>, Option<u64>, [None, Some(0), Some(7)]),
    ]
}
