import { access, fromBytes, toBytes } from 'zerive'
import { Card, Invoice, Order, Product, Shop } from './shop.js'

const FIRST = '0b7e5a52-6f0c-4c0e-9a55-1d2f3c4b5a69'
const SECOND = 'f3a1c9d0-2b4e-4f6a-8c7d-9e0f1a2b3c4d'

const tea = new Product('Green tea', 450)
const pot = new Product('Teapot', 2900)

const shop = new Shop()
shop.orders.set(FIRST, new Order(new Card('4242')).add(tea, 2).add(pot, 1))
shop.orders.set(SECOND, new Order(new Invoice(new Date('2030-01-31'))).add(tea, 10))
const bytes = toBytes(Shop, shop)

// The lookup hashes the key and probes the bytes. No other order is decoded.
const order = access(Shop, bytes).orders.get(SECOND)!
console.log('Total in cents:', order.total())
if (order.payment instanceof Invoice) console.log('Due:', order.payment.due)

// Deserializing gives real instances, with all their methods.
const { orders } = fromBytes(Shop, bytes)
const [first, second] = [orders.get(FIRST)!, orders.get(SECOND)!]
console.log('Both orders hold the same tea:', first.lines[0].product === second.lines[0].product)
console.log('Unsaved after loading:', first.unsaved)
console.log('With another teapot:', first.add(pot, 1).total())
