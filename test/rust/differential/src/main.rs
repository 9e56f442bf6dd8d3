//! Prints what rkyv and Rust's derives make of the values that ../../differential.test.ts generates.
#![deny(warnings)]

use std::cmp::Ordering;

#[allow(dead_code)]
#[path = "../../src/hash_order.rs"]
mod hash_order;

/// The standard library, with hash tables that are visited in insertion order. Each schema sees this
/// as `std`, so that what `zerive rust` prints needs no editing for the bytes to be repeatable.
pub mod ordered {
    pub use std::*;

    pub mod collections {
        pub use std::collections::{BTreeMap, BTreeSet};

        pub use crate::hash_order::{SmallMap as HashMap, SmallSet as HashSet};
    }
}

#[path = "../../target/schemas/mod.rs"]
pub mod schemas;

pub type Failure = rkyv::rancor::Failure;

/// A value lives as long as the program, so that a `Weak` to it is alive when it is written.
pub fn kept<T: Clone>(pointer: T) -> T {
    std::mem::forget(pointer.clone());
    pointer
}

/// An empty `AlignedVec` has no allocation, and its address is then not aligned.
pub fn aligned(bytes: &[u8]) -> rkyv::util::AlignedVec {
    let mut copy = rkyv::util::AlignedVec::with_capacity(bytes.len() + 1);
    copy.extend_from_slice(bytes);
    copy
}

pub fn print_bytes(seed: u32, bytes: &[u8]) {
    println!("{seed} bytes {}", bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
}

/// These two take the values' places, since a generic function would be compiled again for each schema.
pub fn print_equals(seed: u32, count: usize, equal: &dyn Fn(usize, usize) -> bool) {
    print_pairs(seed, "equals", count, &|a, b| if equal(a, b) { 'y' } else { 'n' });
}

pub fn print_compare(seed: u32, count: usize, order: &dyn Fn(usize, usize) -> Option<Ordering>) {
    print_pairs(seed, "compare", count, &|a, b| match order(a, b) {
        Some(Ordering::Less) => '<',
        Some(Ordering::Equal) => '=',
        Some(Ordering::Greater) => '>',
        None => '?',
    });
}

fn print_pairs(seed: u32, label: &str, count: usize, mark: &dyn Fn(usize, usize) -> char) {
    let marks: String = (0..count * count).map(|i| mark(i / count, i % count)).collect();
    println!("{seed} {label} {marks}");
}

fn main() {
    schemas::run();
}
