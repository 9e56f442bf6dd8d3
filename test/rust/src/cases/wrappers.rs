use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
    rc::Rc,
    sync::Arc,
    time::{Duration, SystemTime, UNIX_EPOCH},
};

use rkyv::{
    with::{AsBox, AsString, AsUnixTime, AsVec, Identity, Map, MapKV, Skip, Unshare},
    Archive, Deserialize, Serialize,
};

use super::{builtins::LAST_DATE, long};
use crate::{
    case::{case, limited_case, unordered_case, NamedCase},
    hash_order::{SmallMap, SmallSet},
};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Stamp {
    #[rkyv(with = AsUnixTime)]
    at: SystemTime,
}

fn stamp(millis: u64) -> Stamp {
    Stamp {
        at: UNIX_EPOCH + Duration::from_millis(millis),
    }
}

fn entries<M: FromIterator<(String, u16)>>() -> [M; 3] {
    [
        vec![],
        vec![(long("b"), 1), ("a".into(), 2), (long("c"), 3)],
        vec![("a".into(), 2)],
    ]
    .map(M::from_iter)
}

fn members<S: FromIterator<i16>>() -> [S; 2] {
    [vec![], vec![3, -1, 2]].map(S::from_iter)
}

pub fn cases() -> Vec<NamedCase> {
    let texts = |words: &[&str]| {
        words
            .iter()
            .map(|word| word.to_string())
            .collect::<Vec<_>>()
    };
    let shared = Rc::new(long("a"));
    vec![
        wrapped!(case "identity", Identity, u32, [0, 7]),
        wrapped!(case "as-box", AsBox, u64, [0, u64::MAX]),
        wrapped!(case "as-box-string", AsBox, String, ["".into(), long("a")]),
        wrapped!(case "as-string", AsString, PathBuf, ["a".into(), long("b").into()]),
        wrapped!(unordered_case "as-vec-hash-map", AsVec, SmallMap<String, u16>, entries()),
        wrapped!(case "as-vec-btree-map", AsVec, BTreeMap<String, u16>, entries()),
        wrapped!(unordered_case "as-vec-hash-set", AsVec, SmallSet<i16>, members()),
        wrapped!(case "as-vec-btree-set", AsVec, BTreeSet<i16>, members()),
        limited_case(
            "as-unix-time",
            [0, 999, 1_700_000_000_123, LAST_DATE as u64].map(stamp),
            |stamp| stamp.at.as_millis() <= LAST_DATE as u128,
        ),
        wrapped!(case "skip", Skip, u32, [0]),
        wrapped!(case "unshare", Unshare, Arc<u32>, [Arc::new(1), Arc::new(2)]),
        wrapped!(case "each-unshare", Map<Unshare>, Vec<Rc<String>>, [vec![shared.clone(), shared]]),
        wrapped!(case "each-option", Map<AsBox>, Option<u16>, [None, Some(1)]),
        wrapped!(case "each-array", Map<AsBox>, Vec<String>, [vec![], vec![long("a"), "b".into()]]),
        wrapped!(case "each-fixed-array", Map<AsBox>, [u8; 2], [[1, 2]]),
        wrapped!(case "each-nested", Map<Map<AsBox>>, Vec<Option<u8>>, [vec![Some(1), None, Some(2)]]),
        wrapped!(unordered_case "each-entry-hash", MapKV<Identity, AsBox>, SmallMap<String, u16>, entries()),
        wrapped!(case "each-entry-btree", MapKV<AsBox, AsBox>, BTreeMap<String, u16>, entries()),
        // rkyv has no wrapper for the rest, so these are the types that ours convert to.
        wrapped!(unordered_case "each-set", Identity, SmallSet<Box<i16>>, [[3, -1, 2].map(Box::new).into_iter().collect()]),
        wrapped!(unordered_case "as-string-url", Identity, String, texts(&["https://example.com/", "https://example.com/a?b=%C3%A9"])),
        wrapped!(unordered_case "as-string-bigint", Identity, String, texts(&["0", "-12", "1000000000000000000000000000000"])),
        wrapped!(unordered_case "as-string-number", Identity, String, texts(&["0", "-1.5", "1e+21"])),
        wrapped!(unordered_case "as-string-uuid", Identity, String, texts(&["00112233-4455-6677-8899-aabbccddeeff"])),
        wrapped!(unordered_case "as-json", Identity, String, texts(&["{}", r#"{"a":[1,null,"é"]}"#])),
        wrapped!(unordered_case "own", Identity, i32, [-250, 0, 1999]),
        wrapped!(unordered_case "own-then-box", AsBox, i32, [-250, 1999]),
        wrapped!(unordered_case "own-then-string", Identity, String, texts(&["-250", "1999"])),
        wrapped!(unordered_case "each-own", Identity, Vec<i32>, [vec![], vec![1, -2]]),
        wrapped!(unordered_case "own-nested-archive", Identity, Vec<u8>, [rkyv::to_bytes::<rkyv::rancor::Error>(&long("a")).unwrap().to_vec()]),
    ]
}
