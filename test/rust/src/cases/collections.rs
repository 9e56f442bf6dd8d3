use std::collections::{BTreeMap, BTreeSet};

use indexmap::{IndexMap, IndexSet};
use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::{
    case::{case, keyed_case, sorted_case, unordered_case, NamedCase},
    hash_order::{ListedMap, SmallMap, SmallSet},
};

#[derive(Archive, Serialize, Deserialize, PartialEq)]
struct Catalog {
    flag: u8,
    shelves: SmallMap<u8, BTreeMap<String, Vec<u16>>>,
    wide: IndexMap<u8, u128>,
    tags: Option<SmallSet<String>>,
}

recursive! {
    struct Trie {
        end: bool,
        #[rkyv(omit_bounds)]
        next: BTreeMap<char, Trie>,
    }
}

/// Among them the same entries in two orders, and maps that differ in one key or one value.
fn maps<M: FromIterator<(String, String)>>() -> [M; 7] {
    let words = ["one", "two", "three", "four", "five", "six", "seven"];
    let entry = |key: &str, value: &str| (long(key), long(value));
    [
        vec![],
        vec![entry("a", "1")],
        vec![entry("a", "1"), entry("b", "2")],
        vec![entry("b", "2"), entry("a", "1")],
        vec![entry("a", "1"), entry("b", "3")],
        vec![entry("a", "1"), entry("c", "2")],
        words.map(|word| (word.into(), long(word))).into(),
    ]
    .map(M::from_iter)
}

fn sets<S: FromIterator<u32>>() -> [S; 6] {
    [
        vec![],
        vec![1],
        vec![1, 2],
        vec![2, 1],
        vec![1, 3],
        (0..12).rev().collect(),
    ]
    .map(S::from_iter)
}

fn squares<M: FromIterator<(u8, u16)>>(size: u8) -> M {
    (0..size).map(|key| (key, u16::from(key).pow(2))).collect()
}

fn trie(words: &[&str]) -> Trie {
    let mut root = Trie {
        end: false,
        next: BTreeMap::new(),
    };
    for word in words {
        let last = word.chars().fold(&mut root, |node, letter| {
            node.next.entry(letter).or_insert_with(|| trie(&[]))
        });
        last.end = true;
    }
    root
}

pub fn cases() -> Vec<NamedCase> {
    let record = |keys: &[&str]| {
        keys.iter()
            .map(|key| key.to_string())
            .zip(0u32..)
            .collect::<SmallMap<_, _>>()
    };
    let shelf = BTreeMap::from([(long("b"), vec![1, 2]), ("a".into(), vec![])]);
    vec![
        keyed_case("hash-map", maps::<SmallMap<_, _>>()),
        keyed_case("index-map", maps::<IndexMap<_, _>>()),
        sorted_case("btree-map", maps::<BTreeMap<_, _>>()),
        keyed_case("hash-set", sets::<SmallSet<_>>()),
        keyed_case("index-set", sets::<IndexSet<_>>()),
        sorted_case("btree-set", sets::<BTreeSet<_>>()),
        keyed_case(
            "record",
            [
                record(&[]),
                record(&["a", "b"]),
                record(&["b", "a"]),
                record(&["__proto__", "constructor", "size", "get", "toString"]),
            ],
        ),
        keyed_case(
            "hash-groups",
            [14, 15, 28, 60].map(squares::<ListedMap<_, _>>),
        ),
        keyed_case(
            "index-groups",
            [14, 15, 28, 60].map(squares::<IndexMap<_, _>>),
        ),
        sorted_case(
            "btree-levels",
            [5, 6, 11, 35, 36, 60].map(squares::<BTreeMap<_, _>>),
        ),
        sorted_case(
            "btree-of-floats",
            [0.0, -0.0, 1.5, f64::NAN].map(|value| BTreeMap::from([(1u8, value)])),
        ),
        keyed_case("unit-values", [SmallMap::from_iter([(1u8, ()), (2, ())])]),
        unordered_case(
            "nested",
            [
                Catalog {
                    flag: 0,
                    shelves: SmallMap::default(),
                    wide: IndexMap::new(),
                    tags: None,
                },
                Catalog {
                    flag: 1,
                    shelves: SmallMap::from_iter([(7, shelf), (3, BTreeMap::new())]),
                    wide: IndexMap::from([(2, u128::MAX), (1, 1)]),
                    tags: Some(SmallSet::from_iter([long("x"), "y".into()])),
                },
            ],
        ),
        case(
            "recursive",
            [trie(&[]), trie(&["to", "tea", "a"]), trie(&["to", "ten"])],
        ),
    ]
}
