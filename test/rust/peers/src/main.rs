//! `codec PREFIX` answers framed messages on loopback. `pack DIR OUT` writes a pack, and
//! `respond PACK ENCODINGS PATH...` answers from one.

mod codec;
mod pack;

use std::{env, error::Error};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let args: Vec<String> = env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match args[..] {
        ["codec", prefix] => codec::serve(prefix),
        ["pack", directory, output] => pack::write(directory, output),
        ["respond", file, encodings, ref paths @ ..] => pack::answer(file, encodings, paths),
        _ => Err("usage: rkyv-peers codec PREFIX | pack DIR OUT | respond PACK ENCODINGS PATH...".into()),
    }
}
