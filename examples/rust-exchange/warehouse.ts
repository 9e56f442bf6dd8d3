// The types of rust/src/main.rs. The order of fields and variants must match; their names need not.
import { Archive, AsUnixTime, With, type BTreeMap, type u32 } from 'zerive'

export interface Item {
  count: u32
  minimum: u32
  unit: 'pieces' | 'metres'
}

@Archive
export class Stock {
  site = ''
  @With(AsUnixTime) counted = new Date(0)
  items: BTreeMap<string, Item> = new Map()
}

@Archive
export class Order {
  constructor(
    public site: string,
    public amounts: Map<string, u32>,
  ) {}
}
