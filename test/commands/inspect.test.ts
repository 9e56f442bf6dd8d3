import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { evolve, toBytes } from 'zerive'
import type { Type } from '../../packages/schema/index.js'
import { layoutNamed } from '../../transformer/frontend/index.js'
import { createInspector, tableLines } from '../../transformer/inspect/index.js'
import { compile } from './compile.js'
import { Cat, Dog, Odds, Tables, Wide } from './fixtures/stored.js'

const { cx, files } = compile([readFileSync(new URL('fixtures/stored.ts', import.meta.url), 'utf8')])
const find = (name: string) => layoutNamed(cx, files[0]!, name)
const inspect = async (name: string, bytes: Uint8Array, bare = false) =>
  (await createInspector(find(name) as Type, name))(bytes, { bare })
const jsonOf = async (name: string, bytes: Uint8Array): Promise<unknown> =>
  JSON.parse([...(await inspect(name, bytes)).json()].join('\n'))
const tableOf = async (name: string, bytes: Uint8Array) => {
  const { spans, damage } = await inspect(name, bytes)
  return [...tableLines(bytes, spans(), damage)].join('\n')
}

test('the JSON loses nothing, and shows what a wrapper stores', async () => {
  const cat = new Cat()
  const bytes = toBytes(Odds, {
    big: 2n ** 64n - 1n,
    floats: [0.1, NaN, -Infinity, -0],
    byName: new Map([['a', 1]]),
    byNumber: new Map([[1, true]]),
    day: new Date(1),
    pets: [new Dog(), cat],
    shared: [cat, cat],
    holes: [1, null, undefined],
  })
  expect(await jsonOf('Odd', bytes)).toStrictEqual({
    big: '18446744073709551615',
    floats: [0.1, 'NaN', '-Infinity', -0],
    byName: { a: 1 },
    byNumber: [[1, true]],
    day: '1970-01-01T00:00:00.001Z',
    pets: [{ $variant: 'Dog' }, { $variant: 'Cat', weight: 45 }],
    shared: [{ weight: 45 }, { $ref: 'Odd.shared[0]' }],
    holes: [1, null, { $undefined: true }],
  })
})

test('a class that reads part of a formula shows all of it', async () => {
  expect(await jsonOf('IdOnly', toBytes(Wide, new Wide()))).toEqual({ id: 1, note: 2 })
})

test('the map names the parts of tables, trees and shared targets', async () => {
  const bytes = toBytes(Tables, [new Set([7]), new Set([8, 9]), 5, 5])
  expect(await tableOf('Tables', bytes)).toMatchInlineSnapshot()
})

test('an envelope is shown, and offsets are those of the file', async () => {
  const bytes = evolve(Wide).toBytes(new Wide())
  expect(await jsonOf('Wide', bytes)).toEqual({ id: 1, note: 2 })
  expect(await tableOf('Wide', bytes)).toMatchInlineSnapshot()
  const damageOf = async (name: string, file: Uint8Array, bare?: boolean) =>
    (await inspect(name, file, bare)).damage
  expect(await damageOf('Narrow', bytes)).toMatchObject({ code: 'FOREIGN_DATA', offset: 8 })
  expect(await damageOf('Wide', bytes.subarray(0, 10))).toMatchObject({ code: 'OUT_OF_BOUNDS' })
  expect(await damageOf('Wide', bytes.with(3, 2))).toMatchObject({ code: 'NEWER_VERSION', offset: 3 })
  expect(await damageOf('Wide', bytes.subarray(0, 4), true)).toBeUndefined()

  const tables = evolve(Tables).toBytes([new Set(), new Set(), 1, 1])
  const last = tables.length - 4
  expect(await damageOf('Tables', tables.with(last + 3, 1))).toMatchObject({ offset: last })
})

test('a name without a layout is explained', () => {
  expect(find('Nothing')).toMatch(/no class, type or derive constant named Nothing\. The file has Cat, Dog/)
  expect(find('Boxed')).toContain('is generic')
  expect(find('plain')).toContain('is not a class')
  expect(find('Either')).toContain('Narrow, Wide')
  expect(find('Loose')).toMatchObject([{ code: 1003 }])
})
