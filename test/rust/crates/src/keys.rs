//! A search index whose keys are of every kind that derives `Hash` and `Ord`.

use std::collections::{BTreeSet, HashSet};
use std::marker::PhantomData;
use std::num::NonZeroU16;

use rkyv::{Archive, Deserialize, Serialize};

use crate::Case;

#[derive(Archive, Serialize, Deserialize, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rkyv(derive(PartialEq, Eq, PartialOrd, Ord, Hash))]
pub struct DocId(u32);

/// A slice of these is hashed item by item, where a slice of `u16` is hashed as its bytes.
#[derive(Archive, Serialize, Deserialize, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rkyv(derive(PartialEq, Eq, PartialOrd, Ord, Hash))]
pub struct TermId(u16, PhantomData<u64>);

#[derive(Archive, Serialize, Deserialize, Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rkyv(derive(PartialEq, Eq, PartialOrd, Ord, Hash))]
#[repr(u8)]
pub enum Query {
    Phrase(Vec<TermId>) = 200,
    Near(TermId, u8) = 3,
    Document { id: DocId },
    Everything = 1,
}

#[derive(Archive, Serialize, Deserialize, Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[rkyv(derive(PartialEq, Eq, PartialOrd, Ord, Hash))]
pub enum Versioned {
    V1(u8),
}

#[derive(Archive, Serialize, Deserialize, Debug, PartialEq)]
pub struct Index {
    documents: HashSet<DocId>,
    pairs: HashSet<[TermId; 2]>,
    raw: HashSet<[u16; 3]>,
    queries: HashSet<Query>,
    sorted: BTreeSet<Query>,
    versions: HashSet<Versioned>,
    small: HashSet<smallvec::SmallVec<[u32; 2]>>,
    bounded: HashSet<arrayvec::ArrayVec<u16, 2>>,
    thin: HashSet<thin_vec::ThinVec<u64>>,
    tiny: HashSet<tinyvec::TinyVec<[u16; 2]>>,
    bytes: HashSet<bytes::Bytes>,
    boxed: HashSet<(Box<str>, Box<[NonZeroU16]>)>,
    nested: HashSet<Option<Option<Option<u8>>>>,
    results: HashSet<Result<u8, ()>>,
}

fn set<T, S: FromIterator<T>>(make: impl Fn(u8) -> T) -> S {
    (1..40).map(make).collect()
}

pub fn cases() -> Vec<Case> {
    let term = |i: u8| TermId(u16::from(i) * 300, PhantomData);
    let query = |i: u8| match i % 4 {
        0 => Query::Phrase(vec![term(i), term(1), term(2)]),
        1 => Query::Near(term(i), i),
        2 => Query::Document { id: DocId(i.into()) },
        _ => Query::Everything,
    };
    let index = Index {
        documents: set(|i| DocId(i.into())),
        pairs: set(|i| [term(i), term(3)]),
        raw: set(|i| [i.into(), 500, 1]),
        queries: set(query),
        sorted: set(query),
        versions: set(Versioned::V1),
        small: set(|i| [i.into(), 1, 2].into_iter().collect()),
        bounded: set(|i| [i.into(), 1].into()),
        thin: set(|i| [i.into(), 1].into()),
        tiny: set(|i| [i.into(), 1, 2].into_iter().collect()),
        bytes: set(|i| vec![i; i.into()].into()),
        boxed: set(|i| (i.to_string().into(), [NonZeroU16::MAX, NonZeroU16::MIN].into())),
        nested: set(|i| (i > 1).then_some((i > 2).then_some((i > 3).then_some(i)))),
        results: set(|i| if i > 1 { Ok(i) } else { Err(()) }),
    };
    vec![Case::equal("Index", index)]
}
