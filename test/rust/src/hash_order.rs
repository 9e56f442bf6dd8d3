//! Where keys collide, a hash table's bytes depend on the order in which they were visited. A
//! JavaScript map is visited in insertion order, and so are these.

use std::{
    collections::{HashMap, HashSet},
    hash::{BuildHasherDefault, Hash, Hasher},
};

use indexmap::IndexMap;
use rkyv::{
    collections::swiss_table::{ArchivedHashMap, HashMapResolver},
    rancor::{Fallible, Source},
    ser::{Allocator, Writer},
    Archive, Deserialize, Place, Serialize,
};

/// With one hash for all keys, the standard table fills its first sixteen slots in order. The
/// archive is not affected: rkyv hashes with a function of its own.
#[derive(Default)]
pub struct OneHash;

impl Hasher for OneHash {
    fn finish(&self) -> u64 {
        0
    }

    fn write(&mut self, _: &[u8]) {}
}

pub type SmallMap<K, V> = HashMap<K, V, BuildHasherDefault<OneHash>>;
pub type SmallSet<K> = HashSet<K, BuildHasherDefault<OneHash>>;

/// Of any size. It makes the calls that rkyv makes for a `HashMap`.
#[derive(PartialEq)]
pub struct ListedMap<K: Hash + Eq, V>(pub IndexMap<K, V>);

const LOAD_FACTOR: (usize, usize) = (7, 8);

impl<K: Hash + Eq, V> FromIterator<(K, V)> for ListedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<K: Archive + Hash + Eq, V: Archive> Archive for ListedMap<K, V> {
    type Archived = ArchivedHashMap<K::Archived, V::Archived>;
    type Resolver = HashMapResolver;

    fn resolve(&self, resolver: Self::Resolver, out: Place<Self::Archived>) {
        ArchivedHashMap::resolve_from_len(self.0.len(), LOAD_FACTOR, resolver, out);
    }
}

impl<K, V, S> Serialize<S> for ListedMap<K, V>
where
    K: Serialize<S> + Hash + Eq,
    V: Serialize<S>,
    S: Fallible<Error: Source> + Writer + Allocator + ?Sized,
{
    fn serialize(&self, serializer: &mut S) -> Result<Self::Resolver, S::Error> {
        <Self::Archived>::serialize_from_iter::<_, _, _, K, V, _>(
            self.0.iter(),
            LOAD_FACTOR,
            serializer,
        )
    }
}

impl<K, V, D> Deserialize<ListedMap<K, V>, D> for ArchivedHashMap<K::Archived, V::Archived>
where
    K: Archive<Archived: Deserialize<K, D>> + Hash + Eq,
    V: Archive<Archived: Deserialize<V, D>>,
    D: Fallible + ?Sized,
{
    fn deserialize(&self, from: &mut D) -> Result<ListedMap<K, V>, D::Error> {
        self.iter()
            .map(|(key, value)| Ok((key.deserialize(from)?, value.deserialize(from)?)))
            .collect()
    }
}
