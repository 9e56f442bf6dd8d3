import { toValidationError } from '../base/fault.js'
import { ANY_DEPTH } from '../base/options.js'
import type { Read } from '../codec/codec.js'
import { checkAttached } from '../codec/intact.js'
import { run } from './run.js'

/** Deserializes a part of an archive that was opened earlier. Its depth was judged then. */
export function reread<T>(read: Read<T>, bytes: Uint8Array, at: number, name: string): T {
  try {
    checkAttached(bytes, 'OUT_OF_BOUNDS')
  } catch (error) {
    throw toValidationError(error, name)
  }
  return run(read, bytes, at, ANY_DEPTH, name, true)
}
