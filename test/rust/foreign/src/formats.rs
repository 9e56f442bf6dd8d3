//! The twins of test/commands/fixtures/formats.ts.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    num::NonZeroU16,
    rc::{Rc, Weak},
    time::Duration,
};

use indexmap::IndexMap;
use rkyv::{with::Niche, Archive, Serialize};

use crate::InOrder;

#[derive(Archive, Serialize)]
enum Mode {
    Calm,
    Harsh,
}

#[derive(Archive, Serialize)]
struct Save {
    level: u8,
    gold: u32,
    hero: String,
    mode: Mode,
}

#[derive(Archive, Serialize)]
struct Reading {
    sensor: u8,
    samples: Vec<u32>,
    valid: bool,
    time: u64,
}

#[derive(Archive, Serialize)]
enum Shape {
    Dot,
    Circle { radius: f64 },
    Label { size: u8, text: String },
}

/// rustc moves these fields by their sizes and niches, unless rkyv 0.7 is `strict`.
#[derive(Archive, Serialize)]
struct Shuffled {
    mark: u8,
    code: [u8; 4],
    wide: u16,
    lit: bool,
    save: Save,
    letter: char,
    name: String,
    limit: Option<u16>,
    port: NonZeroU16,
}

#[derive(Archive, Serialize)]
struct Kinds {
    flag: bool,
    huge: u128,
    count: usize,
    wait: Duration,
    shapes: Vec<Shape>,
    nothing: Vec<u64>,
    note: Option<Box<str>>,
    #[cfg_attr(feature = "v7", with(Niche))]
    #[cfg_attr(feature = "v8", rkyv(with = Niche))]
    absent: Option<Box<u32>>,
    #[cfg_attr(feature = "v7", with(Niche))]
    #[cfg_attr(feature = "v8", rkyv(with = Niche))]
    present: Option<Box<u32>>,
    shared: Vec<Rc<u16>>,
    watchers: Vec<Weak<u16>>,
}

#[derive(Archive, Serialize)]
struct Maps {
    hashed: HashMap<String, u8, InOrder>,
    set: HashSet<u16, InOrder>,
    empty: HashMap<u8, u64, InOrder>,
    indexed: IndexMap<u8, String, InOrder>,
    sorted: BTreeMap<u8, u32>,
    bare: BTreeMap<u8, u8>,
}

#[derive(Archive, Serialize)]
struct Person {
    id: u32,
    name: String,
}

const LONG: &str = "a text that is too long to lie inline";

fn save(level: u8, hero: &str, mode: Mode) -> Save {
    Save {
        level,
        gold: 250,
        hero: hero.into(),
        mode,
    }
}

pub fn small() {
    emit!("Save", save(3, "Ada the Bold, of Wren", Mode::Harsh));
    emit!(
        "Saves",
        vec![
            save(1, "Al", Mode::Calm),
            save(2, LONG, Mode::Harsh),
            save(3, "", Mode::Calm)
        ]
    );
    emit!(
        "Reading",
        Reading {
            sensor: 9,
            samples: vec![70_000, 2, 3],
            valid: true,
            time: 1 << 40
        }
    );
    emit!(
        "Short",
        Person {
            id: 7,
            name: "Ada".into()
        }
    );
    emit!(
        "Long",
        Person {
            id: 7,
            name: "Ada Lovelace".into()
        }
    );
    emit!(
        "Shuffled",
        Shuffled {
            mark: 200,
            code: [201, 202, 203, 204],
            wide: 0xcdce,
            lit: true,
            save: save(210, "Bo", Mode::Harsh),
            letter: 'é',
            name: LONG.into(),
            limit: Some(0xdadb),
            port: NonZeroU16::new(0xdcdd).unwrap(),
        }
    );
    // With `strict`, 0.7 has no tuples.
    #[cfg(not(feature = "strict"))]
    emit!(
        "Tuple",
        (210u8, String::from(LONG), 0xd7d8u16, true, 0xd3d4_d5d6u32)
    );
    let target = Rc::new(0x1234);
    emit!(
        "Kinds",
        Kinds {
            flag: true,
            huge: u128::MAX - 1,
            count: 300,
            wait: Duration::new(5, 999_999_999),
            shapes: vec![
                Shape::Dot,
                Shape::Circle { radius: 0.1 },
                Shape::Label {
                    size: 9,
                    text: LONG.into()
                }
            ],
            nothing: vec![],
            note: Some("boxed".into()),
            absent: None,
            present: Some(Box::new(77)),
            shared: vec![target.clone(), target.clone()],
            watchers: vec![Rc::downgrade(&target), Weak::new()],
        }
    );
    emit!(
        "Maps",
        Maps {
            hashed: [("a", 1), (LONG, 2), ("ü", 3)]
                .into_iter()
                .map(|(k, v)| (k.into(), v))
                .collect(),
            set: [300, 400].into_iter().collect(),
            empty: HashMap::default(),
            indexed: [(9, "nine".into()), (2, LONG.into())].into_iter().collect(),
            sorted: (1..8).map(|key| (key, 1000 * u32::from(key))).collect(),
            bare: BTreeMap::new(),
        }
    );
}

/// Trees with inner nodes, which in 0.7 takes more than 4 KB.
pub fn large() {
    let names = |count: u16| (0..count).map(|i| (format!("the name of number {i}"), i));
    emit!("Tree", names(400).collect::<BTreeMap<_, _>>());
    emit!(
        "WideTree",
        (0..900)
            .map(|i: u16| (i, u64::from(i)))
            .collect::<BTreeMap<_, _>>()
    );
    emit!("Table", names(400).collect::<HashMap<_, _>>());
}
