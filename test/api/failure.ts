import { expect } from 'vitest'
import { ZeriveError } from 'zerive'

/** The error that `action` throws, which must be of the given class. */
export function failure<E extends Error>(kind: new (...args: never[]) => E, action: () => unknown): E {
  try {
    action()
  } catch (error) {
    expect(error).toBeInstanceOf(kind)
    expect(error).toBeInstanceOf(ZeriveError)
    expect((error as E).name).toBe(kind.name)
    return error as E
  }
  return expect.unreachable(`no ${kind.name} was thrown`)
}
