import { inspect } from 'node:util'

/**
 * Deep equality that allows for each library's own representation: prototypes are ignored, and a bigint
 * may stand for a number.
 */
export function assertSameData(actual: unknown, expected: unknown, subject: string): void {
  const difference = findDifference(actual, expected)
  if (difference !== undefined) throw new Error(`${subject}: result${difference}`)
}

function findDifference(actual: unknown, expected: unknown): string | undefined {
  if (expected instanceof Uint8Array && actual instanceof Uint8Array) {
    return Buffer.compare(actual, expected) === 0 ? undefined : ' holds other bytes than expected'
  }
  if (isObject(expected) && isObject(actual) && Array.isArray(actual) === Array.isArray(expected)) {
    const keys = Object.keys(expected)
    const count = Object.keys(actual).length
    if (count !== keys.length) return ` has ${count} members, expected ${keys.length}`
    for (const key of keys) {
      const difference = findDifference(actual[key], expected[key])
      if (difference !== undefined) return `.${key}${difference}`
    }
    return undefined
  }
  if (Object.is(typeof actual === 'bigint' ? Number(actual) : actual, expected)) return undefined
  return ` is ${inspect(actual, { depth: 0 })}, expected ${inspect(expected, { depth: 0 })}`
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}
