// rkyv's Swiss table. The header is a pointer to the control bytes, a length and a capacity. Buckets lie
// before the control bytes, last first. A control byte is EMPTY, or the top seven bits of a hash.
//
// The buckets of a `HashMap` are its entries. Those of an `IndexMap` are indices into a run of entries.
import { hashState } from '../collections/hash.js'

export const EMPTY = 0xff
export const GROUP = 16

/** In an `IndexMap`, the pointer to the entries follows the table's header. */
export const ENTRIES_AT = 12
export const INDEX_SIZE = 4

/** Probing begins below this. */
export const probeLimit = (capacity: number): number => capacity + (-capacity & (GROUP - 1))

/** Enough for a whole group to be read from any place where probing can begin. */
export const controlCount = (capacity: number): number => probeLimit(capacity) + GROUP - 1

/** The strides reach every group within this many steps. */
export const probeMask = (capacity: number): number => -1 >>> Math.clz32(controlCount(capacity) - 1)

/** `%` on doubles is a slow library call. Below 2 ** 48, the quotient's rounding cannot reach the next integer. */
const remainder = (value: number, divisor: number): number => value - Math.floor(value / divisor) * divisor

/** Where probing begins for the key that was hashed last: the hash modulo the capacity, 16 bits at a time. */
export function firstProbe(capacity: number): number {
  const low = hashState[0]!
  const upper = remainder(((hashState[1]! >>> 0) % capacity) * 0x10000 + (low >>> 16), capacity)
  return remainder(upper * 0x10000 + (low & 0xffff), capacity) | 0
}

export const controlByte = (): number => hashState[1]! >>> 25

export function hashKey(hash: (key: unknown) => void, key: unknown): void {
  hashState[0] = hashState[1] = 0
  hash(key)
}
