//! | command           | prints                                                          |
//! |-------------------|-----------------------------------------------------------------|
//! | `formats`         | `NAME HEX` for each sample, in the format of this build         |
//! | `large`           | the same for samples that are too large to commit               |
//! | `keys`            | the same for maps with a hasher or an order of their own        |
//! | `finds HEX`       | the keys of a `nameTree` that rkyv's own search finds           |

#[cfg(feature = "v7")]
extern crate indexmap1 as indexmap;
#[cfg(feature = "v7")]
extern crate rkyv7 as rkyv;
#[cfg(feature = "v8")]
extern crate rkyv8 as rkyv;

use std::{
    env,
    hash::{BuildHasherDefault, Hasher},
};

macro_rules! emit {
    ($name:expr, $value:expr) => {{
        #[cfg(feature = "v7")]
        let bytes = rkyv::to_bytes::<_, 256>(&$value).unwrap();
        #[cfg(feature = "v8")]
        let bytes = rkyv::to_bytes::<rkyv::rancor::Error>(&$value).unwrap();
        println!("{} {}", $name, hex::encode(&bytes[..]));
    }};
}

mod formats;
#[cfg(feature = "v8")]
mod keys;

/// With one hash for all keys, a small standard table is visited in the same order on every run.
#[derive(Default)]
pub struct OneHash;

impl Hasher for OneHash {
    fn finish(&self) -> u64 {
        0
    }

    fn write(&mut self, _: &[u8]) {}
}

pub type InOrder = BuildHasherDefault<OneHash>;

fn main() {
    let args: Vec<String> = env::args().skip(1).collect();
    match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["formats"] => formats::small(),
        ["large"] => formats::large(),
        #[cfg(feature = "v8")]
        ["keys"] => keys::samples(),
        #[cfg(feature = "v8")]
        ["finds", archive] => keys::finds(&hex::decode(archive).unwrap()),
        _ => panic!("usage: rkyv-foreign formats | large | keys | finds HEX"),
    }
}
