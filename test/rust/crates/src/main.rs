//! `write` prints an archive of each case, and `read` checks those that ../../from-rust.test.ts wrote again.
#![allow(dead_code)]

use std::fmt::Debug;

use rkyv::api::high::{HighDeserializer, HighSerializer, HighValidator};
use rkyv::{bytecheck::CheckBytes, rancor::Error, ser::allocator::ArenaHandle, util::AlignedVec};

mod compiler;
mod game;
mod keys;
mod storage;
mod telemetry;

pub struct Case {
    /// The name of its type in TypeScript.
    name: &'static str,
    bytes: AlignedVec,
    check: Box<dyn Fn(&[u8])>,
}

impl Case {
    /// Its archive must come back with the same bytes.
    pub fn exact<T>(name: &'static str, value: T) -> Self
    where
        T: for<'a> rkyv::Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Error>>,
    {
        let bytes = rkyv::to_bytes::<Error>(&value).unwrap();
        let expected = bytes.to_vec();
        Self { name, bytes, check: Box::new(move |found| assert_eq!(found, expected, "{name}")) }
    }

    /// For a value with hash tables, whose bytes depend on the order of their entries.
    pub fn equal<T>(name: &'static str, value: T) -> Self
    where
        T: for<'a> rkyv::Serialize<HighSerializer<AlignedVec, ArenaHandle<'a>, Error>>
            + PartialEq
            + Debug
            + 'static,
        T::Archived:
            for<'a> CheckBytes<HighValidator<'a, Error>> + rkyv::Deserialize<T, HighDeserializer<Error>>,
    {
        let bytes = rkyv::to_bytes::<Error>(&value).unwrap();
        let check =
            move |found: &[u8]| assert_eq!(rkyv::from_bytes::<T, Error>(found).unwrap(), value, "{name}");
        Self { name, bytes, check: Box::new(check) }
    }
}

fn main() {
    let groups = [compiler::cases(), game::cases(), keys::cases(), storage::cases(), telemetry::cases()];
    let cases: Vec<Case> = groups.into_iter().flatten().collect();
    if std::env::args().nth(1).as_deref() == Some("write") {
        for Case { name, bytes, .. } in &cases {
            println!("{name} {}", bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
        }
        return;
    }
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let Some((name, hex)) = line.split_once(' ') else { panic!("expected a name and an archive") };
        let mut bytes = AlignedVec::<16>::with_capacity(1);
        (0..hex.len())
            .step_by(2)
            .for_each(|at| bytes.push(u8::from_str_radix(&hex[at..at + 2], 16).unwrap()));
        (cases.iter().find(|case| case.name == name).unwrap().check)(&bytes);
        println!("{name}");
    }
}
