// Building a plain object whose keys come from the archive.
import { setOwn } from './scalars.js'
import { readString } from './string.js'

export const readKey = readString

export const newRecord = (): Record<string, unknown> => ({})

/** A frozen `Object.prototype` refuses its own names to plain assignment, as `__proto__` always does. */
export function setEntry(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__') return setOwn(record, key, value)
  try {
    record[key] = value
  } catch {
    setOwn(record, key, value)
  }
}
