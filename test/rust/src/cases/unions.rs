use indexmap::IndexMap;
use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::{
    case::{case, keyed_case, limited_case, unordered_case, NamedCase},
    hash_order::SmallSet,
};

macro_rules! plain {
    ($($item:item)*) => {$(
        #[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
        $item
    )*};
}

plain! {
    enum Id {
        String(String),
        Number(f64),
    }

    enum Amount {
        BigInt(i64),
        String(String),
    }

    enum Setting {
        Auto,
        False,
        True,
        U16(u16),
        Array(Vec<String>),
        Object { a: u8 },
    }

    enum Contact {
        Name { name: String },
        Person { name: String, age: u8 },
        Phone { phone: u16 },
    }

    enum Side {
        Open,
        Close,
    }

    enum Token {
        Text { text: String },
        Code { code: u8 },
        Bracket { kind: Side, depth: u8 },
    }

    enum Point {
        Flat((u8, u8)),
        Raised((u8, u8, u16)),
    }

    enum Corner {
        BottomLeft,
        BottomRight,
        TopLeft,
        TopRight,
    }

    enum Action {
        BottomLeft { force: u8 },
        BottomRight { force: u8 },
        TopLeft { force: u8 },
        TopRight { force: u8 },
    }

    enum Filter {
        String(String),
        Array(Vec<String>),
    }

    struct Plugin {
        name: String,
        filter: Filter,
    }
}

#[derive(Archive, Serialize, Deserialize, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rkyv(derive(PartialEq, Eq, PartialOrd, Ord, Hash))]
enum Key {
    String(String),
    Number(u64),
}

recursive! {
    enum Term {
        Number(f64),
        Pair {
            #[rkyv(omit_bounds)]
            left: Box<Term>,
            #[rkyv(omit_bounds)]
            right: Option<Box<Term>>,
        },
    }
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
#[rkyv(
    serialize_bounds(__S: rkyv::ser::Writer + rkyv::ser::Allocator, __S::Error: rkyv::rancor::Source),
    deserialize_bounds(__D::Error: rkyv::rancor::Source),
    bytecheck(bounds(__C: rkyv::validation::ArchiveContext, __C::Error: rkyv::rancor::Source)),
)]
enum Json {
    String(String),
    Number(f64),
    False,
    True,
    Array(#[rkyv(omit_bounds)] Vec<Option<Json>>),
    Record(#[rkyv(omit_bounds)] IndexMap<String, Option<Json>>),
}

fn pair(left: Term, right: Option<Term>) -> Term {
    Term::Pair {
        left: Box::new(left),
        right: right.map(Box::new),
    }
}

fn record<const N: usize>(entries: [(&str, Json); N]) -> Json {
    Json::Record(
        entries
            .into_iter()
            .map(|(key, value)| (key.into(), Some(value)))
            .collect(),
    )
}

pub fn cases() -> Vec<NamedCase> {
    let number = Term::Number;
    let keys = [
        Key::String("1".into()),
        Key::Number(1f64.to_bits()),
        Key::String(long("a")),
        Key::Number((-2.5f64).to_bits()),
    ];
    let items = [
        Json::Number(1.0),
        Json::String("a".into()),
        Json::Array(vec![None]),
    ];
    vec![
        case(
            "primitives",
            ["".into(), "1".into(), long("a")]
                .map(Id::String)
                .into_iter()
                .chain([1.0, -0.0, f64::NAN].map(Id::Number)),
        ),
        case(
            "nullable",
            [
                None,
                Some(None),
                Some(Some(Amount::BigInt(-1))),
                Some(Some(Amount::String("a".into()))),
            ],
        ),
        case(
            "kinds",
            [
                Setting::Auto,
                Setting::False,
                Setting::True,
                Setting::U16(513),
                Setting::Array(vec![]),
                Setting::Array(vec![long("a")]),
                Setting::Object { a: 7 },
            ],
        ),
        case(
            "no-discriminant",
            [
                Contact::Name { name: "a".into() },
                Contact::Person {
                    name: "a".into(),
                    age: 3,
                },
                Contact::Phone { phone: 258 },
            ],
        ),
        case(
            "shared-tag",
            [
                Token::Text { text: long("a") },
                Token::Code { code: 9 },
                Token::Bracket {
                    kind: Side::Open,
                    depth: 2,
                },
                Token::Bracket {
                    kind: Side::Close,
                    depth: 1,
                },
            ],
        ),
        case("tuples", [Point::Flat((1, 2)), Point::Raised((1, 2, 3))]),
        keyed_case("keys", [SmallSet::default(), SmallSet::from_iter(keys)]),
        case(
            "implied-box",
            [
                number(1.0),
                pair(number(1.0), None),
                pair(
                    pair(number(2.0), Some(number(3.0))),
                    Some(pair(number(4.0), None)),
                ),
            ],
        ),
        unordered_case(
            "json",
            [
                None,
                Some(Json::True),
                Some(Json::Array(items.map(Some).into())),
                Some(record([
                    ("z", record([("y", Json::Array(vec![]))])),
                    ("a", Json::False),
                ])),
            ],
        ),
        limited_case("literal-index", [0u16, 1, 255, 256, 299], |index| {
            *index < 300
        }),
        case(
            "sorted-literals",
            [
                Corner::BottomLeft,
                Corner::BottomRight,
                Corner::TopLeft,
                Corner::TopRight,
            ],
        ),
        case(
            "sorted-objects",
            [
                Action::BottomLeft { force: 2 },
                Action::TopRight { force: 1 },
            ],
        ),
        case("sorted-fields", [[1u8, 2, 3, 4]]),
        case(
            "not-data",
            [Filter::String(long("b")), Filter::Array(vec!["b".into()])].map(|filter| Plugin {
                name: "a".into(),
                filter,
            }),
        ),
    ]
}
