import {
  Archive,
  AsFormula,
  defineWrapper,
  derive,
  Deserialize,
  Each,
  Formula,
  Serialize,
  With,
} from 'zerive'
import type { Box, BTreeMap, i16, i32, Rc, u8, u16, u32 } from 'zerive'
import * as any from '../arbitraries.js'
import { caseOf, long, type Family } from '../case.js'

@Formula
class ItemF {
  constructor(
    public code: u16,
    public label: string,
    public price: i32,
    public stock: u32 | null,
  ) {}
}

interface ShopF {
  open: boolean
  items: ItemF[]
  shelves: BTreeMap<u8, ItemF>
  offers: Rc<ItemF>[]
}

type OrderF = { type: 'buy'; code: u16; count: u8 } | { type: 'ask'; text: string }

interface ChainF<T> {
  value: T
  next: Box<ChainF<T>> | null
}

const Cents = defineWrapper<{ cents: number }, i32>({
  into: ({ cents }) => cents,
  from: (cents) => ({ cents }),
})

/** Differs from its formula in order, in widths, in the kind of absence, and by a wrapper. */
@Serialize<ItemF>()
@Deserialize<ItemF>()
class Item {
  @With(Cents) price = { cents: -250 }
  constructor(
    public stock: number | undefined,
    public label: string,
    public code: number,
  ) {}
}

@Serialize<ShopF>()
@Deserialize<ShopF>()
class Shop {
  constructor(
    public offers: Item[],
    public shelves: Map<number, Item>,
    public items: Item[],
    public open: boolean,
  ) {}
}

@Archive
class Catalogue {
  @With(Each(AsFormula(ItemF))) rows: { label: string; price: number; stock: number | null; code: number }[] =
    [
      { label: long('tea'), price: -250, stock: null, code: 1 },
      { label: long('tea'), price: -250, stock: 7, code: 65_535 },
    ]
}

@Serialize<OrderF>({ variant: 'buy' })
@Deserialize<OrderF>({ variant: 'buy' })
class Buy {
  constructor(
    public count: number,
    public code: number,
  ) {}
}

@Serialize<OrderF>({ variant: 'ask' })
@Deserialize<OrderF>({ variant: 'ask' })
class Ask {
  constructor(public text: string) {}
}

@Serialize<ChainF<i16>>()
@Deserialize<ChainF<i16>>()
class Link {
  constructor(
    public next: Link | null,
    public value: number,
  ) {}
}

const label = long('tea')
const items = [new Item(undefined, label, 1), new Item(7, label, 65_535)]
const offer = new Item(undefined, label, 3)
const item = any.instance(
  Item,
  any.nullable(any.u32).map((stock) => stock ?? undefined),
  any.string,
  any.u16,
)

export const formulas: Family = {
  formula: caseOf(ItemF, [new ItemF(1, label, -250, null), new ItemF(65_535, label, -250, 7)]),
  class: caseOf(Item, items, item),
  'chosen-for-a-field': caseOf(Catalogue, [new Catalogue()]),
  nested: caseOf(
    Shop,
    [new Shop([offer, offer], new Map([[9, new Item(0, label, 2)]]), items, true)],
    any.instance(Shop, any.repeating(item), any.map(any.u8, item), any.array(item), any.boolean),
  ),
  variants: caseOf(derive<Ask | Buy>(), [new Buy(2, 300), new Ask(long('a'))]),
  'generic-and-recursive': caseOf(Link, [new Link(new Link(null, -2), 1)]),
}
