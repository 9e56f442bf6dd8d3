// What inspect, reflection and evolve make of the types that Rust has no counterpart for.
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { derive, evolve, fingerprint, fromBytes, toBytes, type u8 } from 'zerive'
import { schemaOf } from 'zerive/reflect'
import { definitionsOf, fingerprintOf, showType, type Type } from '../../packages/schema/index.js'
import { programOf } from '../../transformer/frontend/fixtures/program.js'
import { createContext, layoutNamed } from '../../transformer/frontend/index.js'
import { createInspector } from '../../transformer/inspect/index.js'
import { findingsBetween } from '../../transformer/lock/findings.js'
import { readLock } from '../../transformer/lock/read.js'
import { writeLock } from '../../transformer/lock/write.js'
import { fromHex, toHex } from '../conformance/fixtures.js'
import * as types from '../fuzz/ordinary.js'

const paths = ['../fuzz/ordinary.ts', 'fixtures/syntax-tree.ts'].map((path) =>
  join(import.meta.dirname, path),
)
const program = programOf(paths, ['lib.dom.d.ts'])
const cx = createContext(ts, program)
const find = (name: string, file = 0) => layoutNamed(cx, program.getSourceFile(paths[file]!)!, name) as Type

function bytesOf(name: string) {
  const { type, samples } = Object.values(types.ordinary).find(
    (each) => each.type === Reflect.get(types, name),
  )!
  return toBytes(type, samples[0])
}
const inspect = async (name: string, bytes = bytesOf(name)) => (await createInspector(find(name), 'T'))(bytes)

test.for(
  Object.entries({
    Mixed: ['a', ['b out of line'], { a: 1 }, true, 1],
    Lookalikes: [
      'NaN',
      { $variant: 'Number', value: 'NaN' },
      1.5,
      { $variant: 'BigInt', value: '2' },
      { $variant: 'Date', value: '1970-01-01T00:00:00.000Z' },
      { $variant: 'Dog', lives: 1 },
      { $variant: 'Cat', lives: 9 },
    ],
    Loose: { any: { a: [1, -0, null, 'é'] }, object: [{}], list: [{ $undefined: true }, null, 'x'] },
    Codes: ['a00', 'c99'],
    Open: [[1], ['a', 2, 3, true]],
    Rest: { host: 'h', z: 1, hose: 'v out of line' },
    FloatKeys: [[0.5, 4096]],
    Platform: { pattern: { source: 'a+(b)', flags: 'gu' }, buffer: [1, 2], url: 'https://a.example/b' },
    Chain: { id: 1, next: { id: 2, next: { id: 3 } } },
  }),
)('inspect prints the value of %s', async ([name, expected]) => {
  expect(JSON.parse([...(await inspect(name)).json()].join('\n'))).toStrictEqual(expected)
})

test.for([
  ['Mixed', 'T[0] tag: String', 'T[0] "a", inline', 'T[1][0] "b out of line"', 'T[2].a 1'],
  ['Codes', 'T[1] index 299: "c99"'],
  ['Open', 'T[0][1] tag: undefined', 'T[1][1…][1] 3', 'T[1][-1] true'],
  ['Rest', 'T.host "h", inline', 'T[entry 0].key "z", inline'],
  ['FloatKeys', expect.stringMatching(/\.key 0\.5$/) as string],
])('the map of %s has the paths of its values', async ([name, ...expected]) => {
  const lines = (await inspect(name!)).spans().map(({ path, note }) => `${path} ${note}`)
  expect(lines).toEqual(expect.arrayContaining(expected))
})

test.for([
  ['Rest', 'hose', 'host', 'no field of the object'],
  ['Loose', 'null,', 'nul!,', 'T.any'],
  ['Platform', '(b)', '(b(', 'regular expression'],
] as const)('inspect refuses a %s with %s as %s', async ([name, good, bad, reason]) => {
  const bytes = Buffer.from(bytesOf(name))
  bytes.write(bad, bytes.indexOf(good))
  expect((await inspect(name, bytes)).damage?.message).toContain(reason)
})

test('a schema says what each kind stands for', () => {
  expect(schemaOf(derive<string | 1 | { a: u8 }>())).toMatchObject({
    mixed: true,
    variants: [
      { name: 'String', bare: true, fields: [{ name: '0', offset: 4, type: { kind: 'string' } }] },
      { name: '1', value: 1 },
      { fields: [{ name: 'a', offset: 1 }] },
    ],
  })
  expect(schemaOf(types.Rest)).toMatchObject({ fields: [{}, {}, { rest: true, type: { flavor: 'index' } }] })
  expect(schemaOf(types.Loose)).toMatchObject({
    fields: [{ type: { via: 'anyJson' } }, { type: { via: 'anyObject' } }, {}],
  })
  expect(schemaOf(types.Open)).toMatchObject({ type: { elements: [{ args: ['1?'] }, { args: ['1*1'] }] } })
  expect(schemaOf(types.Codes)).toHaveProperty('type.element.args.299', 'c99')
  expect(schemaOf(types.FloatKeys)).toMatchObject({
    type: {
      key: { via: 'floatBits' },
      value: {
        name: 'i32',
        enum: {
          name: 'Flags',
          members: [
            ['Read', 1],
            ['Admin', 4096],
          ],
        },
      },
    },
  })
  expect(schemaOf(types.Chain)).toHaveProperty('fields.1.type.inner', {
    kind: 'box',
    inner: { kind: 'ref', ref: 'Link' },
  })
})

test.for(Object.entries(types.ordinary))('%s has a whole schema, and migrates', ([, { type, samples }]) => {
  const schema = schemaOf(type)
  const refs = [...JSON.stringify(schema).matchAll(/"ref":"([^"]*)"/g)].map(([, ref]) => ref)
  expect(new Set(refs)).toEqual(new Set(Object.keys(schema.definitions)))

  const first = evolve(derive<u8>())
  const second = first.to(type, () => samples[0])
  expect(second.fromBytes(first.toBytes(1))).toEqual(samples[0])
  expect(second.to(type, (old) => old).fromBytes(second.toBytes(samples[0]))).toEqual(samples[0])
})

test('evolve tells apart types that have the same bytes and another meaning', () => {
  const prints = [
    fingerprint(derive<string>()),
    fingerprint(derive<unknown>()),
    fingerprint(derive<object>()),
    fingerprint(derive<[u8, u8[]]>()),
    fingerprint(derive<[u8, ...u8[]]>()),
    fingerprint(derive<u8[] | string[]>()),
    fingerprint(derive<string[] | u8[]>()),
    fingerprint(derive<Record<string, u8>>()),
    fingerprint(derive<Record<string, u8>>({ records: 'ordered' })),
  ]
  expect(new Set(prints).size).toBe(prints.length)
  expect(() => evolve(derive<unknown>()).fromBytes(evolve(derive<string>()).toBytes('1'))).toThrow('foreign')
})

test('a record with named fields, as the first release wrote it', () => {
  // Of `Record<string, { a: number }> & { n: { a: number; b: number } }`, which it stored without `b`.
  const clipped = fromHex(
    '000000000000000000000000000000006effffffffffffff000000000000f03f78ffffffffffffff0000000000000840413fff413fffffffffffffffffffffffffffffffffffffffffffffffffffff00e0ffffff0200000003000000',
  )
  const Plain = derive<Record<string, { a: number }>>()
  expect(fromBytes(Plain, clipped)).toEqual({ n: { a: 1 }, x: { a: 3 } })
  expect(fingerprint(Plain)).toBe('efbf5b13fae4c777')

  const Wider = derive<Record<string, { a: number }> & { n: { a: number; b: number } }>()
  const value = { n: { a: 1, b: 2 }, x: { a: 3 } }
  expect(fromBytes(Wider, toBytes(Wider, value))).toEqual(value)
  expect(fingerprint(Wider)).not.toBe(fingerprint(Plain))

  const Whole = derive<Record<string, string> & { name: string; mode?: 'a' | 'b' }>()
  expect([fingerprint(Whole), toHex(toBytes(Whole, { name: 'n', mode: 'b', other: 'o' }))]).toEqual([
    '1bcb7a80bbbb316a',
    '6e616d65ffffffff6effffffffffffff6f74686572ffffff6fffffffffffffff000000000000000000000000000000006d6f6465ffffffff62ffffffffffffff35ff1b6635ff1b66ffffffffffffffffffffffffffffffffffffffffffffff00e0ffffff0300000004000000',
  ])
})

test('the texts of a large recursive type stay small', () => {
  const type = find('Tree', 1)
  expect(showType(type, () => true).length).toBeLessThan(50_000)
  expect(JSON.stringify(definitionsOf(type, 'Tree', () => false)).length).toBeLessThan(500_000)

  const [old, now] = ['Tree', 'Changed'].map((name) =>
    writeLock([{ file: 'a.ts', name: 'T', type: find(name, 1) }]),
  )
  expect(old!.length).toBeLessThan(100_000)
  expect(fingerprintOf(readLock(old!)[0]!.type)).toBe(fingerprintOf(type))
  const [finding] = findingsBetween(readLock(old!), readLock(now!))
  expect(finding!.changes.map(({ text }) => text)).toEqual(['changed from f64 to f32'])
})
