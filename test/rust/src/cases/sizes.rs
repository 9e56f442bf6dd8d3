use std::collections::BTreeMap;

use indexmap::IndexMap;

use crate::{
    case::{keyed_case, NamedCase},
    hash_order::ListedMap,
};

/// Distinct, and in no order.
fn number(index: u32) -> u32 {
    index.wrapping_mul(0x9e37_79b1)
}

/// Keys on both sides of the inline size.
fn named<M: FromIterator<(String, u32)>>(size: u32) -> M {
    let key = |index| format!("{}{}", "k".repeat(index as usize % 5), number(index) >> 8);
    (0..size).map(|index| (key(index), index)).collect()
}

fn every_size<M: FromIterator<(String, u32)>>() -> [Vec<M>; 1] {
    [(0..=300).map(named).collect()]
}

fn huge<M: FromIterator<(u32, u32)>>() -> [Vec<M>; 1] {
    [vec![(0..100_000)
        .map(|index| (number(index), index))
        .collect()]]
}

pub fn cases() -> Vec<NamedCase> {
    vec![
        keyed_case("hash-0-to-300", every_size::<ListedMap<_, _>>()),
        keyed_case("btree-0-to-300", every_size::<BTreeMap<_, _>>()),
        keyed_case("index-0-to-300", every_size::<IndexMap<_, _>>()),
        keyed_case("hash-100000", huge::<ListedMap<_, _>>()),
        keyed_case("btree-100000", huge::<BTreeMap<_, _>>()),
        keyed_case("index-100000", huge::<IndexMap<_, _>>()),
    ]
}
