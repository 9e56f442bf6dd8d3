//! Each family has a twin of the same name in test/conformance/cases, with the same samples in the
//! same order.

/// rkyv's derived bounds never end on a recursive type, so they are spelled out.
macro_rules! recursive {
    ($($item:item)*) => {$(
        #[derive(rkyv::Archive, rkyv::Serialize, rkyv::Deserialize, PartialEq, PartialOrd)]
        #[rkyv(
            serialize_bounds(
                __S: rkyv::ser::Writer + rkyv::ser::Allocator + rkyv::ser::Sharing,
                __S::Error: rkyv::rancor::Source,
            ),
            deserialize_bounds(__D: rkyv::de::Pooling, __D::Error: rkyv::rancor::Source),
            bytecheck(bounds(
                __C: rkyv::validation::ArchiveContext + rkyv::validation::SharedContext,
                __C::Error: rkyv::rancor::Source,
            )),
        )]
        $item
    )*};
}

/// A case of a struct with one wrapped field, after a byte that shows its alignment.
macro_rules! wrapped {
    ($case:ident $name:literal, $wrapper:ty, $field:ty, $values:expr) => {{
        wrapped!(@$case #[derive(Archive, Serialize, Deserialize, PartialEq)]
            struct Holder {
                before: u8,
                #[rkyv(with = $wrapper)]
                value: $field,
            }
        );
        $case($name, $values.into_iter().map(|value| Holder { before: 1, value }))
    }};
    (@case $item:item) => { #[derive(PartialOrd)] $item };
    (@unordered_case $item:item) => { $item };
}

mod archive_options;
mod bincoded;
mod builtins;
mod collections;
mod enums;
mod formulas;
mod generics;
mod imports;
mod keys;
mod large;
mod marks;
mod niches;
mod options;
mod ordinary;
mod recursion;
mod scalars;
mod sequences;
mod sharing;
mod sizes;
mod strings;
mod structs;
mod unions;
mod wrappers;
mod zero_sized;

use crate::case::NamedCase;

pub type Family = (&'static str, Vec<NamedCase>);

pub fn families() -> Vec<Family> {
    vec![
        ("archive-options", archive_options::cases()),
        ("bincoded", bincoded::cases()),
        ("builtins", builtins::cases()),
        ("collections", collections::cases()),
        ("enums", enums::cases()),
        ("formulas", formulas::cases()),
        ("generics", generics::cases()),
        ("imports", imports::cases()),
        ("keys", keys::cases()),
        ("large", large::cases()),
        ("marks", marks::cases()),
        ("niches", niches::cases()),
        ("options", options::cases()),
        ("ordinary", ordinary::cases()),
        ("recursion", recursion::cases()),
        ("scalars", scalars::cases()),
        ("sequences", sequences::cases()),
        ("sharing", sharing::cases()),
        ("sizes", sizes::cases()),
        ("strings", strings::cases()),
        ("structs", structs::cases()),
        ("unions", unions::cases()),
        ("wrappers", wrappers::cases()),
        ("zero-sized", zero_sized::cases()),
    ]
}

/// A string that is too long to be stored inline.
fn long(text: &str) -> String {
    format!("{text} out of line")
}
