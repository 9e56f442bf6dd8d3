import { ANY_DEPTH } from '../base/options.js'
import type { Read } from '../codec/codec.js'
import { checkReadable } from '../codec/intact.js'
import { run } from './run.js'

/** Deserializes a part of an archive that was opened earlier. Its depth was judged then. */
export function reread<T>(read: Read<T>, bytes: Uint8Array, at: number, name: string): T {
  checkReadable(bytes, name)
  return run(read, bytes, at, ANY_DEPTH, name, true)
}
