//! A storage engine's records: wrappers, borrowed data, niches, and types that are archived as others.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::num::{NonZeroU8, NonZeroU32};
use std::path::PathBuf;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex, RwLock, atomic};
use std::time::{Duration, SystemTime};

use rkyv::niche::niching::{NaN, Niching, Zero};
use rkyv::{Archive, Place, Serialize, primitive::ArchivedU16, with::*};

use crate::Case;

#[derive(Archive, Serialize)]
pub struct Record<'a> {
    #[rkyv(with = InlineAsBox)]
    table: &'a str,
    #[rkyv(with = InlineAsBox)]
    row: &'a [u16],
    #[rkyv(with = Inline)]
    version: &'a u32,
    #[rkyv(with = AsOwned)]
    note: Cow<'a, str>,
    #[rkyv(with = AsOwned)]
    blob: Cow<'a, [u8]>,
    #[rkyv(with = AsString)]
    path: PathBuf,
    #[rkyv(with = AsBox)]
    owner: String,
    #[rkyv(with = Map<AsUnixTime>)]
    expires: Option<SystemTime>,
    #[rkyv(with = Map<Map<AsBox>>)]
    parts: Vec<Option<u8>>,
    #[rkyv(with = AsVec)]
    columns: BTreeMap<String, u64>,
    #[rkyv(with = AsVec)]
    folded: BTreeSet<Folded>,
    #[rkyv(with = Skip)]
    file: Option<std::fs::File>,
    #[rkyv(with = Lock)]
    readers: Mutex<u8>,
    #[rkyv(with = Lock)]
    writers: RwLock<u16>,
    #[rkyv(with = Unsafe)]
    dirty: Cell<bool>,
    #[rkyv(with = AtomicLoad<Relaxed>)]
    hits: atomic::AtomicU64,
    #[rkyv(with = Unshare)]
    schema: Arc<u32>,
    #[rkyv(with = SpanDef)]
    span: foreign::Span,
    header: Header,
    flags: Flags,
    shared: (Rc<str>, Rc<u32>, Weak<u32>, Option<Weak<u32>>, Option<Weak<u32>>),
}

/// Ordered without regard to case.
#[derive(Archive, Serialize, PartialEq, Eq)]
pub struct Folded(String);

impl PartialOrd for Folded {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Folded {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.to_lowercase().cmp(&other.0.to_lowercase())
    }
}

mod foreign {
    pub struct Span {
        pub start: u8,
        pub end: u32,
    }
}

#[derive(Archive, Serialize)]
#[rkyv(remote = foreign::Span)]
struct SpanDef {
    end: u32,
    start: u8,
}

#[derive(Archive, Serialize)]
struct DiskHeader {
    length: u32,
    level: u8,
}

#[derive(Archive, Serialize)]
#[rkyv(as = ArchivedDiskHeader)]
struct Header {
    level: u8,
    length: u32,
}

#[derive(Archive, Serialize, rkyv::Portable)]
#[rkyv(as = Self)]
#[repr(transparent)]
struct Flags(u8);

const NO_PAGE: u16 = u16::MAX - 1;

struct NoPage;

impl Niching<ArchivedU16> for NoPage {
    unsafe fn is_niched(niched: *const ArchivedU16) -> bool {
        unsafe { *niched == NO_PAGE }
    }

    fn resolve_niched(out: Place<ArchivedU16>) {
        out.write(NO_PAGE.into());
    }
}

#[derive(Archive, Serialize)]
struct Extent {
    sealed: bool,
    #[rkyv(niche = NaN)]
    fill: f32,
    #[rkyv(niche = Zero, niche)]
    pages: NonZeroU32,
}

#[derive(Archive, Serialize)]
struct Epoch(#[rkyv(niche)] NonZeroU8);

#[derive(Archive, Serialize)]
enum Pointer {
    Inline(bool),
    Page(u8, #[rkyv(niche)] NonZeroU32),
}

#[derive(Archive, Serialize)]
pub struct Links {
    #[rkyv(with = Niche)]
    next: Option<Box<str>>,
    #[rkyv(with = Niche)]
    count: Option<NonZeroU32>,
    #[rkyv(with = NicheInto<NoPage>)]
    page: Option<u16>,
    #[rkyv(with = MapNiche<AsBox>)]
    size: Option<u64>,
    #[rkyv(with = DefaultNiche)]
    extent: Option<Extent>,
    #[rkyv(with = NicheInto<NaN>)]
    spare: Option<Extent>,
    #[rkyv(with = DefaultNiche)]
    epoch: Option<Epoch>,
    #[rkyv(with = DefaultNiche)]
    pointer: Option<Pointer>,
    #[rkyv(with = Map<Niche>)]
    maybe: Option<Option<NonZeroU8>>,
}

pub type Chain = Vec<Links>;

fn links(present: bool) -> Links {
    let extent = || present.then_some(Extent { sealed: true, fill: 0.5, pages: NonZeroU32::MIN });
    Links {
        next: present.then(|| "next".into()),
        count: present.then_some(NonZeroU32::MAX),
        page: present.then_some(u16::MAX),
        size: present.then_some(8),
        extent: extent(),
        spare: extent(),
        epoch: present.then_some(Epoch(NonZeroU8::MIN)),
        pointer: present.then_some(Pointer::Inline(false)),
        maybe: present.then_some(None),
    }
}

pub fn cases() -> Vec<Case> {
    let shared = Rc::new(5);
    let record = Record {
        table: "users",
        row: &[1, 2],
        version: &3,
        note: "a borrowed note".into(),
        blob: vec![4].into(),
        path: "/var/db".into(),
        owner: "root".into(),
        expires: Some(SystemTime::UNIX_EPOCH + Duration::from_millis(1500)),
        parts: vec![Some(6), None],
        columns: [("id".into(), 7)].into(),
        folded: ["a", "B"].map(|text| Folded(text.into())).into(),
        file: None,
        readers: Mutex::new(8),
        writers: RwLock::new(9),
        dirty: Cell::new(true),
        hits: 10.into(),
        schema: Arc::new(11),
        span: foreign::Span { start: 12, end: 13 },
        header: Header { level: 14, length: 15 },
        flags: Flags(16),
        shared: ("text".into(), shared.clone(), Rc::downgrade(&shared), Some(Weak::new()), None),
    };
    vec![Case::exact("Record", record), Case::exact("Chain", vec![links(true), links(false)])]
}
