use std::{
    collections::{BTreeMap, BTreeSet},
    net::IpAddr,
    num::NonZeroU32,
    rc::Rc,
    time::Duration,
};

use indexmap::{IndexMap, IndexSet};
use serde::{de::DeserializeOwned, Deserialize, Serialize};
use uuid::Uuid;

use super::long;
use crate::{
    bincoded::Bincoded,
    case::{case, unordered_case, NamedCase},
};

#[derive(Serialize, Deserialize, PartialEq, PartialOrd)]
enum Step {
    Wait,
    Walk { dx: i16, dy: i16 },
    Say { text: String },
}

#[derive(Serialize, Deserialize, PartialEq, PartialOrd)]
enum Level {
    Low = 3,
    High = 200,
}

#[derive(Serialize, Deserialize, PartialEq, PartialOrd)]
struct Tree {
    label: u16,
    first: Option<Box<Tree>>,
    rest: Vec<Tree>,
}

#[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize, PartialEq, PartialOrd)]
struct Envelope {
    before: String,
    body: Bincoded<Vec<u32>>,
    after: Vec<u32>,
}

fn ordered<T: Serialize + DeserializeOwned + PartialOrd + 'static>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
) -> NamedCase {
    case(name, values.into_iter().map(Bincoded))
}

fn unordered<T: Serialize + DeserializeOwned + PartialEq + 'static>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
) -> NamedCase {
    unordered_case(name, values.into_iter().map(Bincoded))
}

/// Both sides of each point at which a varint grows, as far as `bits` reach.
fn edges(bits: u32) -> impl Iterator<Item = u128> {
    let last = u128::MAX >> (128 - bits);
    [0, 251, 1 << 16, 1 << 32, 1 << 64]
        .into_iter()
        .flat_map(|edge: u128| edge.checked_sub(1).into_iter().chain([edge]))
        .filter(move |&value| value < last)
        .chain([last - 1, last])
}

/// The numbers that zigzag maps to those.
fn signed_edges(bits: u32) -> impl Iterator<Item = i128> {
    edges(bits).map(|value| (value >> 1) as i128 ^ -((value & 1) as i128))
}

fn leaf(label: u16) -> Tree {
    Tree {
        label,
        first: None,
        rest: vec![],
    }
}

pub fn cases() -> Vec<NamedCase> {
    let entries = || [(long("b"), 300u16), ("a".into(), 2)];
    let shared = Rc::new(long("a"));
    let tree = Tree {
        label: 1,
        first: Some(Box::new(leaf(300))),
        rest: vec![leaf(2), leaf(3)],
    };
    let envelope = |body| Envelope {
        before: long("a"),
        body: Bincoded(body),
        after: vec![7],
    };
    let steps = [
        Step::Wait,
        Step::Walk { dx: -1, dy: 300 },
        Step::Say { text: "é".into() },
    ];
    vec![
        ordered("u8", edges(8).map(|n| n as u8)),
        ordered("u16", edges(16).map(|n| n as u16)),
        ordered("u32", edges(32).map(|n| n as u32)),
        ordered("u64", edges(64).map(|n| n as u64)),
        ordered("u128", edges(128)),
        ordered("i8", signed_edges(8).map(|n| n as i8)),
        ordered("i16", signed_edges(16).map(|n| n as i16)),
        ordered("i32", signed_edges(32).map(|n| n as i32)),
        ordered("i64", signed_edges(64).map(|n| n as i64)),
        ordered("i128", signed_edges(128)),
        ordered("floats", [(0.5f32, -0.0f64), (f32::INFINITY, 1e300)]),
        ordered("non-zero", [1, 251].map(|n| NonZeroU32::new(n).unwrap())),
        ordered("boolean", [false, true]),
        ordered("unit", [()]),
        ordered("char", ['a', 'é', '€', '😀']),
        ordered(
            "string",
            ["".into(), "aé€😀".into(), "a".repeat(250), "a".repeat(251)],
        ),
        ordered("option", [None, Some(0u32), Some(251)]),
        ordered("array", [vec![], vec![1i32, -200], vec![0; 251]]),
        ordered("typed-array", [vec![], vec![1u16, 300]]),
        ordered("fixed-array", [[1u16, 300, 2]]),
        ordered("variants", steps),
        ordered("numbered-variants", [Level::Low, Level::High]),
        ordered("result", [Ok(300u16), Err("no".to_string())]),
        ordered("recursive", [leaf(0), tree]),
        ordered("shared", [vec![shared.clone(), shared]]),
        ordered("btree-map", [BTreeMap::new(), BTreeMap::from(entries())]),
        ordered("btree-set", [BTreeSet::from([3i16, -200, 2])]),
        // bincode stores a hash table in the order of iteration, which only these two keep.
        unordered("map", [IndexMap::new(), IndexMap::from(entries())]),
        unordered("record", [IndexMap::from(entries())]),
        unordered("set", [IndexSet::from([3i16, -200, 2])]),
        ordered("duration", [Duration::new(300, 999_999_999)]),
        ordered(
            "uuid",
            [Uuid::from_u128(0x00112233_4455_6677_8899_aabbccddeeff)],
        ),
        ordered(
            "address",
            ["10.0.0.255", "2001:db8::ff01"].map(|text| text.parse::<IpAddr>().unwrap()),
        ),
        case(
            "between-fields",
            [envelope(vec![]), envelope(vec![1, 70_000])],
        ),
    ]
}
