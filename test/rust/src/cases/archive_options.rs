use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{case, unordered_case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
#[rkyv(archived = VersionView, compare(PartialEq, PartialOrd))]
struct Version {
    major: u8,
    label: String,
    build: u64,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Counter {
    name: String,
    hits: u32,
    open: bool,
    limit: Option<u64>,
    levels: Vec<i16>,
    inner: Box<Version>,
}

fn version(major: u8, build: u64) -> Version {
    Version {
        major,
        label: long("v"),
        build,
    }
}

pub fn cases() -> Vec<NamedCase> {
    let versions = || [version(1, 9), version(2, 0)];
    let counter = |hits, open, limit, level, build| Counter {
        name: long("a"),
        hits,
        open,
        limit,
        levels: vec![1, level],
        inner: Box::new(version(1, build)),
    };
    vec![
        case("named-and-ordered", versions()),
        unordered_case("equality-only", versions()),
        unordered_case("borrowed-layout", versions()),
        case(
            "before-and-after-assigning",
            [
                counter(0, false, Some(u64::MAX), 2, 9),
                counter(7, true, None, -2, 10),
            ],
        ),
    ]
}
