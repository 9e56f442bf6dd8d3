// The standard library's read-only operations on random values, their views and their transparent views.
import { readFileSync } from 'node:fs'
import { inspect, isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { access, derive, fromBytes, toBytes, transparent, type u8 } from 'zerive'

interface Sample {
  numbers: number[]
  items: { id: u8; note?: string }[]
  grid: u8[][]
  pair: [string, u8[]]
  record: Record<string, u8>
  open: { id: u8; [key: string]: u8 }
  map: Map<string, u8>
  set: Set<u8>
  floats: Float64Array
  date: Date
  either: string | u8[] | { id: u8 }
}
const Sample = derive<Sample>()

const byte = fc.nat(3)
const list = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 4 })
const key = fc.constantFrom('a', 'é', '', '1', 'constructor', '__proto__')
const entries = list(fc.tuple(key, byte))
const samples: fc.Arbitrary<Sample> = fc.record({
  numbers: list(fc.oneof(byte, fc.constantFrom(NaN, -0, 1.5))),
  items: list(fc.record({ id: byte, note: key }, { requiredKeys: ['id'] })),
  grid: list(list(byte)),
  pair: fc.tuple(key, list(byte)),
  record: entries.map((all) => Object.fromEntries(all)),
  open: entries.map((all) => ({ ...Object.fromEntries(all), id: 1 })),
  map: entries.map((all) => new Map(all)),
  set: list(byte).map((all) => new Set(all)),
  floats: list(byte).map((all) => Float64Array.from(all)),
  date: byte.map((time) => new Date(time)),
  either: fc.oneof(key, list(byte), fc.record({ id: byte })),
})

type Operation = (x: never[], n: number, key: string) => unknown

// prettier-ignore
const METHODS = {
  withNumber: 'at slice flat includes indexOf lastIndexOf concat join has toSpliced',
  withKey: 'get has',
  withCallback: 'map filter find findIndex findLast findLastIndex some every flatMap',
  bare: 'keys values entries toReversed getTime',
}

const call = (x: object, name: string, ...args: unknown[]): unknown =>
  Reflect.apply(Reflect.get(x, name) as () => unknown, x, args)
const each = (names: string, operation: (name: string) => Operation): [string, Operation][] =>
  names.split(' ').map((name) => [name, operation(name)])

const operations: [string, Operation][] = [
  ...each(METHODS.withNumber, (name) => (x, n) => call(x, name, n)),
  ...each(METHODS.withKey, (name) => (x, _, key) => call(x, name, key)),
  ...each(METHODS.withCallback, (name) => (x, n) => call(x, name, (_: unknown, i: number) => i >= n)),
  ...each(METHODS.bare, (name) => (x) => call(x, name)),
  ...each('Object.keys Object.values Object.entries', (name) => (x) => call(Object, name.slice(7), x)),
  ['indexOf', (x) => x.indexOf(x.at(-1)!)],
  ['[i]', (x, n) => x[n]],
  ['[key]', (x, _, key) => (key === 'constructor' || key === '__proto__' ? 0 : x[key as never])],
  ['[...x]', (x) => [...x]],
  ['concat', (x) => [0].concat(x)],
  ['Array.from', (x) => Array.from(x)],
  ['Array.isArray', (x) => Array.isArray(x)],
  ['instanceof', (x) => [Array, Map, Set, Date].map((kind) => x instanceof kind)],
  ['in', (x, n, key) => [n in x, key in x, 'note' in x]],
  ['Object.hasOwn', (x, n, key) => [n, key, 'id'].map((name) => Object.hasOwn(x, name))],
  ['{ ...view }', (x) => ({ ...(x as object) })],
  ['for…in', keysIn],
  ['String', (x) => String(x)],
  ['JSON.stringify', (x) => JSON.stringify(x)],
  ['structuredClone', (x) => structuredClone(x)],
  ['console.log', (x) => inspect(x, { depth: null })],
]

function keysIn(x: object): string[] {
  const keys = []
  for (const name in x) keys.push(name)
  return keys
}

/** Where a plain view may give another answer. A transparent view never may. */
// prettier-ignore
const EXCEPTIONS = [
  'Object.keys', 'Object.values', 'Object.entries', 'Object.hasOwn', 'for…in', 'in', '{ ...view }', 'structuredClone',
  'Array.isArray', 'instanceof', 'Array.from', 'concat', 'flat', 'String', 'JSON.stringify', 'console.log',
]

function isExcused(name: string, field: keyof Sample, value: unknown): boolean {
  if (name === 'flat') return field === 'pair'
  return EXCEPTIONS.includes(name) && !(Array.isArray(value) && ['Array.from', 'concat'].includes(name))
}

/** An answer may hold views, so it is compared by what can be read from it. */
function agrees(answer: unknown, expected: unknown): boolean {
  if (Object(expected) !== expected || Object(answer) !== answer) return Object.is(answer, expected)
  if (!Array.isArray(expected))
    return Object.entries(expected as object).every(([name, part]) =>
      agrees(Reflect.get(answer as object, name), part),
    )
  const items = [...(answer as Iterable<unknown>)]
  return items.length === expected.length && items.every((item, i) => agrees(item, expected[i]))
}

function attempt(run: () => unknown): { answer: unknown } | undefined {
  try {
    const answer = run()
    const isIterator = typeof (answer as Partial<Iterator<unknown>> | undefined)?.next === 'function'
    return { answer: isIterator ? [...(answer as Iterable<unknown>)] : answer }
  } catch {
    return undefined
  }
}

test('each operation gives the answer for the value, or throws', () => {
  const wrong = new Set<string>()
  const property = fc.property(samples, fc.integer({ min: -2, max: 4 }), key, (sample, n, name) => {
    const bytes = toBytes(Sample, sample)
    const [value, view] = [fromBytes(Sample, bytes), access(Sample, bytes)]
    for (const field of Object.keys(value) as (keyof Sample)[]) {
      for (const [title, operation] of operations) {
        const on = (root: object) => attempt(() => operation(Reflect.get(root, field) as never[], n, name))
        const expected = on(value)
        if (!expected) continue
        const [plain, clear] = [on(view), on(transparent(Sample, view))]
        if (clear ? !isDeepStrictEqual(clear.answer, expected.answer) : title !== 'structuredClone')
          wrong.add(`${title} on the transparent ${field}`)
        if (plain && !isExcused(title, field, value[field]) && !agrees(plain.answer, expected.answer))
          wrong.add(`${title} on the view ${field}`)
      }
    }
  })
  fc.assert(property, { seed: 16, numRuns: 40 })
  expect([...wrong]).toEqual([])
})

test('the manual names every exception', () => {
  const manual = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8')
  const section = /^### Operations that differ[^]+?^#/m.exec(manual)![0]
  expect(EXCEPTIONS.filter((name) => !section.includes(`\`${name}\``))).toEqual([])
})
