use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Reading {
    level: u8,
    label: String,
    points: Option<Vec<i32>>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Padded {
    first: u8,
    wide: u128,
    short: u16,
    double: f64,
    last: bool,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Anchor {
    id: u32,
    pinned: bool,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Route {
    kind: u8,
    anchor: Anchor,
    flag: u8,
    stops: Vec<Point>,
    reading: Reading,
}

/// Inherited fields are laid out flat: `legs` takes what would be the base's trailing padding.
#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Dog {
    id: u32,
    alive: bool,
    legs: u8,
    name: String,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Square {
    id: u32,
    pinned: bool,
    side: u8,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Ordered {
    before: u8,
    first: u32,
    second: String,
    after: u16,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Inferred {
    count: f64,
    label: String,
    enabled: bool,
    total: i64,
    level: u8,
    origin: Point,
    bytes: Vec<u8>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct AwkwardNames(u8, u16, String, u8, u8, u8, u8);

fn reading(level: u8, label: &str, points: Option<Vec<i32>>) -> Reading {
    Reading {
        level,
        label: label.into(),
        points,
    }
}

fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

pub fn cases() -> Vec<NamedCase> {
    let padded = |wide, double| Padded {
        first: 1,
        wide,
        short: 2,
        double,
        last: true,
    };
    let route = |pinned, stops| Route {
        kind: 1,
        anchor: Anchor { id: 2, pinned },
        flag: 3,
        stops,
        reading: reading(4, &long("route"), Some(vec![5])),
    };
    vec![
        case(
            "class",
            [
                reading(42, "first sample", Some(vec![1, 2, 3])),
                reading(42, "first sample", Some(vec![])),
                reading(42, "first sample", None),
                reading(0, "", None),
            ],
        ),
        case(
            "padded",
            [padded(u128::MAX, 0.5), padded(1, f64::NAN), padded(1, 0.5)],
        ),
        case(
            "padded-in-vector",
            [(long("odd"), vec![padded(1, 2.0), padded(3, 4.0)])],
        ),
        case(
            "interface",
            [
                point(0.0, 1.0),
                point(-0.0, 1.0),
                point(0.0, f32::NAN),
                point(1.0, f32::NAN),
            ],
        ),
        case(
            "nested",
            [
                route(true, vec![point(1.0, 2.0), point(3.0, 4.0)]),
                route(false, vec![]),
            ],
        ),
        case(
            "inherited",
            [
                Dog {
                    id: 1,
                    alive: true,
                    legs: 4,
                    name: long("Rex"),
                },
                Dog {
                    id: 2,
                    alive: false,
                    legs: 3,
                    name: "Ace".into(),
                },
            ],
        ),
        case(
            "extended-interface",
            [
                Square {
                    id: 1,
                    pinned: true,
                    side: 9,
                },
                Square {
                    id: 2,
                    pinned: false,
                    side: 1,
                },
            ],
        ),
        case(
            "parameter-properties",
            [Ordered {
                before: 1,
                first: 2,
                second: long("three"),
                after: 4,
            }],
        ),
        case(
            "inferred",
            [Inferred {
                count: 1.0,
                label: "two".into(),
                enabled: true,
                total: -4,
                level: 5,
                origin: point(6.0, 7.0),
                bytes: vec![8, 9],
            }],
        ),
        case(
            "awkward-names",
            [AwkwardNames(1, 2, long("three"), 4, 5, 6, 7)],
        ),
    ]
}
