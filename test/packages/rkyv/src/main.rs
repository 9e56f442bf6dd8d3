//! Validates and deserializes the archive on standard input, and writes it again to standard output.
#![deny(warnings)]

use std::error::Error;
use std::io::{stdin, stdout, Write};

use rkyv::rancor::BoxedError;
use rkyv::util::AlignedVec;

#[allow(dead_code)]
#[path = "../../dist/types.rs"]
mod types;

/// Without optimisation, each level of a syntax tree takes a large frame.
const STACK_SIZE: usize = 256 << 20;

fn relay() -> Result<(), Box<dyn Error + Send + Sync>> {
    let mut bytes = AlignedVec::<16>::new();
    bytes.extend_from_reader(&mut stdin())?;
    let value = rkyv::from_bytes::<types::Root, BoxedError>(&bytes)?;
    stdout().write_all(&rkyv::to_bytes::<BoxedError>(&value)?)?;
    Ok(stdout().flush()?)
}

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
    thread.spawn(relay)?.join().expect("the relay panicked")
}
