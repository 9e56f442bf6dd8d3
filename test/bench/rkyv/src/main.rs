//! Usage: rkyv-bench SHAPE LENGTH OPERATIONS FIELD,SCAN,LOOKUP KEYS
//!
//! Reads an archive of LENGTH bytes from its input, and then behaves as harness/worker.ts does. FIELD, SCAN
//! and LOOKUP are the right answers to those operations.

mod queries;
mod shapes;
mod timing;

use queries::Records;
use rkyv::api::high::{to_bytes_in, HighDeserializer, HighSerializer, HighValidator};
use rkyv::bytecheck::CheckBytes;
use rkyv::rancor::Failure;
use rkyv::ser::allocator::ArenaHandle;
use rkyv::util::AlignedVec;
use rkyv::{access, access_unchecked, from_bytes, Archive, Deserialize, Portable, Serialize};
use shapes::*;
use std::hint::black_box;
use std::io::{stdin, Read};
use timing::{sampler, Sampler};

/// `read` gives the operations that are particular to the shape.
fn serve<'a, T>(bytes: &'a [u8], operations: &str, read: impl Fn(&str) -> Option<Sampler<'a>>)
where
    T: Archive
        + PartialEq
        + for<'b> Serialize<HighSerializer<AlignedVec, ArenaHandle<'b>, Failure>>,
    T::Archived:
        for<'b> CheckBytes<HighValidator<'b, Failure>> + Deserialize<T, HighDeserializer<Failure>>,
{
    let decode = |bytes: &[u8]| from_bytes::<T, Failure>(black_box(bytes)).unwrap();
    let value = decode(bytes);
    // Starting with room for the result stands for the scratch buffer that the JavaScript libraries keep.
    let encode = || {
        to_bytes_in::<_, Failure>(black_box(&value), AlignedVec::with_capacity(bytes.len()))
            .unwrap()
    };
    let validate = || access::<T::Archived, Failure>(black_box(bytes)).is_ok();
    let prepare = |name| match name {
        "encode" => Some(sampler(encode, |written| decode(&written) == value)),
        "decode" => Some(sampler(|| decode(bytes), |decoded| decoded == value)),
        "validate" => Some(sampler(validate, |valid| valid)),
        _ => read(name),
    };
    let (names, mut samplers): (Vec<_>, Vec<_>) = operations
        .split(',')
        .filter_map(|name| Some((name, prepare(name)?)))
        .unzip();
    println!(
        r#"{{"encodedSize":{},"operations":{names:?}}}"#,
        encode().len()
    );
    for line in stdin().lines() {
        let line = line.unwrap();
        let index = names
            .iter()
            .position(|name| *name == line)
            .expect("an operation that was offered");
        println!("{}", samplers[index]());
    }
}

fn open<A: Portable>(bytes: &[u8]) -> &A {
    // SAFETY: `serve` has validated these bytes as this type before any operation runs.
    unsafe { access_unchecked(black_box(bytes)) }
}

fn read_records<'a, A>(bytes: &'a [u8], name: &str, field: f64, scan: f64) -> Option<Sampler<'a>>
where
    A: Records + Portable + for<'b> CheckBytes<HighValidator<'b, Failure>>,
{
    let checked_field = move || access::<A, Failure>(black_box(bytes)).unwrap().field();
    match name {
        "field" => Some(sampler(
            move || open::<A>(bytes).field(),
            |answer| answer == field,
        )),
        "scan" => Some(sampler(
            move || open::<A>(bytes).scan(),
            |answer| answer == scan,
        )),
        "checked-field" => Some(sampler(checked_field, |answer| answer == field)),
        _ => None,
    }
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [shape, length, operations, answers, keys] = &args[..] else {
        panic!("expected five arguments");
    };
    let answers: Vec<f64> = answers
        .split(',')
        .map(|answer| answer.parse().unwrap())
        .collect();
    let [field, scan, lookup] = answers[..] else {
        panic!("expected three answers");
    };
    let keys: Vec<&str> = keys.split(',').collect();
    let mut archive = AlignedVec::<16>::new();
    archive.resize(length.parse().unwrap(), 0);
    stdin().read_exact(&mut archive).unwrap();
    let bytes = &archive[..];

    match shape.as_str() {
        "log" => serve::<Log>(bytes, operations, |name| {
            read_records::<ArchivedLog>(bytes, name, field, scan)
        }),
        "save" => serve::<Save>(bytes, operations, |name| {
            read_records::<ArchivedSave>(bytes, name, field, scan)
        }),
        "mesh" => serve::<Mesh>(bytes, operations, |name| {
            read_records::<ArchivedMesh>(bytes, name, field, scan)
        }),
        "message" => serve::<Message>(bytes, operations, |name| {
            read_records::<ArchivedMessage>(bytes, name, field, scan)
        }),
        "dictionary" => serve::<Dictionary>(bytes, operations, |name| {
            (name == "lookup")
                .then(|| sampler(|| queries::lookup(open(bytes), &keys), |sum| sum == lookup))
        }),
        _ => println!(r#"{{"operations":[]}}"#),
    }
}
