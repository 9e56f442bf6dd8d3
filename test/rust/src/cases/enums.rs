use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Three {
    First,
    Second,
    Third,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Status {
    Busy = 7,
    Idle = 2,
    Next,
    Gone = 255,
}

/// The payloads start at offsets 1, 2, 4 and 16.
#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Message {
    Quit,
    Key {
        code: u8,
    },
    Move {
        x: i16,
        y: i16,
    },
    Write {
        text: String,
        urgent: bool,
    },
    Pay {
        amount: u128,
    },
    Mixed {
        small: u8,
        large: u64,
        parts: Vec<String>,
    },
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Shape {
    Circle { radius: f32 },
    Label { layer: u8, text: String },
    Blank,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Transfer {
    Withdrawal { cents: u32 },
    Deposit { cents: u32 },
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
enum Outcome {
    Done { value: u64 },
    Failed { reason: String },
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Envelope {
    level: Three,
    status: Status,
    reply: Option<Three>,
    shape: Option<Shape>,
}

fn messages() -> Vec<Message> {
    vec![
        Message::Quit,
        Message::Key { code: 13 },
        Message::Move { x: -1, y: 2 },
        Message::Move { x: -1, y: -2 },
        Message::Write {
            text: long("hello"),
            urgent: true,
        },
        Message::Pay { amount: u128::MAX },
        Message::Mixed {
            small: 1,
            large: 2,
            parts: vec![long("a"), "b".into()],
        },
    ]
}

pub fn cases() -> Vec<NamedCase> {
    use Three::*;
    let label = || Shape::Label {
        layer: 2,
        text: long("label"),
    };
    vec![
        case("literals", [First, Second, Third]),
        case("literals-reversed", [First, Second, Third]),
        case("numeric-enum", [First, Second, Third]),
        case("string-enum", [First, Second, Third]),
        case(
            "explicit-discriminants",
            [Status::Busy, Status::Idle, Status::Next, Status::Gone],
        ),
        case(
            "literals-in-vector",
            [vec![Third, First, Second], vec![Third, Second]],
        ),
        case("object-variants", messages()),
        case("variants-in-vector", [vec![], messages()]),
        case(
            "class-variants",
            [
                Shape::Circle { radius: 1.5 },
                Shape::Circle { radius: f32::NAN },
                label(),
                Shape::Blank,
            ],
        ),
        case(
            "classes-without-discriminant",
            [
                Transfer::Withdrawal { cents: 5 },
                Transfer::Deposit { cents: 5 },
                Transfer::Deposit { cents: 4 },
            ],
        ),
        case(
            "boolean-discriminant",
            [
                Outcome::Done { value: 1 },
                Outcome::Failed { reason: long("no") },
            ],
        ),
        case(
            "as-fields",
            [
                Envelope {
                    level: Second,
                    status: Status::Gone,
                    reply: None,
                    shape: None,
                },
                Envelope {
                    level: Second,
                    status: Status::Gone,
                    reply: Some(First),
                    shape: Some(Shape::Blank),
                },
                Envelope {
                    level: First,
                    status: Status::Idle,
                    reply: Some(Third),
                    shape: Some(label()),
                },
            ],
        ),
    ]
}
