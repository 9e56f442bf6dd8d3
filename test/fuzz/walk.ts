import { FIELDS, type StructView } from '../../packages/core/codec/view-keys.js'
import { isMap } from '../conformance/read-back.js'

type Searchable = Pick<ReadonlySet<unknown>, 'has' | 'keys' | 'size'> & {
  range?(from?: unknown, to?: unknown): Iterable<unknown>
}

/**
 * Reads all that a view offers, and searches each collection for its own keys. Garbage can describe
 * an endless value, so after `reads` reads it stops: each single read must end by itself.
 */
export function walk(root: unknown, reads = Infinity): void {
  function visitAll(items: Iterable<unknown>): void {
    for (const item of items) {
      visit(item)
      if (reads <= 0) return
    }
  }

  function search(view: Searchable): void {
    let previous: unknown
    for (const key of view.keys()) {
      view.has(key)
      if (isMap(view)) visit(view.get(key))
      if (view.range) view.range(previous, key)[Symbol.iterator]().next()
      previous = key
      if (--reads <= 0) return
    }
  }

  function visit(view: unknown): void {
    if (--reads <= 0 || typeof view !== 'object' || view === null) return
    if (ArrayBuffer.isView(view) || view instanceof URL) return
    if (view instanceof Date) return void view.toISOString()
    if (Symbol.iterator in view) {
      visitAll(view as Iterable<unknown>)
      if (typeof (view as Partial<Searchable>).has === 'function') search(view as unknown as Searchable)
      // An object with an index signature has fields beside its entries.
      return visitAll(
        Array.from((view as StructView)[FIELDS] ?? [], (field) => Reflect.get(view, field) as unknown),
      )
    }
    visitAll(Object.values(view))
    const prototype: object = Object.getPrototypeOf(view)
    if (prototype === Object.prototype) return
    for (const field of Object.getOwnPropertyNames(prototype)) visit(Reflect.get(view, field))
  }

  visit(root)
}
