use rkyv::{Archive, Deserialize, Serialize};

use super::structs::Point;
use crate::case::{case, unordered_case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq)]
struct Request {
    id: u64,
    path: String,
    status: u16,
    tags: Vec<String>,
    referrer: Option<String>,
}

fn request(index: usize) -> Request {
    Request {
        id: (index as u64) << 30,
        path: format!("/{}{index}", "pé".repeat(index % 29)),
        status: (index % 600) as u16,
        tags: (0..index % 3).map(|tag| "t".repeat(7 + tag * 2)).collect(),
        referrer: (index % 5 < 2).then(|| format!("page {index}")),
    }
}

pub fn cases() -> Vec<NamedCase> {
    let point = |index: u16| Point {
        x: f32::from(index) / 4.0,
        y: -f32::from(index),
    };
    vec![
        unordered_case("requests", [(0..5000).map(request).collect::<Vec<_>>()]),
        case("points", [(0..20_000).map(point).collect::<Vec<_>>()]),
        case(
            "doubles",
            [(0..400_000)
                .map(|index| f64::from(index) / 3.0)
                .collect::<Vec<_>>()],
        ),
        case(
            "text",
            ["x".repeat(16_383), "x".repeat(16_384), "aé€🦀".repeat(5000)],
        ),
        case("text-of-4-mebibytes", ["x".repeat((1 << 22) - 1) + "é"]),
        case(
            "pages",
            [(0..300)
                .map(|index| "x".repeat(10_000 + index))
                .collect::<Vec<_>>()],
        ),
    ]
}
