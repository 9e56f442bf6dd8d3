//! A metrics agent's frames: buffers, tables with their own hashers, and types from the standard library.

use std::collections::{BTreeMap, hash_map::DefaultHasher};
use std::hash::BuildHasherDefault;
use std::net::*;
use std::num::{NonZero, NonZeroI8};
use std::ops::{Bound, Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
use std::time::Duration;

use bytes::Bytes;
#[cfg(feature = "audit")]
use rkyv::{Archive as Stored, Deserialize, Serialize, with};
use thin_vec::{ThinVec, thin_vec};

use crate::Case;

type Stable = BuildHasherDefault<DefaultHasher>;
pub type Labels<V = String> = hashbrown::HashMap<smol_str::SmolStr, V, Stable>;
pub type Millis = u64;

#[derive(Debug, PartialEq)]
#[cfg_attr(feature = "audit", derive(Stored, Serialize, Deserialize))]
pub struct Frame {
    pub id: uuid::Uuid,
    pub at: Millis,
    pub payload: Bytes,
    pub samples: ThinVec<f32>,
    pub tiny: (tinyvec::TinyVec<[u16; 2]>, tinyvec::ArrayVec<[i8; 4]>),
    pub unit: triomphe::Arc<String>,
    pub peers: (IpAddr, SocketAddr, SocketAddrV4, SocketAddrV6),
    pub timeout: Result<Duration, ()>,
    pub counts: (NonZero<u64>, NonZeroI8, rkyv::rend::u32_le, isize, i128),
    pub windows: (Range<u8>, RangeInclusive<u32>, RangeFrom<u8>, RangeTo<u16>, RangeToInclusive<u8>),
    pub bounds: [Bound<u16>; 3],
    pub sorted: BTreeMap<i16, bool>,
}

#[derive(Stored, Serialize, Deserialize, Debug, PartialEq)]
pub struct Tables {
    pub labels: Labels,
    pub seen: hashbrown::HashSet<u32, Stable>,
    pub stable: std::collections::HashMap<u32, u32, Stable>,
    pub fx: (rustc_hash::FxHashMap<u32, u32>, rustc_hash::FxHashSet<u32>),
    pub fnv: (fnv::FnvHashMap<u32, u32>, fnv::FnvHashSet<u32>),
    pub ahash: (ahash::HashMap<u32, u32>, ahash::HashSet<u32>),
    pub fold: (foldhash::HashMap<u32, u32>, foldhash::HashSet<u32>),
    pub plain: (nohash_hasher::IntMap<u32, u32>, nohash_hasher::IntSet<u32>),
    pub ordered: (indexmap::IndexMap<u32, u32, Stable>, indexmap::IndexSet<u32, Stable>),
    #[rkyv(with = with::MapKV<with::Identity, with::AsBox>)]
    pub boxed: std::collections::HashMap<u32, u32, Stable>,
}

/// rkyv writes this one table with the map's own hasher.
#[derive(Stored, Serialize)]
pub struct Rehashed {
    #[rkyv(with = with::MapKV<with::Identity, with::AsBox>)]
    pub boxed: hashbrown::HashMap<u32, u32, Stable>,
}

fn pairs<T: FromIterator<(u32, u32)>>() -> T {
    (0..40).map(|i| (i * 7, i)).collect()
}

fn both<M: FromIterator<(u32, u32)>, S: FromIterator<u32>>() -> (M, S) {
    (pairs(), (0..40).collect())
}

pub fn cases() -> Vec<Case> {
    let frame = Frame {
        id: uuid::Uuid::from_u128(0x0123456789abcdef_0123456789abcdef),
        at: 1 << 60,
        payload: Bytes::from_static(b"\x00\xff"),
        samples: thin_vec![0.5, -2.0],
        tiny: ([1, 2, 3].into_iter().collect(), [-1].into_iter().collect()),
        unit: triomphe::Arc::new("µs".into()),
        peers: (
            "::1".parse().unwrap(),
            "192.0.2.1:80".parse().unwrap(),
            "192.0.2.2:81".parse().unwrap(),
            "[fe80::1%3]:82".parse().unwrap(),
        ),
        timeout: Ok(Duration::new(2, 5)),
        counts: (NonZero::new(9).unwrap(), NonZeroI8::MIN, 70000.into(), -4, -1 << 100),
        windows: (1..2, 3..=4, 5.., ..6, ..=7),
        bounds: [Bound::Included(1), Bound::Excluded(2), Bound::Unbounded],
        sorted: [(-1, true), (1, false)].into(),
    };
    let tables = Tables {
        labels: (0..40).map(|i| (format!("label {i}").into(), i.to_string())).collect(),
        seen: (0..40).collect(),
        stable: pairs(),
        fx: both(),
        fnv: both(),
        ahash: both(),
        fold: both(),
        plain: both(),
        ordered: both(),
        boxed: pairs(),
    };
    vec![
        Case::exact("Frame", frame),
        Case::equal("Tables", tables),
        Case::exact("Rehashed", Rehashed { boxed: pairs() }),
    ]
}
