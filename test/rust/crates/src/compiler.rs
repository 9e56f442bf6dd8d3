//! A compiler's cache: recursive trees, and names that Rust's prelude, TypeScript and Zerive also have.

use rkyv::{Archive, Serialize};

use self::prelude::*;
use crate::Case;

mod prelude {
    pub use super::text::String;

    #[derive(rkyv::Archive, rkyv::Serialize)]
    pub enum Option<T> {
        Some(T),
        None,
    }

    #[derive(rkyv::Archive, rkyv::Serialize)]
    pub struct Duration {
        pub ticks: u16,
    }

    /// Private, so the glob does not bring it in.
    struct Vec;
}

mod text {
    /// An index into the table of strings.
    #[derive(rkyv::Archive, rkyv::Serialize)]
    pub struct String(pub u32);
}

pub mod v1 {
    #[derive(rkyv::Archive, rkyv::Serialize)]
    pub struct Config(pub u8);
}

pub mod v2 {
    #[derive(rkyv::Archive, rkyv::Serialize)]
    pub struct Config {
        pub old: super::v1::Config,
        pub level: u32,
    }
}

type Result<T> = std::result::Result<T, Error>;

#[derive(Archive, Serialize)]
pub struct Error {
    constructor: u8,
    __proto__: u16,
    r#in: std::time::Duration,
}

#[derive(Archive, Serialize)]
#[repr(u8)]
pub enum Symbol {
    Object = 4,
    Array,
}

#[derive(Archive, Serialize)]
pub struct Map(std::collections::BTreeMap<u8, Symbol>, std::collections::HashMap<u8, u8>);

#[derive(Archive, Serialize)]
#[rkyv(serialize_bounds(__S: rkyv::ser::Writer + rkyv::ser::Allocator, __S::Error: rkyv::rancor::Source))]
#[rkyv(bytecheck(bounds(__C: rkyv::validation::ArchiveContext, __C::Error: rkyv::rancor::Source)))]
pub enum Expr<L> {
    Literal(L),
    Negate(#[rkyv(omit_bounds)] Box<Self>),
    Call {
        callee: String,
        #[rkyv(omit_bounds)]
        args: Vec<Expr<L>>,
    },
}

#[derive(Archive, Serialize)]
#[rkyv(serialize_bounds(__S: rkyv::ser::Writer))]
#[rkyv(bytecheck(bounds(__C: rkyv::validation::ArchiveContext, __C::Error: rkyv::rancor::Source)))]
pub struct Depth(#[rkyv(omit_bounds)] std::option::Option<Box<Depth>>);

#[derive(Archive, Serialize)]
pub struct Unit {
    name: String,
    entry: Option<u8>,
    took: Duration,
    config: v2::Config,
    status: Result<()>,
    tables: Map,
    body: Expr<i64>,
    depth: Depth,
}

pub fn cases() -> Vec<Case> {
    let unit = Unit {
        name: String(1),
        entry: Option::Some(2),
        took: Duration { ticks: 3 },
        config: v2::Config { old: v1::Config(4), level: 5 },
        status: Err(Error { constructor: 6, __proto__: 7, r#in: std::time::Duration::from_secs(8) }),
        tables: Map([(9, Symbol::Array)].into(), [(10, 11)].into()),
        body: Expr::Call { callee: String(12), args: vec![Expr::Negate(Box::new(Expr::Literal(13)))] },
        depth: Depth(Some(Box::new(Depth(None)))),
    };
    vec![Case::exact("Unit", unit)]
}
