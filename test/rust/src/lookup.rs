//! rkyv's own searches. Maps are given native keys, since those are what a writer hashes and sorts.

use std::{
    collections::{BTreeMap, BTreeSet},
    hash::Hash,
};

use indexmap::{IndexMap, IndexSet};
use rkyv::Archive;

use crate::{
    case::{native, Sample},
    hash_order::{ListedMap, SmallMap, SmallSet},
};

pub trait Keyed: Archive {
    /// How many of these keys a search of the archive finds, each with its value.
    fn found_in(&self, archived: &Self::Archived) -> usize;
}

fn is<T: Sample>(value: &T, archived: &T::Archived) -> bool {
    *value == native::<T>(archived)
}

macro_rules! hashed_maps {
    ($($map:ident $(.$field:tt)?),*) => {$(
        impl<K: Sample<Archived: Hash + Eq> + Hash + Eq, V: Sample> Keyed for $map<K, V> {
            fn found_in(&self, archived: &Self::Archived) -> usize {
                let found = |(key, value): &(&K, &V)| {
                    archived.get_with(*key, is::<K>).is_some_and(|held| is(*value, held))
                };
                self$(.$field)?.iter().filter(found).count()
            }
        }
    )*};
}

hashed_maps!(SmallMap, ListedMap.0, IndexMap);

impl<K: Sample<Archived: Ord> + Ord, V: Sample> Keyed for BTreeMap<K, V> {
    fn found_in(&self, archived: &Self::Archived) -> usize {
        let found = |(key, value): &(&K, &V)| {
            archived
                .get_key_value_with(*key, |key, held| key.cmp(&native::<K>(held)))
                .is_some_and(|(_, held)| is(*value, held))
        };
        self.iter().filter(found).count()
    }
}

/// Sets can be searched with archived keys only.
macro_rules! sets {
    ($($set:ident.$contains:ident),*) => {$(
        impl<K: Sample<Archived: Hash + Ord> + Hash + Ord> Keyed for $set<K> {
            fn found_in(&self, archived: &Self::Archived) -> usize {
                archived.iter().filter(|key| archived.$contains(*key)).count()
            }
        }
    )*};
}

sets!(SmallSet.contains, IndexSet.contains, BTreeSet.contains_key);

impl<T: Keyed> Keyed for Vec<T> {
    fn found_in(&self, archived: &Self::Archived) -> usize {
        let pairs = self.iter().zip(archived.iter());
        pairs.map(|(map, archived)| map.found_in(archived)).sum()
    }
}

impl<A: Keyed, B: Keyed> Keyed for (A, B) {
    fn found_in(&self, archived: &Self::Archived) -> usize {
        self.0.found_in(&archived.0) + self.1.found_in(&archived.1)
    }
}
