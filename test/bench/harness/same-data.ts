/**
 * Deep equality that allows for each library's own representation: prototypes are ignored, a bigint may
 * stand for a number, a `Map` for an object, and a missing field for `null`.
 */
export function assertSameData(actual: unknown, expected: unknown): void {
  const difference = findDifference(actual, expected)
  if (difference !== undefined) throw new Error(`result${difference}`)
}

function findDifference(actual: unknown, expected: unknown): string | undefined {
  if (isList(expected) && isList(actual)) return findInList(actual, expected)
  if (isObject(expected) && isObject(actual)) return findInObject(actual, expected)
  if (Object.is(typeof actual === 'bigint' ? Number(actual) : (actual ?? null), expected)) return undefined
  return ` is ${describe(actual)}, expected ${describe(expected)}`
}

function findInList(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): string | undefined {
  if (actual.length !== expected.length) return ` has ${actual.length} elements, expected ${expected.length}`
  for (let index = 0; index < expected.length; index++) {
    if (Object.is(actual[index], expected[index])) continue
    const difference = findDifference(actual[index], expected[index])
    if (difference !== undefined) return `[${index}]${difference}`
  }
  return undefined
}

function findInObject(
  actual: Record<string, unknown>,
  expected: Record<string, unknown>,
): string | undefined {
  const isMap = actual instanceof Map
  for (const key of isMap ? actual.keys() : Object.keys(actual)) {
    if (!Object.hasOwn(expected, key)) return `.${key} is not expected`
  }
  for (const key in expected) {
    const difference = findDifference(isMap ? actual.get(key) : actual[key], expected[key])
    if (difference !== undefined) return `.${key}${difference}`
  }
  return undefined
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value)
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isList(value)
}

function describe(value: unknown): string {
  if (isList(value)) return 'a list'
  if (isObject(value)) return 'an object'
  return typeof value === 'string' ? JSON.stringify(value) : String(value)
}
