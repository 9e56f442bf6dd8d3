import { deepStrictEqual, strictEqual } from 'node:assert'
import {
  access,
  accessUnchecked,
  compare,
  deserialize,
  equals,
  fromBytes,
  SetupError,
  ValidationError,
  type Type,
} from 'zerive'
import { walk } from './walk.js'

const UNCHECKED_READS = 500

/** Any other failure than a `ValidationError` passes through. */
export function refusalOr<T>(read: () => T): T | ValidationError {
  try {
    return read()
  } catch (error) {
    if (error instanceof ValidationError) return error
    throw error
  }
}

function compareIfOrdered(type: Type<unknown>, left: unknown, right: unknown): void {
  try {
    compare(type, left, right)
  } catch (error) {
    if (!(error instanceof SetupError && error.code === 'NOT_DERIVED')) throw error
  }
}

/** These may give anything or throw anything. Only a hang is a fault, and the caller's deadline finds it. */
export function readUnchecked(type: Type<unknown>, bytes: Uint8Array): void {
  const uses: ((view: unknown) => unknown)[] = [
    (view) => walk(view, UNCHECKED_READS),
    (view) => deserialize(type, view),
  ]
  for (const use of uses) {
    try {
      use(accessUnchecked(type, bytes))
    } catch {
      continue
    }
  }
}

/** Throws if a promise about untrusted bytes is broken. `onAccepted` hears the verdict even then. */
export function trial(type: Type<unknown>, bytes: Uint8Array, onAccepted?: () => void): void {
  let view = refusalOr(() => access(type, bytes))
  const value = refusalOr(() => fromBytes(type, bytes))
  // Only `access` looks at the places of keys, and at a few. So a view must be safe with misplaced ones too.
  if (view instanceof ValidationError && view.code === 'MISPLACED_KEY' && !(value instanceof ValidationError))
    view = accessUnchecked(type, bytes)
  const accepted = !(view instanceof ValidationError)
  if (accepted) onAccepted?.()
  strictEqual(!(value instanceof ValidationError), accepted, 'access and fromBytes disagree')
  if (accepted) {
    walk(view)
    deepStrictEqual(deserialize(type, view), value)
    equals(type, view, value)
    compareIfOrdered(type, view, value)
  } else {
    readUnchecked(type, bytes)
  }
}
