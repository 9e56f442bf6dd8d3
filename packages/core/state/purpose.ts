// What a validation or a write is for, where the same generated code serves two ends. It is kept apart from the
// reader and the output, so that a program with no map bundles none of it.
import type { Reader } from './reader.js'

export const purpose = {
  /** The bytes will be decoded whole and never searched, so the places of their keys do not matter. */
  decoding: false,
  /** The archive is read back at once and then dropped, so no one will search it. */
  passing: false,
}

export function checkToDecode(
  check: (reader: Reader, at: number) => unknown,
  reader: Reader,
  at: number,
): void {
  const outer = purpose.decoding
  purpose.decoding = true
  try {
    check(reader, at)
  } finally {
    purpose.decoding = outer
  }
}

export function inPassing<T>(write: () => T): T {
  const outer = purpose.passing
  purpose.passing = true
  try {
    return write()
  } finally {
    purpose.passing = outer
  }
}
