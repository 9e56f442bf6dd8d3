// `fromBytes` validates a `Lazy` with the code that `access` runs, but will decode it whole and never search it.
// This is kept apart from the reader, so that a program with no map and no `Lazy` bundles none of it.
import type { Reader } from './reader.js'

let depth = 0

/** Whether the places of keys are of no matter to the validation that is running. */
export const isDecoding = (): boolean => depth > 0

export function checkToDecode(
  check: (reader: Reader, at: number) => unknown,
  reader: Reader,
  at: number,
): void {
  depth++
  try {
    check(reader, at)
  } finally {
    depth--
  }
}
