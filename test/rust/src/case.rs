use std::cmp::Ordering;

use rkyv::{
    api::high::{HighDeserializer, HighSerializer, HighValidator},
    bytecheck::CheckBytes,
    rancor::Error,
    ser::allocator::ArenaHandle,
    util::AlignedVec,
    Archive, Deserialize, Serialize,
};

use crate::lookup::Keyed;

/// The results of `==` and `partial_cmp`, as the characters that fixtures and answers use.
pub struct Relation {
    pub equal: char,
    pub order: char,
}

/// A type and its sample values, with the type erased. `None` means that an input was refused.
pub trait Case {
    fn archives(&self) -> Vec<AlignedVec>;
    /// How each sample relates to each sample, row by row.
    fn relations(&self) -> Vec<Vec<Relation>>;
    /// rkyv's own verdict, without the limits that a case adds.
    fn validates(&self, bytes: &[u8]) -> bool;
    fn holds_sample(&self, bytes: &[u8], index: usize) -> Option<bool>;
    /// How many of the archive's keys rkyv's search finds, each with its value.
    fn keys_found(&self, bytes: &[u8]) -> Option<usize>;
    /// Validates, deserializes and serializes again.
    fn rewrite(&self, bytes: &[u8]) -> Option<AlignedVec>;
    fn relate(&self, left: &[u8], right: &[u8]) -> Option<Relation>;
}

pub type NamedCase = (&'static str, Box<dyn Case>);

pub trait Sample:
    Archive<
        Archived: for<'a> CheckBytes<HighValidator<'a, Error>>
                      + Deserialize<Self, HighDeserializer<Error>>,
    > + for<'a> Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Error>>
    + PartialEq
    + Sized
    + 'static
{
}

impl<T> Sample for T
where
    T: for<'a> Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Error>> + PartialEq + 'static,
    T::Archived:
        for<'a> CheckBytes<HighValidator<'a, Error>> + Deserialize<T, HighDeserializer<Error>>,
{
}

pub fn case<T: Sample + PartialOrd>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
) -> NamedCase {
    limited_case(name, values, |_| true)
}

/// For a type that Zerive holds to a limit rkyv lacks. Stating the limit here keeps the
/// comparison of verdicts exact in both directions.
pub fn limited_case<T: Sample + PartialOrd>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
    within_limit: fn(&T::Archived) -> bool,
) -> NamedCase {
    let samples = Samples {
        within_limit,
        order: order_of,
        ..Samples::new(values)
    };
    (name, Box::new(samples))
}

/// For a type without `PartialOrd`. Its order is recorded as `-`, and is not compared.
pub fn unordered_case<T: Sample>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
) -> NamedCase {
    (name, Box::new(Samples::new(values)))
}

/// For maps and sets, in which rkyv can be asked to look up every key.
pub fn keyed_case<T: Sample + Keyed>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
) -> NamedCase {
    let samples = Samples {
        found_in: T::found_in,
        ..Samples::new(values)
    };
    (name, Box::new(samples))
}

/// For B-trees, which have an order as well.
pub fn sorted_case<T: Sample + Keyed + PartialOrd>(
    name: &'static str,
    values: impl IntoIterator<Item = T>,
) -> NamedCase {
    let samples = Samples {
        found_in: T::found_in,
        order: order_of,
        ..Samples::new(values)
    };
    (name, Box::new(samples))
}

fn order_of<T: PartialOrd>(left: &T, right: &T) -> char {
    match left.partial_cmp(right) {
        Some(Ordering::Less) => '<',
        Some(Ordering::Equal) => '=',
        Some(Ordering::Greater) => '>',
        None => '?',
    }
}

struct Samples<T: Archive> {
    values: Vec<T>,
    within_limit: fn(&T::Archived) -> bool,
    order: fn(&T, &T) -> char,
    found_in: fn(&T, &T::Archived) -> usize,
}

impl<T: Sample> Samples<T> {
    fn new(values: impl IntoIterator<Item = T>) -> Self {
        Samples {
            values: values.into_iter().collect(),
            within_limit: |_| true,
            order: |_, _| '-',
            found_in: |_, _| 0,
        }
    }

    fn relation(&self, left: &T, right: &T) -> Relation {
        Relation {
            equal: if left == right { 'y' } else { 'n' },
            order: (self.order)(left, right),
        }
    }

    fn read(&self, bytes: &[u8]) -> Option<T> {
        let aligned = aligned(bytes);
        let archived = access::<T>(&aligned)?;
        (self.within_limit)(archived).then(|| native(archived))
    }
}

impl<T: Sample> Case for Samples<T> {
    fn archives(&self) -> Vec<AlignedVec> {
        self.values.iter().map(write).collect()
    }

    fn relations(&self) -> Vec<Vec<Relation>> {
        let row = |left| self.values.iter().map(|r| self.relation(left, r)).collect();
        self.values.iter().map(row).collect()
    }

    fn validates(&self, bytes: &[u8]) -> bool {
        access::<T>(&aligned(bytes)).is_some()
    }

    fn keys_found(&self, bytes: &[u8]) -> Option<usize> {
        let aligned = aligned(bytes);
        let archived = access::<T>(&aligned)?;
        Some((self.found_in)(&native(archived), archived))
    }

    fn holds_sample(&self, bytes: &[u8], index: usize) -> Option<bool> {
        let (actual, expected) = (self.read(bytes)?, &self.values[index]);
        // A value that holds a NaN is not equal to itself, so its bytes stand in for it.
        Some(actual == *expected || write(&actual)[..] == write(expected)[..])
    }

    fn rewrite(&self, bytes: &[u8]) -> Option<AlignedVec> {
        self.read(bytes).as_ref().map(write)
    }

    fn relate(&self, left: &[u8], right: &[u8]) -> Option<Relation> {
        Some(self.relation(&self.read(left)?, &self.read(right)?))
    }
}

fn write<T: Sample>(value: &T) -> AlignedVec {
    rkyv::to_bytes::<Error>(value).expect("a sample serializes")
}

/// rkyv checks the alignment of addresses, and only an allocated AlignedVec has an aligned one.
fn aligned(bytes: &[u8]) -> AlignedVec {
    let mut aligned = AlignedVec::with_capacity(bytes.len().max(1));
    aligned.extend_from_slice(bytes);
    aligned
}

fn access<T: Sample>(bytes: &AlignedVec) -> Option<&T::Archived> {
    rkyv::access::<T::Archived, Error>(bytes).ok()
}

pub fn native<T: Sample>(archived: &T::Archived) -> T {
    rkyv::deserialize::<T, Error>(archived).expect("a valid archive deserializes")
}
