use crate::case::{case, limited_case, NamedCase};

const MAX_SAFE: i64 = (1 << 53) - 1;

pub fn cases() -> Vec<NamedCase> {
    vec![
        case("u8", [0, 1, 0x7f, 0x80, u8::MAX]),
        case("u16", [0, 0x0102, 0x0201, 0x8000, u16::MAX]),
        case("u32", [0, 0x0102_0304, 0x0403_0201, 1 << 31, u32::MAX]),
        case(
            "u64",
            [
                0,
                0xffff_ffff,
                1 << 32,
                0x0102_0304_0506_0708,
                1 << 63,
                u64::MAX,
            ],
        ),
        case(
            "u128",
            [
                0,
                (1 << 64) - 1,
                1 << 64,
                0x0102_0304_0506_0708_090a_0b0c_0d0e_0f10,
                1 << 127,
                u128::MAX,
            ],
        ),
        case("usize", [0usize, 1 << 31, 0xffff_ffff]),
        limited_case("u53", [0, 0xffff_ffff, 1 << 32, MAX_SAFE as u64], |value| {
            value.to_native() <= MAX_SAFE as u64
        }),
        case("i8", [i8::MIN, -1, 0, 1, i8::MAX]),
        case("i16", [i16::MIN, -1, 0, 0x0102, i16::MAX]),
        case("i32", [i32::MIN, -1, 0, 0x0102_0304, i32::MAX]),
        case("i64", [i64::MIN, -(1 << 32), -1, 0, 1 << 31, i64::MAX]),
        case("i128", [i128::MIN, -(1 << 64), -1, 0, 1 << 63, i128::MAX]),
        case("isize", [-(1isize << 31), -1, 0, (1 << 31) - 1]),
        limited_case(
            "i53",
            [
                -MAX_SAFE,
                -(1 << 32) - 1,
                -(1 << 32),
                -1,
                0,
                1 << 31,
                MAX_SAFE,
            ],
            |value| (-MAX_SAFE..=MAX_SAFE).contains(&value.to_native()),
        ),
        case("bigint", [i64::MIN, -1, i64::MAX]),
        case(
            "f32",
            [
                f32::NEG_INFINITY,
                -1.5,
                -0.0,
                0.0,
                1e-45,
                0.1,
                f32::MAX,
                f32::INFINITY,
                f32::NAN,
            ],
        ),
        case(
            "f64",
            [
                f64::NEG_INFINITY,
                -1.5,
                -0.0,
                0.0,
                5e-324,
                0.1,
                f64::MAX,
                f64::INFINITY,
                f64::NAN,
            ],
        ),
        case("number", [-1.0f64, 0.1, 1e300]),
        case("boolean", [false, true]),
        case(
            "char",
            [
                '\0',
                'a',
                'é',
                '\u{d7ff}',
                '\u{e000}',
                '\u{feff}',
                '\u{ffff}',
                '\u{10000}',
                '\u{10ffff}',
            ],
        ),
    ]
}
