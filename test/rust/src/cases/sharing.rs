use std::{
    collections::BTreeMap,
    rc::{self, Rc},
    sync::{self, Arc},
};

use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{case, unordered_case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Author {
    name: String,
    born: u16,
}

#[derive(Archive, Serialize, Deserialize, PartialEq, PartialOrd)]
struct Nothing;

recursive! {
    struct Fork {
        id: u8,
        #[rkyv(omit_bounds)]
        branches: Vec<Rc<Fork>>,
    }
}

/// Weak pointers have no `==`, so these compare what they point to.
macro_rules! watched {
    ($name:ident, $strong:ty, $weak:ty) => {
        #[derive(Archive, Serialize, Deserialize)]
        struct $name {
            before: $weak,
            owner: $strong,
            after: $weak,
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                let seen = |it: &Self| (it.before.upgrade(), it.owner.clone(), it.after.upgrade());
                seen(self) == seen(other)
            }
        }

        impl $name {
            fn samples() -> [Self; 4] {
                [(false, false), (true, false), (false, true), (true, true)].map(
                    |(before, after)| {
                        let owner = <$strong>::new(author("Ada"));
                        let weak = |alive| {
                            if alive {
                                <$strong>::downgrade(&owner)
                            } else {
                                <$weak>::new()
                            }
                        };
                        Self {
                            before: weak(before),
                            after: weak(after),
                            owner,
                        }
                    },
                )
            }
        }
    };
}

watched!(WatchedRc, Rc<Author>, rc::Weak<Author>);
watched!(WatchedArc, Arc<Author>, sync::Weak<Author>);

fn author(name: &str) -> Author {
    Author {
        name: long(name),
        born: 1815,
    }
}

/// Each level points twice to the one below.
fn diamonds(id: u8) -> Fork {
    let below = id.checked_sub(1).map(|id| Rc::new(diamonds(id)));
    Fork {
        id,
        branches: below.map_or(vec![], |below| vec![below.clone(), below]),
    }
}

/// The first, the second, and the first again.
fn aba<P: Clone>(a: P, b: P) -> Vec<P> {
    vec![a.clone(), b, a]
}

pub fn cases() -> Vec<NamedCase> {
    let rc = |name| Rc::new(author(name));
    let ada = rc("Ada");
    let nothing = Rc::new(Nothing);
    let (one, word) = (Rc::new(1u8), Rc::<str>::from("word"));
    vec![
        case(
            "rc",
            [
                vec![],
                aba(rc("Ada"), rc("Bo")),
                aba(rc("Ada"), rc("Ada")),
                vec![rc("Ada"), rc("Ada"), rc("Ada")],
            ],
        ),
        case(
            "arc",
            [aba(Arc::new(author("Ada")), Arc::new(author("Bo")))],
        ),
        case("root", [rc("Ada"), rc("Bo")]),
        case("numbers", [aba(Rc::new(1u32), Rc::new(2))]),
        case(
            "floats",
            [
                aba(Rc::new(0.0f64), Rc::new(-0.0)),
                aba(Rc::new(f64::NAN), Rc::new(1.0)),
            ],
        ),
        case("strings", [aba(Rc::new(long("a")), Rc::new("b".into()))]),
        case(
            "str",
            [
                aba(Rc::<str>::from("é"), long("b").into()),
                aba("".into(), "a".into()),
            ],
        ),
        case(
            "slice",
            [
                aba(Arc::<[u16]>::from([1, 2, 3]), [4].into()),
                aba([].into(), [].into()),
            ],
        ),
        case(
            "slice-of-strings",
            [aba(
                Rc::<[String]>::from([long("a"), "b".into()]),
                [].into(),
            )],
        ),
        case("vec", [aba(Rc::new(vec![1u8, 2]), Rc::new(vec![]))]),
        case(
            "zero-sized",
            [
                vec![nothing.clone(), nothing.clone()],
                aba(nothing, Rc::new(Nothing)),
            ],
        ),
        case(
            "same-value-other-type",
            [(one.clone(), Rc::new(1u32), Arc::new(1u8), one)],
        ),
        case(
            "str-and-string",
            [(word.clone(), Rc::new(word.to_string()), word)],
        ),
        case(
            "optional",
            [(Some(ada.clone()), None::<Rc<Author>>, Box::new(ada.clone()))],
        ),
        case(
            "map-values",
            [(0u8..7)
                .map(|key| (key, ada.clone()))
                .collect::<BTreeMap<_, _>>()],
        ),
        case("diamonds", [0, 1, 4].map(diamonds)),
        unordered_case("weak-rc", WatchedRc::samples()),
        unordered_case("weak-arc", WatchedArc::samples()),
        case(
            "boxed-str",
            ["", "a", "é🦀", &long("a")].map(Box::<str>::from),
        ),
        case(
            "boxed-slice",
            [vec![], vec![1u32], vec![1, 2]].map(Vec::into_boxed_slice),
        ),
    ]
}
