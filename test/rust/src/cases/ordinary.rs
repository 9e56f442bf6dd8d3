use indexmap::IndexMap;
use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::{
    case::{case, keyed_case, unordered_case, NamedCase},
    hash_order::SmallMap,
};

recursive! {
    struct Chain {
        value: u8,
        #[rkyv(omit_bounds)]
        next: Option<Option<Box<Chain>>>,
    }
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
struct Headers<M> {
    status: u16,
    rest: M,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct RegExp {
    source: String,
    flags: String,
}

fn headers<M: FromIterator<(String, String)>>() -> [Headers<M>; 2] {
    let extra = vec![("x-b".into(), long("1")), ("x-a".into(), "2".into())];
    [(200, vec![]), (404, extra)].map(|(status, rest)| Headers {
        status,
        rest: M::from_iter(rest),
    })
}

fn records<M: FromIterator<(String, u8)>>(keys: [&str; 3]) -> [M; 2] {
    [
        M::from_iter([]),
        keys.map(String::from).into_iter().zip(1..).collect(),
    ]
}

pub fn cases() -> Vec<NamedCase> {
    let last = |value| Chain { value, next: None };
    let link = |value, next| Chain {
        value,
        next: Some(Some(Box::new(next))),
    };
    let floats = [0.0, f64::NAN, -1.5]
        .map(f64::to_bits)
        .into_iter()
        .zip(1u8..);
    let patterns = [("a", ""), ("a", "gu"), (r"^\d+(?:\.\d+)?$", "")];
    vec![
        case(
            "unknown",
            ["", "null", r#""a""#, "1.5", r#"[1,{"b":true,"a":"é"}]"#].map(String::from),
        ),
        case("object", ["{}", "[]", r#"{"a":[null]}"#].map(String::from)),
        case(
            "implied-box",
            [
                last(1),
                Chain {
                    value: 1,
                    next: Some(None),
                },
                link(1, link(2, last(3))),
            ],
        ),
        case("enum-i32", [-1i32, 1025]),
        case("enum-i53", [1i64, 1_000_000_000_000]),
        unordered_case("rest", headers::<SmallMap<_, _>>()),
        unordered_case("ordered-rest", headers::<IndexMap<_, _>>()),
        keyed_case("ordered-record", records::<IndexMap<_, _>>(["z", "a", "m"])),
        keyed_case(
            "number-keys",
            records::<SmallMap<_, _>>(["1", "20", "-0.5"]),
        ),
        keyed_case(
            "float-keys",
            [SmallMap::default(), SmallMap::from_iter(floats)],
        ),
        case(
            "open-tuple",
            [
                (1u8, None, vec![]),
                (1, Some(long("a")), vec![]),
                (1, Some("a".into()), vec![2u16, 3]),
            ],
        ),
        case("array-interface", [vec![], vec![1u16, 258]]),
        case(
            "regexp",
            patterns.map(|(source, flags)| RegExp {
                source: source.into(),
                flags: flags.into(),
            }),
        ),
        case(
            "url",
            ["a:b", "https://example.com/?q=%C3%A9"].map(String::from),
        ),
        case("array-buffer", [vec![], vec![1u8, 2, 3]]),
    ]
}
