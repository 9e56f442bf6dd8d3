import type { Arbitrary } from 'fast-check'
import type { Type } from 'zerive'

/** A type, with the samples that its twin in test/rust/src/cases has, in the same order. */
export interface Case<T = unknown> {
  readonly type: Type<T>
  readonly samples: readonly T[]
  /** Random values, each of which must read back as it is. Left out where the samples say it all. */
  readonly arbitrary?: Arbitrary<T>
  /** A map, a set or an array of them, whose keys Rust can look up. */
  readonly keyed?: boolean
  /** Holds a hash table. That is read back in bucket order, so writing it again can move colliding keys. */
  readonly hashed?: boolean
  /** Has a user's wrapper that can throw, so that valid bytes need not be readable. */
  readonly fallible?: boolean
}

/** Cases by the names that Rust gives them. */
export type Family = Readonly<Record<string, Case>>

export function caseOf<T>(type: Type<T>, samples: NoInfer<T>[], arbitrary?: Arbitrary<NoInfer<T>>): Case {
  return { type, samples, arbitrary }
}

export function keyed(plain: Case): Case {
  return { ...plain, keyed: true }
}

export function hashed(plain: Case): Case {
  return { ...plain, hashed: true }
}

/** A string that is too long to be stored inline. */
export function long(text: string): string {
  return `${text} out of line`
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index)
}
