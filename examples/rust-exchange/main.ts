// From the folder rust/, with Rust installed:
//
//   cargo run -- write ../stock.rkyv
//   npm run example rust-exchange
//   cargo run -- read ../dist/order.rkyv
//
// stock.rkyv is committed, so the middle step also works alone. After a change to the Rust types, from this folder:
//
//   npx zerive from-rust rust/src/main.rs > warehouse.ts
import { readFileSync, writeFileSync } from 'node:fs'
import { access, toBytes } from 'zerive'
import { Order, Stock } from './warehouse.js'

const stock = access(Stock, readFileSync(new URL('../stock.rkyv', import.meta.url)))
console.log(`${stock.site}, counted ${stock.counted.toISOString()}`)
console.log('bolt M6:', stock.items.get('bolt M6'))

const order: Order = { site: stock.site, amounts: new Map() }
for (const [name, { count, minimum, unit }] of stock.items) {
  if (count >= minimum) continue
  order.amounts.set(name, minimum - count)
  console.log(`${name} is ${minimum - count} ${unit.toLowerCase()}s short`)
}

const bytes = toBytes(Order, order)
writeFileSync(new URL('order.rkyv', import.meta.url), bytes)
console.log(`Wrote ${bytes.length} bytes to dist/order.rkyv`)
