//! `warehouse write FILE` stores the stock, and `warehouse read FILE` prints an order.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use rkyv::{rancor, util::AlignedVec, with::AsUnixTime, Archive, Serialize};

#[derive(Archive, Serialize)]
enum Unit {
    Piece,
    Metre,
}

#[derive(Archive, Serialize)]
struct Item {
    count: u32,
    /// Below this, more are ordered.
    minimum: u32,
    unit: Unit,
}

#[derive(Archive, Serialize)]
struct Stock {
    site: String,
    #[rkyv(with = AsUnixTime)]
    counted: SystemTime,
    items: BTreeMap<String, Item>,
}

#[derive(Archive)]
pub struct Order {
    pub site: String,
    pub amounts: HashMap<String, u32>,
}

fn stock() -> Stock {
    let items = [
        ("bolt M6", 120, 100, Unit::Piece),
        ("bolt M8", 35, 100, Unit::Piece),
        ("câble 2.5 mm²", 8, 50, Unit::Metre),
    ];
    Stock {
        site: "Tromsø harbour".into(),
        counted: SystemTime::UNIX_EPOCH + Duration::from_secs(1_700_000_000),
        items: items
            .into_iter()
            .map(|(name, count, minimum, unit)| (name.into(), Item { count, minimum, unit }))
            .collect(),
    }
}

fn print_order(path: &str) -> Result<(), Box<dyn Error>> {
    // rkyv needs its bytes aligned in memory, which a `Vec<u8>` does not promise.
    let mut bytes = AlignedVec::<16>::new();
    bytes.extend_from_reader(&mut File::open(path)?)?;
    let order = rkyv::access::<ArchivedOrder, rancor::Error>(&bytes)?;

    println!("Order for {}", order.site);
    for name in stock().items.keys() {
        if let Some(amount) = order.amounts.get(name.as_str()) {
            println!("{amount} of {name}");
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [verb, path] if verb == "write" => Ok(fs::write(path, rkyv::to_bytes::<rancor::Error>(&stock())?)?),
        [verb, path] if verb == "read" => print_order(path),
        _ => Err("usage: warehouse write|read FILE".into()),
    }
}
