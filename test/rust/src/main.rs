//! `fixtures DIR` writes one fixture file per family; `answer` replies to requests on stdin.

mod bincoded;
mod case;
mod cases;
mod fixtures;
mod hash_order;
mod lookup;
mod requests;

use std::{env, io, path::Path};

fn main() -> io::Result<()> {
    let args: Vec<String> = env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match args[..] {
        ["fixtures", directory] => fixtures::write(&cases::families(), Path::new(directory)),
        ["answer"] => requests::answer_all(&cases::families()),
        _ => Err(io::Error::other("usage: rkyv-oracle fixtures DIR | answer")),
    }
}
