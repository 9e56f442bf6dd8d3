//! The twins of the types in test/api/custom-keys.test.ts.

use std::{
    cmp::Ordering,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet},
    hash::{BuildHasherDefault, Hash, Hasher},
};

use indexmap::IndexMap;
use rkyv::{
    collections::swiss_table::{ArchivedHashMap, HashMapResolver},
    rancor::{Error, Fallible, Source},
    ser::{Allocator, Writer},
    util::AlignedVec,
    Archive, Archived, Deserialize, Place, Serialize,
};

use crate::InOrder;

/// FNV-1a.
struct Fnv(u64);

impl Default for Fnv {
    fn default() -> Self {
        Fnv(0xcbf2_9ce4_8422_2325)
    }
}

impl Hasher for Fnv {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        for byte in bytes {
            self.0 = (self.0 ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
}

/// The hasher of a standard map has no say in its archive. That of an `ArchivedHashMap` does.
struct FnvMap(Vec<(String, u32)>);

const LOAD_FACTOR: (usize, usize) = (7, 8);

impl Archive for FnvMap {
    type Archived = ArchivedHashMap<Archived<String>, Archived<u32>, Fnv>;
    type Resolver = HashMapResolver;

    fn resolve(&self, resolver: Self::Resolver, out: Place<Self::Archived>) {
        ArchivedHashMap::resolve_from_len(self.0.len(), LOAD_FACTOR, resolver, out);
    }
}

impl<S: Fallible<Error: Source> + Writer + Allocator + ?Sized> Serialize<S> for FnvMap {
    fn serialize(&self, serializer: &mut S) -> Result<Self::Resolver, S::Error> {
        let entries = self.0.iter().map(|(key, value)| (key, value));
        <Self::Archived>::serialize_from_iter::<_, _, _, String, u32, _>(
            entries,
            LOAD_FACTOR,
            serializer,
        )
    }
}

/// Hashed and ordered without regard to case.
#[derive(Archive, Serialize, Deserialize, PartialEq, Eq)]
#[rkyv(derive(Hash, PartialEq, Eq, PartialOrd, Ord))]
struct Name(String);

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_lowercase().hash(state);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.to_lowercase().cmp(&other.0.to_lowercase())
    }
}

/// Hashed by its second field alone, and ordered by that, highest first.
#[derive(Archive, Serialize, Deserialize, PartialEq, Eq)]
#[rkyv(derive(Hash, PartialEq, Eq, PartialOrd, Ord))]
struct Rank {
    team: u8,
    score: u16,
}

impl Hash for Rank {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.score.hash(state);
    }
}

impl Ord for Rank {
    fn cmp(&self, other: &Self) -> Ordering {
        other.score.cmp(&self.score)
    }
}

macro_rules! partial_from_total {
    ($($key:ty),*) => {$(
        impl PartialOrd for $key {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }
        }
    )*};
}

partial_from_total!(Name, Rank);

const WORDS: [&str; 12] = [
    "ash",
    "Birch",
    "cedar",
    "Douglas fir",
    "elm",
    "Fig",
    "ginkgo",
    "Horse chestnut",
    "ilex",
    "Juniper",
    "kapok",
    "Larch",
];

pub fn samples() {
    let words = || WORDS.iter().map(|word| word.to_string()).zip(0u32..);
    let names = || words().map(|(word, index)| (Name(word), index));
    let ranks = |count: u8| {
        (0..count).map(|team| Rank {
            team,
            score: 10 * u16::from(team),
        })
    };
    emit!("fnv", FnvMap(words().collect()));
    emit!("names", names().collect::<HashMap<_, _, InOrder>>());
    emit!("indexedNames", names().collect::<IndexMap<_, _>>());
    emit!("ranks", ranks(12).collect::<HashSet<_, InOrder>>());
    emit!("nameTree", names().collect::<BTreeMap<_, _>>());
    emit!("rankTree", ranks(40).collect::<BTreeSet<_>>());
    emit!(
        "nativeHasher",
        words().collect::<IndexMap<_, _, BuildHasherDefault<Fnv>>>()
    );
}

pub fn finds(archive: &[u8]) {
    let mut bytes = AlignedVec::<16>::new();
    bytes.extend_from_slice(archive);
    let tree = rkyv::access::<Archived<BTreeMap<Name, u32>>, Error>(&bytes).unwrap();
    let native = |key: &ArchivedName| Name(key.0.to_string());
    for key in tree.keys() {
        if tree
            .get_key_value_with(&native(key), |wanted, held| wanted.cmp(&native(held)))
            .is_some()
        {
            println!("{}", key.0);
        }
    }
}
