use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Pair<A, B> {
    first: A,
    second: B,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Page<T> {
    items: Vec<T>,
    best: Option<Pair<u8, T>>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Uses {
    narrow: Pair<u8, u8>,
    wide: Pair<u8, u64>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Labelled {
    first: u16,
    second: String,
    seen: bool,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Either<L, R> {
    Left { value: L },
    Right { value: R },
}

recursive! {
    struct Stack<T> {
        top: T,
        #[rkyv(omit_bounds)]
        rest: Option<Box<Stack<T>>>,
    }
}

fn pair<A, B>(first: A, second: B) -> Pair<A, B> {
    Pair { first, second }
}

pub fn cases() -> Vec<NamedCase> {
    let stack = |top: i16, rest: Option<Stack<i16>>| Stack {
        top,
        rest: rest.map(Box::new),
    };
    vec![
        case(
            "pair",
            [
                pair(1u8, long("a")),
                pair(1, "b".into()),
                pair(0, "c".into()),
            ],
        ),
        case("pair-reversed", [pair(long("a"), 1u8)]),
        case(
            "pair-of-pairs",
            [pair(pair(1u8, 0.5f32), pair(true, -1i64))],
        ),
        case(
            "parameter-passed-on",
            [
                Page {
                    items: vec![],
                    best: None,
                },
                Page {
                    items: vec![1u32, 2],
                    best: Some(pair(1, 2)),
                },
            ],
        ),
        case(
            "two-uses",
            [Uses {
                narrow: pair(1, 2),
                wide: pair(3, 4),
            }],
        ),
        case(
            "generic-base",
            [Labelled {
                first: 1,
                second: long("a"),
                seen: true,
            }],
        ),
        case(
            "union",
            [
                Either::Left { value: 1u8 },
                Either::Right { value: long("r") },
            ],
        ),
        case(
            "recursive",
            [stack(1, None), stack(1, Some(stack(-2, None)))],
        ),
    ]
}
