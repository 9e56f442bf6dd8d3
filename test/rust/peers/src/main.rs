//! `codec PREFIX` answers framed messages on loopback.

mod codec;

use std::{env, error::Error};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let args: Vec<String> = env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match args[..] {
        ["codec", prefix] => codec::serve(prefix),
        _ => Err("usage: rkyv-peers codec PREFIX".into()),
    }
}
