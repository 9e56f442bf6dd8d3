use super::long;
use crate::case::{case, NamedCase};

/// The first and last code point of each UTF-8 length and around the surrogates: one step in a
/// single byte turns these into overlong, surrogate or out-of-range sequences.
const EDGES: [&str; 10] = [
    "\0",
    "\u{7f}",
    "\u{80}",
    "\u{7ff}",
    "\u{800}",
    "\u{d7ff}",
    "\u{e000}",
    "\u{ffff}",
    "\u{10000}",
    "\u{10ffff}",
];

/// Strings of the given UTF-8 lengths that end in `last`.
fn ending_in(last: &str) -> [String; 7] {
    [7, 8, 9, 63, 64, 65, 256].map(|length| "x".repeat(length - last.len()) + last)
}

pub fn cases() -> Vec<NamedCase> {
    vec![
        case(
            "ascii",
            [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(|length| "abcdefghij"[..length].to_string()),
        ),
        case("ending-in-1-byte", ending_in("z")),
        case("ending-in-2-bytes", ending_in("é")),
        case("ending-in-3-bytes", ending_in("€")),
        case("ending-in-4-bytes", ending_in("🦀")),
        case(
            "multi-byte-only",
            [
                ("é", 4),
                ("é", 5),
                ("é", 32),
                ("€", 2),
                ("€", 3),
                ("€", 21),
                ("€", 22),
                ("🦀", 2),
                ("🦀", 3),
                ("🦀", 16),
            ]
            .map(|(text, count)| text.repeat(count)),
        ),
        case("edges-inline", EDGES.map(String::from)),
        case("edges-out-of-line", EDGES.map(long)),
        case(
            "edges-after-long-prefix",
            EDGES.map(|edge| "x".repeat(70) + edge),
        ),
        case(
            "byte-order-mark",
            [
                String::new(),
                "\u{feff}".into(),
                "\u{feff}a".into(),
                long("\u{feff}"),
                "\u{feff}".repeat(40),
            ],
        ),
        case(
            "replacement-character",
            ["\u{fffd}".into(), long("\u{fffd}"), "\u{fffd}".repeat(40)],
        ),
        case(
            "neighbours",
            [
                (long("a"), "inline".to_string(), long("bc")),
                (long("a"), long("é"), String::new()),
            ],
        ),
    ]
}
