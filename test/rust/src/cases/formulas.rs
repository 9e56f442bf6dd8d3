//! Rust has only the formulas. The twin writes and reads them through classes of other shapes.

use std::{collections::BTreeMap, rc::Rc};

use rkyv::{Archive, Deserialize, Serialize};

use super::long;
use crate::case::{unordered_case, NamedCase};

#[derive(Archive, Serialize, Deserialize, PartialEq)]
struct Item {
    code: u16,
    label: String,
    price: i32,
    stock: Option<u32>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
struct Shop {
    open: bool,
    items: Vec<Item>,
    shelves: BTreeMap<u8, Item>,
    offers: Vec<Rc<Item>>,
}

#[derive(Archive, Serialize, Deserialize, PartialEq)]
enum Order {
    Buy { code: u16, count: u8 },
    Ask { text: String },
}

recursive! {
    struct Chain {
        value: i16,
        #[rkyv(omit_bounds)]
        next: Option<Box<Chain>>,
    }
}

fn item(code: u16, stock: Option<u32>) -> Item {
    Item {
        code,
        label: long("tea"),
        price: -250,
        stock,
    }
}

pub fn cases() -> Vec<NamedCase> {
    let items = || [item(1, None), item(65_535, Some(7))];
    let offer = Rc::new(item(3, None));
    let shop = Shop {
        open: true,
        items: items().into(),
        shelves: BTreeMap::from([(9, item(2, Some(0)))]),
        offers: vec![offer.clone(), offer],
    };
    let orders = [
        Order::Buy {
            code: 300,
            count: 2,
        },
        Order::Ask { text: long("a") },
    ];
    let chain = |value, next| Chain { value, next };
    vec![
        unordered_case("formula", items()),
        unordered_case("class", items()),
        unordered_case("chosen-for-a-field", [Vec::from(items())]),
        unordered_case("nested", [shop]),
        unordered_case("variants", orders),
        unordered_case(
            "generic-and-recursive",
            [chain(1, Some(Box::new(chain(-2, None))))],
        ),
    ]
}
