// The orders that stored layouts take where no declaration fixes one.
import type { Literal } from '../../../packages/schema/index.js'

/** By code point, as Rust orders text. */
export function compareText(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return a.codePointAt(i)! - b.codePointAt(i)!
  }
  return a.length - b.length
}

const RANKS = ['undefined', 'object', 'boolean', 'number', 'string']

export function compareLiterals(a: Literal, b: Literal): number {
  if (typeof a !== typeof b) return RANKS.indexOf(typeof a) - RANKS.indexOf(typeof b)
  return typeof a === 'string' ? compareText(a, b as string) : Number(a ?? 0) - Number(b ?? 0)
}
