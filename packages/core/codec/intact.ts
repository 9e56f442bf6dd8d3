// Two kinds of object look like data and have lost it. Reading either would give zeros or nothing, with no error.
import { Fault, toValidationError } from '../base/fault.js'
import { BYTES, FORM } from './view-keys.js'

/** An array whose buffer was transferred, or has shrunk, passes for an empty one. Only its methods can tell. */
export function checkAttached(array: Uint8Array, code: Fault['code'] = 'WRONG_TYPE'): void {
  try {
    if (array.length === 0) array.at(0)
  } catch {
    throw new Fault(code, 'its buffer was transferred')
  }
}

/** A spread copies the symbols that a view has of its own, and nothing of its prototype. */
export function checkIntact(value: unknown): void {
  const bytes = (value as { [BYTES]?: Uint8Array | null } | undefined)?.[BYTES]
  if (bytes === undefined) return
  if (!(value as { [FORM]?: string })[FORM])
    throw new Fault('WRONG_TYPE', 'a spread of a view lacks its contents. Spread transparent(type, view)')
  if (bytes) checkAttached(bytes)
}

/** The same for the bytes of a view, outside generated code. */
export function checkReadable(bytes: Uint8Array, name: string): void {
  try {
    checkAttached(bytes, 'OUT_OF_BOUNDS')
  } catch (error) {
    throw toValidationError(error, name)
  }
}
