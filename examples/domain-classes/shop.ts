import { Archive, Skip, With, type Archived, type Rc, type u16, type u32, type Uuid } from 'zerive'

@Archive
export class Product {
  constructor(
    public name: string,
    public cents: u32,
  ) {}
}

@Archive
export class Card {
  constructor(public lastDigits: string) {}
}

@Archive
export class Invoice {
  constructor(public due: Date) {}
}

export interface Line {
  /** `Rc` stores a product once, however many lines have it. */
  product: Rc<Product>
  quantity: u16
}

@Archive
export class Order {
  lines: Line[] = []
  @With(Skip) unsaved = false

  constructor(public payment: Card | Invoice) {}

  add(product: Product, quantity: number): this {
    this.lines.push({ product, quantity })
    this.unsaved = true
    return this
  }

  /** Declaring `this` makes a method callable on views as well as on instances. */
  total(this: Archived<Order>): number {
    return this.lines.reduce((sum, { product, quantity }) => sum + product.cents * quantity, 0)
  }
}

@Archive
export class Shop {
  orders = new Map<Uuid, Order>()
}
