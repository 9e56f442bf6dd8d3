import { inspect, isDeepStrictEqual } from 'node:util'
import { isObject } from './expected.js'
import { asValue, type Reader } from './readers.js'

const show = (value: unknown): string =>
  inspect(value, { depth: 0, maxArrayLength: 8, maxStringLength: 60, breakLength: Infinity })

/** Describes the first place where `actual` lacks, adds or changes anything. */
export function difference(
  actual: unknown,
  expected: unknown,
  reader: Reader,
  ordered?: RegExp,
): string | undefined {
  const mismatch = (path: string, found: unknown, wanted: unknown): string =>
    `${path || 'the root'} is ${show(found)}, not ${show(wanted)}`

  function inItems(found: unknown, wanted: unknown[], path: string): string | undefined {
    const items = reader.items(found)
    if (!items) return mismatch(path, found, wanted)
    if (items.length !== wanted.length) return mismatch(`${path}.length`, items.length, wanted.length)
    for (const [index, item] of items.entries()) {
      const fault = visit(item, wanted[index], `${path}[${index}]`)
      if (fault) return fault
    }
  }

  function inEntries(found: unknown, wanted: Map<unknown, unknown>, path: string): string | undefined {
    const entries = reader.entries(found)?.filter(([, value]) => value !== undefined)
    if (!entries) return mismatch(path, found, wanted)
    const byKey = new Map(entries)
    if (byKey.size !== entries.length) return `${path || 'the root'} has a key twice`
    for (const key of new Set([...wanted.keys(), ...byKey.keys()])) {
      const fault = visit(byKey.get(key), wanted.get(key), `${path}.${key}`)
      if (fault) return fault
    }
    if (!ordered?.test(path)) return undefined
    const [keys, wantedKeys] = [[...byKey.keys()], [...wanted.keys()]]
    return isDeepStrictEqual(keys, wantedKeys)
      ? undefined
      : mismatch(`the order of ${path}`, keys, wantedKeys)
  }

  function visit(found: unknown, wanted: unknown, path: string): string | undefined {
    if (Array.isArray(wanted)) return inItems(found, wanted, path)
    if (reader === asValue && found instanceof Map !== wanted instanceof Map)
      return mismatch(path, found, wanted)
    if (wanted instanceof Map) return inEntries(found, wanted, path)
    if (isObject(wanted)) return inEntries(found, new Map(Object.entries(wanted)), path)
    return isDeepStrictEqual(found, wanted) ? undefined : mismatch(path, found, wanted)
  }

  return visit(actual, expected, '')
}
