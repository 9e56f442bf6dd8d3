use std::{
    fmt::Debug,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
    num::NonZero,
    str::FromStr,
    time::Duration,
};

use rkyv::net::ArchivedSocketAddr;
use uuid::Uuid;

use super::long;
use crate::case::{case, limited_case, NamedCase};

/// A JavaScript `Date` reaches this many milliseconds to either side of 1970.
pub const LAST_DATE: i64 = 8_640_000_000_000_000;

/// Each word must be what `Display` prints, which makes the twin's strings Rust's own.
pub fn parsed<T: FromStr<Err: Debug> + ToString>(words: &str) -> Vec<T> {
    let parse = |word: &str| {
        let value: T = word.parse().expect("a sample parses");
        assert_eq!(value.to_string(), word);
        value
    };
    words.split_whitespace().map(parse).collect()
}

macro_rules! non_zero {
    ($name:literal, $values:expr) => {
        case($name, $values.map(|value| NonZero::new(value).unwrap()))
    };
}

pub fn cases() -> Vec<NamedCase> {
    vec![
        non_zero!("non-zero-u8", [1, u8::MAX]),
        non_zero!("non-zero-u16", [1, 0x100, u16::MAX]),
        non_zero!("non-zero-u32", [1, 1 << 24, u32::MAX]),
        non_zero!("non-zero-u64", [1, 1 << 32, u64::MAX]),
        non_zero!("non-zero-u128", [1, 1 << 64, 1 << 120, u128::MAX]),
        non_zero!("non-zero-usize", [1usize, 0xffff_ffff]),
        non_zero!("non-zero-i8", [i8::MIN, -1, 1]),
        non_zero!("non-zero-i16", [i16::MIN, -1, 1]),
        non_zero!("non-zero-i32", [i32::MIN, -1, 1]),
        non_zero!("non-zero-i64", [i64::MIN, -1, 1]),
        non_zero!("non-zero-i128", [i128::MIN, -1, 1]),
        non_zero!("non-zero-isize", [-1isize, 1]),
        case(
            "non-zero-array",
            [[1u16, 0x100].map(|n| NonZero::new(n).unwrap()).to_vec()],
        ),
        case(
            "result",
            [Ok(0u8), Ok(9), Err("".into()), Err(long("failed"))],
        ),
        case(
            "result-nested",
            [Ok(Ok(1u64)), Ok(Err(())), Err(None), Err(Some(2u16))],
        ),
        case(
            "duration",
            [
                Duration::ZERO,
                Duration::new(0, 999_999_999),
                Duration::new(1, 0),
                Duration::MAX,
            ],
        ),
        limited_case(
            "date",
            [-LAST_DATE, -1, 0, 1_700_000_000_123, LAST_DATE],
            |date| (-LAST_DATE..=LAST_DATE).contains(&date.to_native()),
        ),
        case(
            "uuid",
            parsed::<Uuid>(
                "00000000-0000-0000-0000-000000000000 00112233-4455-6677-8899-aabbccddeeff
                 a0000000-0000-4000-8000-000000000009 ffffffff-ffff-ffff-ffff-ffffffffffff",
            ),
        ),
        case(
            "ipv4",
            parsed::<Ipv4Addr>("0.0.0.0 9.0.0.1 10.0.0.1 192.0.2.1 255.255.255.255"),
        ),
        case(
            "ipv6",
            parsed::<Ipv6Addr>(
                ":: ::1 1:: ff:: 100:: 2001:db8::1 1:0:2:3:4:5:6:7 1::2:0:0:3:4 1:0:0:2::3
                 ::ffff:192.0.2.1 ::c000:201 ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff",
            ),
        ),
        case(
            "ip",
            parsed::<IpAddr>("9.0.0.1 192.0.2.1 :: ::ffff:192.0.2.1 2001:db8::1"),
        ),
        limited_case(
            "socket",
            parsed::<SocketAddr>(
                "192.0.2.1:9 192.0.2.1:256 192.0.2.2:0 [::1]:65535 [fe80::1]:80 [fe80::1%3]:80
                 [fe80::1%4294967295]:79 [::ffff:192.0.2.1]:443",
            ),
            |socket| !matches!(socket, ArchivedSocketAddr::V6(v6) if v6.flowinfo() != 0),
        ),
        case(
            "alignments",
            [(
                1u8,
                Uuid::max(),
                2u8,
                IpAddr::from([192, 0, 2, 1]),
                3u8,
                Ipv6Addr::LOCALHOST,
                Duration::new(4, 5),
            )],
        ),
    ]
}
