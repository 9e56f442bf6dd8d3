use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd, Default)]
struct Absences {
    nullable: Option<u16>,
    undefinable: Option<String>,
    optional: Option<bool>,
    both: Option<Option<u32>>,
}

pub fn cases() -> Vec<NamedCase> {
    vec![
        case("u8", [None, Some(0u8), Some(255)]),
        case("boolean", [None, Some(false), Some(true)]),
        case("f64", [None, Some(-0.0f64), Some(0.0), Some(f64::NAN)]),
        case("u128", [None, Some(0), Some(u128::MAX)]),
        case("string", [None, Some(String::new()), Some(long("some"))]),
        case("vector", [None, Some(vec![]), Some(vec![1i32, -2])]),
        case(
            "in-vector",
            [
                vec![None, Some(long("a")), Some("b".into())],
                vec![None, None],
            ],
        ),
        case(
            "absences",
            [
                Absences::default(),
                Absences {
                    both: Some(None),
                    ..Default::default()
                },
                Absences {
                    both: Some(Some(0)),
                    ..Default::default()
                },
                Absences {
                    nullable: Some(0),
                    undefinable: Some(String::new()),
                    optional: Some(false),
                    both: None,
                },
                Absences {
                    nullable: Some(513),
                    undefinable: Some(long("here")),
                    optional: Some(true),
                    both: Some(Some(7)),
                },
            ],
        ),
        case("box", [Box::new(0u8), Box::new(200)]),
        case(
            "box-of-string",
            [Box::new("short".to_string()), Box::new(long("boxed"))],
        ),
        case(
            "box-of-vector",
            [Box::new(vec![]), Box::new(vec![1u16, 2, 3])],
        ),
        case(
            "optional-box",
            [None, Some(Box::new(0u64)), Some(Box::new(u64::MAX))],
        ),
        case("boxes", [(Box::new(1u8), Box::new(2u128), Box::new(3u16))]),
        case(
            "vector-of-boxes",
            [vec![], vec![Box::new(long("a")), Box::new("b".into())]],
        ),
    ]
}
