use super::long;
use crate::case::{case, NamedCase};

recursive! {
    struct Link {
        value: u16,
        #[rkyv(omit_bounds)]
        next: Option<Box<Link>>,
    }

    struct Tree {
        name: String,
        #[rkyv(omit_bounds)]
        children: Vec<Tree>,
    }

    enum Expression {
        Number(f64),
        Negate(#[rkyv(omit_bounds)] Box<Expression>),
        Add(
            #[rkyv(omit_bounds)] Box<Expression>,
            #[rkyv(omit_bounds)] Box<Expression>,
        ),
    }

    struct Folder {
        #[rkyv(omit_bounds)]
        entries: Vec<Entry>,
    }

    struct Entry {
        name: String,
        folder: Option<Folder>,
    }
}

/// Counts down to zero through `boxes` nested boxes.
fn chain(boxes: u16) -> Link {
    Link {
        value: boxes,
        next: boxes.checked_sub(1).map(|rest| Box::new(chain(rest))),
    }
}

fn tree(name: &str, children: Vec<Tree>) -> Tree {
    Tree {
        name: name.into(),
        children,
    }
}

fn full_tree(height: u8) -> Tree {
    let children = (0..height).map(full_tree).collect();
    tree(&long(&height.to_string()), children)
}

pub fn cases() -> Vec<NamedCase> {
    use Expression::*;
    let sum = |right| {
        Add(
            Box::new(Negate(Box::new(Number(1.0)))),
            Box::new(Number(right)),
        )
    };
    let entry = |name: &str, entries: Option<Vec<Entry>>| Entry {
        name: name.into(),
        folder: entries.map(|entries| Folder { entries }),
    };
    vec![
        case("list", [0, 1, 3].map(chain)),
        case("list-at-default-depth", [chain(1000)]),
        case(
            "tree",
            [
                tree("root", vec![]),
                tree("root", vec![tree("leaf", vec![])]),
                full_tree(3),
                full_tree(10),
            ],
        ),
        case(
            "expression",
            [Number(1.0), sum(2.0), sum(3.0), sum(f64::NAN)],
        ),
        case(
            "mutual",
            [
                Folder { entries: vec![] },
                Folder {
                    entries: vec![
                        entry(
                            &long("src"),
                            Some(vec![entry("a.ts", None), entry("empty", Some(vec![]))]),
                        ),
                        entry(&long("notes"), None),
                    ],
                },
            ],
        ),
    ]
}
