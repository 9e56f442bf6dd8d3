import { derive, type BTreeMap, type IndexMap, type Type, type u32 } from 'zerive'
import { range } from '../case.js'

type Maps = Map<unknown, u32>[]

interface Sizes {
  readonly type: Type<Maps>
  /** A function, so that importing this costs nothing. */
  readonly maps: () => Maps
  /** No map holds it. */
  readonly absent: unknown
}

/** Distinct, and in no order. */
const number = (index: number): u32 => Math.imul(index, 0x9e37_79b1) >>> 0

/** Keys on both sides of the inline size. */
const named = (size: number): Map<string, u32> =>
  new Map(range(size).map((index) => [`${'k'.repeat(index % 5)}${number(index) >>> 8}`, index]))

const everySize = { maps: () => range(301).map(named), absent: 'k' }
const huge = { maps: () => [new Map(range(100_000).map((index) => [number(index), index]))], absent: 1 }

export const sizes: Readonly<Record<string, Sizes>> = {
  'hash-0-to-300': { type: derive<Map<string, u32>[]>(), ...everySize },
  'btree-0-to-300': { type: derive<BTreeMap<string, u32>[]>(), ...everySize },
  'index-0-to-300': { type: derive<IndexMap<string, u32>[]>(), ...everySize },
  'hash-100000': { type: derive<Map<u32, u32>[]>(), ...huge },
  'btree-100000': { type: derive<BTreeMap<u32, u32>[]>(), ...huge },
  'index-100000': { type: derive<IndexMap<u32, u32>[]>(), ...huge },
}
