// Orders are negative, zero or positive, and NaN where there is none.
import { reject } from '../write/scalars.js'
import { checkList, markRead } from '../write/sequence.js'

export function compareNumbers(a: number | bigint | boolean, b: number | bigint | boolean): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN
}

/** By code point, as Rust orders UTF-8. JavaScript's `<` puts U+FFFF after the emoji. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!
  }
  return a.length - b.length
}

export const round32 = Math.fround

export interface Indexed {
  readonly length: number
  at(index: number): unknown
}

/** Arrays, typed arrays and views can be indexed as they are; other iterables are collected. */
export function listOf(items: Iterable<unknown>): Indexed {
  if (typeof items === 'string') reject(items, 'an array or another iterable')
  if (!Array.isArray(items)) checkList(items)
  if ((items as Partial<Indexed>).at) return items as unknown as Indexed
  markRead(items)
  return [...items]
}
