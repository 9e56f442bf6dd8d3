use rkyv::{Archive, Deserialize, Serialize};

use crate::case::{case, limited_case, NamedCase};

const MAX_ELEMENTS: usize = 1 << 20;

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Empty;

pub fn cases() -> Vec<NamedCase> {
    vec![
        case("unit", [()]),
        case("empty-class", [Empty]),
        case("literal-field", [Empty]),
        case("between-fields", [(1u8, (), Empty, 2u8), (1, (), Empty, 3)]),
        case("empty-array-still-aligns", [(1u8, [0u64; 0], 2u8)]),
        case("fixed-units", [[(); 3]]),
        case("optional", [None, Some(())]),
        case("boxed", [(Box::new(Empty), Box::new(1u8), Box::new(Empty))]),
        limited_case("units", [vec![], vec![()], vec![(); 300]], |units| {
            units.len() <= MAX_ELEMENTS
        }),
        limited_case("after-bytes", [(vec![1u8], vec![Empty, Empty])], |pair| {
            pair.1.len() <= MAX_ELEMENTS
        }),
    ]
}
