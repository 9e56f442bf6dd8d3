//! Each family has a twin of the same name in test/conformance/cases, with the same samples in the
//! same order.

/// rkyv's derived bounds never end on a recursive type, so they are spelled out.
macro_rules! recursive {
    ($($item:item)*) => {$(
        #[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize, PartialEq, PartialOrd)]
        #[rkyv(
            serialize_bounds(
                __S: rkyv::ser::Writer + rkyv::ser::Allocator,
                __S::Error: rkyv::rancor::Source,
            ),
            deserialize_bounds(__D::Error: rkyv::rancor::Source),
            bytecheck(bounds(
                __C: rkyv::validation::ArchiveContext,
                __C::Error: rkyv::rancor::Source,
            )),
        )]
        $item
    )*};
}

mod enums;
mod imports;
mod large;
mod options;
mod recursion;
mod scalars;
mod sequences;
mod strings;
mod structs;
mod zero_sized;

use crate::case::NamedCase;

pub type Family = (&'static str, Vec<NamedCase>);

pub fn families() -> Vec<Family> {
    vec![
        ("enums", enums::cases()),
        ("imports", imports::cases()),
        ("large", large::cases()),
        ("options", options::cases()),
        ("recursion", recursion::cases()),
        ("scalars", scalars::cases()),
        ("sequences", sequences::cases()),
        ("strings", strings::cases()),
        ("structs", structs::cases()),
        ("zero-sized", zero_sized::cases()),
    ]
}

/// A string that is too long to be stored inline.
fn long(text: &str) -> String {
    format!("{text} out of line")
}
