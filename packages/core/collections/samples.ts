// A map that Rust wrote with its own hasher or order is well formed, but lookups in it miss. That is a property of the
// map's type, so validation for a view tries only the first few keys of each type, however many maps it has.
import { Fault, show } from '../base/fault.js'
import { idOf } from '../read/string.js'
import { isDecoding } from '../state/decoding.js'
import type { Reader } from '../state/reader.js'

const SAMPLES = 8

/** Counts the keys of one type of map that a validation may still try. */
export class Samples {
  left = 0
  private readerId = 0

  areWanted(reader: Reader): boolean {
    const id = idOf(reader)
    if (id !== this.readerId) {
      this.readerId = id
      this.left = SAMPLES
    }
    return this.left > 0 && !isDecoding()
  }
}

export function misplaced(key: unknown, at: number, fault: string, declaration: string): Fault {
  const subject = Object(key) === key ? 'a key' : `the key ${show(key)}`
  return new Fault('MISPLACED_KEY', `${subject} ${fault}, so lookups would miss. If Rust ${declaration}`, at)
}
