//! A `Vec<u8>` that the bincode crate fills and reads. Validation decodes it, so the verdicts on
//! damaged contents are bincode's own.

use std::marker::PhantomData;

use bincode::{DefaultOptions, Options};
use rkyv::{
    bytecheck::{CheckBytes, Verify},
    munge::munge,
    rancor::{Fallible, Source},
    ser::{Allocator, Writer},
    vec::{ArchivedVec, VecResolver},
    Archive, Deserialize, Place, Portable, Serialize,
};
use serde::de::DeserializeOwned;

#[derive(PartialEq, PartialOrd)]
pub struct Bincoded<T>(pub T);

impl<T: serde::Serialize> Bincoded<T> {
    fn encode(&self) -> Vec<u8> {
        DefaultOptions::new()
            .serialize(&self.0)
            .expect("a sample encodes")
    }
}

#[derive(Portable, CheckBytes)]
#[bytecheck(crate = rkyv::bytecheck, verify)]
#[repr(C)]
pub struct ArchivedBincoded<T> {
    bytes: ArchivedVec<u8>,
    value: PhantomData<T>,
}

impl<T: DeserializeOwned> ArchivedBincoded<T> {
    fn decode<E: Source>(&self) -> Result<T, E> {
        DefaultOptions::new()
            .deserialize(&self.bytes)
            .map_err(E::new)
    }
}

// SAFETY: the type has no invariant beyond those of its fields.
unsafe impl<T: DeserializeOwned, C: Fallible<Error: Source> + ?Sized> Verify<C>
    for ArchivedBincoded<T>
{
    fn verify(&self, _: &mut C) -> Result<(), C::Error> {
        self.decode().map(drop)
    }
}

impl<T: serde::Serialize> Archive for Bincoded<T> {
    type Archived = ArchivedBincoded<T>;
    type Resolver = VecResolver;

    fn resolve(&self, resolver: VecResolver, out: Place<Self::Archived>) {
        munge!(let ArchivedBincoded { bytes, value: _ } = out);
        ArchivedVec::resolve_from_len(self.encode().len(), resolver, bytes);
    }
}

impl<T: serde::Serialize, S: Fallible + Allocator + Writer + ?Sized> Serialize<S> for Bincoded<T> {
    fn serialize(&self, serializer: &mut S) -> Result<VecResolver, S::Error> {
        ArchivedVec::<u8>::serialize_from_slice(&self.encode(), serializer)
    }
}

impl<T: DeserializeOwned, D: Fallible<Error: Source> + ?Sized> Deserialize<Bincoded<T>, D>
    for ArchivedBincoded<T>
{
    fn deserialize(&self, _: &mut D) -> Result<Bincoded<T>, D::Error> {
        self.decode().map(Bincoded)
    }
}
