use std::{
    collections::BTreeMap,
    hash::Hash,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
    num::{NonZeroI16, NonZeroU64},
};

use rkyv::{Archive, Deserialize, Serialize};
use uuid::Uuid;

use super::{builtins::parsed, long};
use crate::{
    case::{keyed_case, sorted_case, NamedCase, Sample},
    hash_order::SmallMap,
};

macro_rules! keys {
    ($($item:item)*) => {$(
        #[derive(Archive, Serialize, Deserialize, Clone, Hash, PartialEq, Eq, PartialOrd, Ord)]
        #[rkyv(derive(Hash, PartialEq, Eq, PartialOrd, Ord))]
        $item
    )*};
}

keys! {
    enum Suit {
        Spades,
        Hearts,
        Clubs,
    }

    enum Level {
        Low = 3,
        Middle = 10,
        High = 200,
    }

    enum Target {
        Everyone,
        User { id: u32 },
        Group { name: String, admin: bool },
    }

    struct Cell {
        sheet: String,
        row: i32,
        column: u8,
    }
}

fn numbered<K, M: FromIterator<(K, u8)>>(keys: impl IntoIterator<Item = K>) -> M {
    keys.into_iter().zip(0..).collect()
}

/// The same keys in a hash map and in a B-tree.
pub fn both<K>(name: &'static str, keys: impl IntoIterator<Item = K> + Clone) -> NamedCase
where
    K: Sample<Archived: Hash + Ord> + Hash + Ord,
{
    let maps: (SmallMap<K, u8>, BTreeMap<K, u8>) = (numbered(keys.clone()), numbered(keys));
    keyed_case(name, [maps])
}

fn sorted<K: Sample<Archived: Ord> + Ord>(
    name: &'static str,
    keys: impl IntoIterator<Item = K>,
) -> NamedCase {
    sorted_case(name, [numbered::<K, BTreeMap<K, u8>>(keys)])
}

pub fn cases() -> Vec<NamedCase> {
    let text = String::from;
    let cell = |sheet, row, column| Cell {
        sheet: text(sheet),
        row,
        column,
    };
    let group = |name, admin| Target::Group {
        name: text(name),
        admin,
    };
    vec![
        both(
            "string-lengths",
            [16, 0, 1, 2, 3, 4, 7, 8, 9, 15].map(|length| text(&"abcdefghijklmnop"[..length])),
        ),
        both(
            "string-order",
            ["🦀", "\u{ffff}", "é", "z", "\0", "__proto__", "aé€🦀aé€🦀"].map(text),
        ),
        both("char", ['🦀', '\u{ffff}', 'a', '\0', 'é']),
        both("bool", [true, false]),
        both("u8", [u8::MAX, 0, 1, 0x80]),
        both("u16", [u16::MAX, 0, 0x0102, 0x0201]),
        both("u32", [u32::MAX, 0, 1, 1 << 31]),
        both("u64", [u64::MAX, 0, 1 << 31, 1 << 32, 1 << 63]),
        both("u128", [u128::MAX, 0, 1, 1 << 64, 1 << 127]),
        both("usize", [0xffff_ffffusize, 0, 1 << 31]),
        both("u53", [(1u64 << 53) - 1, 0, 1 << 31, 1 << 32]),
        both("i8", [i8::MAX, -1, 0, i8::MIN]),
        both("i16", [i16::MAX, -1, 0, i16::MIN]),
        both("i32", [i32::MAX, -1, 0, i32::MIN]),
        both("i64", [i64::MAX, -1, 0, -(1 << 32), i64::MIN]),
        both("i128", [i128::MAX, -1, 0, -(1 << 64), i128::MIN]),
        both("isize", [(1isize << 31) - 1, -1, 0, -(1 << 31)]),
        both(
            "i53",
            [(1i64 << 53) - 1, -1, 0, -(1 << 32) - 1, 1 - (1 << 53)],
        ),
        both(
            "non-zero-i16",
            [1, -1, i16::MIN].map(|n| NonZeroI16::new(n).unwrap()),
        ),
        both(
            "non-zero-u64",
            [u64::MAX, 1, 1 << 32].map(|n| NonZeroU64::new(n).unwrap()),
        ),
        both("literals", [Suit::Clubs, Suit::Spades, Suit::Hearts]),
        both("numeric-enum", [Level::High, Level::Low, Level::Middle]),
        both(
            "union",
            [
                group("staff", true),
                Target::User { id: 7 },
                Target::Everyone,
                group("staff", false),
            ],
        ),
        both("option", [Some(1u16), None, Some(0)]),
        both("result", [Err(text("no")), Ok(1u8), Ok(0), Err(text(""))]),
        both("box", [7i32, -7, 0].map(Box::new)),
        both(
            "boxed-str",
            [long("b").as_str(), "", "a"].map(Box::<str>::from),
        ),
        both("tuple", [(1u8, text("b")), (1, long("a")), (0, text("c"))]),
        both(
            "struct",
            [
                cell("b", 1, 2),
                cell("a", 1, 2),
                cell("a", -1, 3),
                cell("a", 1, 0),
            ],
        ),
        both("bytes", [vec![1u8; 15], vec![], vec![2], vec![1, 2, 3]]),
        both(
            "array-of-u16",
            [vec![0x0102u16; 7], vec![], vec![0x0201], vec![1, 2, 3]],
        ),
        both("array-of-i64", [vec![-1i64, 1], vec![], vec![i64::MIN]]),
        both("array-of-isize", [vec![-1isize, 1], vec![], vec![7]]),
        both(
            "array-of-bool",
            [vec![true, false, true], vec![], vec![false]],
        ),
        both("array-of-char", [vec!['é', 'a', '🦀'], vec![], vec!['a']]),
        both(
            "array-of-string",
            [vec![text("a"), long("b")], vec![], vec![text("")]],
        ),
        both("typed-array", [vec![-1i32, 2, 3], vec![], vec![1]]),
        both("fixed-array", [[3u8, 2, 1], [0, 0, 0], [1, 2, 3]]),
        both("uuid", [u128::MAX, 0, 1, 1 << 120].map(Uuid::from_u128)),
        both("date", [1_700_000_000_123i64, -1, 0]),
        sorted(
            "ipv4",
            parsed::<Ipv4Addr>("10.0.0.1 9.0.0.1 192.0.2.10 192.0.2.9"),
        ),
        sorted(
            "ipv6",
            parsed::<Ipv6Addr>("2001:db8::10 2001:db8::9 ::1 100:: ff::"),
        ),
        sorted("ip", parsed::<IpAddr>("::1 203.0.113.1 :: 9.0.0.1")),
        sorted(
            "socket",
            parsed::<SocketAddr>("[::1%2]:80 192.0.2.1:256 [::1]:80 192.0.2.1:9 [::1]:81"),
        ),
    ]
}
