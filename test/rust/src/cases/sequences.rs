use super::long;
use crate::case::{case, limited_case, NamedCase};

pub fn cases() -> Vec<NamedCase> {
    vec![
        case(
            "u8",
            [
                vec![],
                vec![1u8],
                vec![1, 2, 3],
                vec![1, 2, 3, 4, 5],
                vec![255],
            ],
        ),
        case("i16", [vec![], vec![-1i16], vec![1, i16::MIN, 3]]),
        case(
            "f32",
            [
                vec![0.0f32, 1.5],
                vec![-0.0, 1.5],
                vec![0.0, f32::NAN],
                vec![1.0, f32::NAN],
            ],
        ),
        case("u128", [vec![], vec![1, u128::MAX]]),
        limited_case("u53", [vec![], vec![1u64, (1 << 53) - 1]], |values| {
            values.iter().all(|value| value.to_native() < 1 << 53)
        }),
        case("boolean", [vec![true, false, true], vec![true, true]]),
        case("char", [vec!['a', '\u{ffff}'], vec!['a', '🦀']]),
        case(
            "string",
            [
                vec![],
                vec![String::new()],
                vec![long("a"), "b".into(), long("€")],
            ],
        ),
        case(
            "nested",
            [
                vec![],
                vec![vec![]],
                vec![vec![], vec![]],
                vec![vec![1u16], vec![], vec![2, 3, 4]],
            ],
        ),
        case(
            "nested-strings",
            [
                vec![vec![long("a"), long("bc")], vec![], vec![long("d")]],
                vec![vec![long("a")]],
            ],
        ),
        case(
            "empty-still-aligns",
            [(
                vec![1u8],
                Vec::<u128>::new(),
                vec![2u8],
                Vec::<u64>::new(),
                vec![3u8],
            )],
        ),
        case(
            "Uint8Array",
            [vec![], vec![0u8, 255, 7], vec![0, 255], vec![1]],
        ),
        case("Uint8ClampedArray", [vec![], vec![0u8, 255, 7]]),
        case("Int8Array", [vec![], vec![i8::MIN, i8::MAX], vec![1]]),
        case(
            "Uint16Array",
            [vec![], vec![0x0102, u16::MAX, 3], vec![0x0201]],
        ),
        case("Int16Array", [vec![], vec![i16::MIN, i16::MAX], vec![1]]),
        case("Uint32Array", [vec![], vec![1, u32::MAX], vec![1 << 31]]),
        case("Int32Array", [vec![], vec![i32::MIN, i32::MAX], vec![1]]),
        case("BigUint64Array", [vec![], vec![1, u64::MAX], vec![1 << 63]]),
        case("BigInt64Array", [vec![], vec![i64::MIN, i64::MAX], vec![1]]),
        case(
            "Float32Array",
            [vec![], vec![0.0f32, 0.1], vec![-0.0, 0.1], vec![f32::NAN]],
        ),
        case(
            "Float64Array",
            [vec![], vec![0.0f64, 0.1], vec![-0.0, 0.1], vec![f64::NAN]],
        ),
        case(
            "typed-neighbours",
            [(vec![1u8, 2, 3], vec![0.5f64], vec![-1i16], vec![9u32])],
        ),
        case("fixed-u8", [[1u8, 2, 3], [1, 2, 4]]),
        case(
            "fixed-strings",
            [[long("a"), "b".into()], [long("a"), long("b")]],
        ),
        case(
            "fixed-nested",
            [[[1i16, 2, 3], [4, 5, 6]], [[1, 2, 3], [-4, 5, 6]]],
        ),
        case(
            "fixed-in-vector",
            [vec![], vec![[true, false, true], [false, false, true]]],
        ),
        case("tuple-of-one", [(1u16,), (2,)]),
        case(
            "tuple-padded",
            [(1u8, 2u64, 3u16), (1, 2, 4), (0, u64::MAX, 0)],
        ),
        case("tuple-nested", [(1u8, (2u32, 3u8), 4u8), (1, (2, 2), 5)]),
        case(
            "tuples-in-vector",
            [
                vec![(1u8, long("a")), (2, "b".into())],
                vec![(1, long("b"))],
            ],
        ),
    ]
}
