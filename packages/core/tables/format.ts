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

/** `%` on doubles is a slow library call. Below 2 ** 50, the quotient's rounding cannot reach the next integer. */
const remainder = (value: number, divisor: number): number => value - Math.floor(value / divisor) * divisor

/** The capacity that was probed last, and 2 ** 32 and 2 ** 48 modulo it. */
const modulus = /* @__PURE__ */ new Float64Array(3)

/** Where probing begins for the key that was hashed last: the hash modulo the capacity, in one division. */
export function firstProbe(capacity: number): number {
  if (modulus[0] !== capacity) {
    modulus[0] = capacity
    modulus[1] = remainder(2 ** 32, capacity)
    modulus[2] = remainder(modulus[1] * 0x10000, capacity)
  }
  const high = hashState[1]!
  return (
    remainder((high >>> 16) * modulus[2]! + (high & 0xffff) * modulus[1]! + (hashState[0]! >>> 0), capacity) |
    0
  )
}

export const controlByte = (): number => hashState[1]! >>> 25

export function hashKey(hash: (key: unknown) => void, key: unknown): void {
  hashState[0] = hashState[1] = 0
  hash(key)
}
