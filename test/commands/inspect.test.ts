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
  expect(await tableOf('Tables', bytes)).toMatchInlineSnapshot(`
    "offset  bytes                    path                         value
         0  00 00 00 00              Tables[0][bucket 1]          entry 0
         4  00 00 00 00              Tables[0][bucket 0]          empty
         8  ff 1d                    Tables[0]                    control bytes: ff is an empty bucket, others are hash bits
        10  ff 1d ff ff ff ff ff ff  Tables[0]                    control bytes, mirrored and filled up for probing
        18  ff ff ff ff ff ff ff ff
        26  ff ff ff ff ff ff ff ff
        34  ff ff ff ff ff
        39  07                       Tables[0][entry 0]           7
        40  00                       Tables[1][node 40]           tag: leaf
        41  08                       Tables[1][node 40, entry 0]  8
        42  09                       Tables[1][node 40, entry 1]  9
        43  00 00 00                 Tables[1][node 40]           unused keys
        46  00 00                                                 padding
        48  02 00 00 00              Tables[1][node 40]           length 2
        52  05                       Tables[2]                    5
        53  00 00 00                                              padding
        56  d0 ff ff ff              Tables[0]                    pointer to 8, the control bytes
        60  01 00 00 00              Tables[0]                    length 1
        64  02 00 00 00              Tables[0]                    capacity 2
        68  e3 ff ff ff              Tables[0]                    pointer to 39, the entries
        72  e0 ff ff ff              Tables[1]                    pointer to 40, a node
        76  02 00 00 00              Tables[1]                    length 2
        80  e4 ff ff ff              Tables[2]                    pointer to 52
        84  e0 ff ff ff              Tables[3]                    pointer to 52, shared with Tables[2]"
  `)
})

test('an envelope is shown, and offsets are those of the file', async () => {
  const bytes = evolve(Wide).toBytes(new Wide())
  expect(await jsonOf('Wide', bytes)).toEqual({ id: 1, note: 2 })
  expect(await tableOf('Wide', bytes)).toMatchInlineSnapshot(`
    "offset  bytes                    path        value
         0  89 5a 52 01              (envelope)  magic, and envelope format 1
         4  01 00 00 00              (envelope)  version 1
         8  52 83 fa 8e 6e 24 f4 12  (envelope)  fingerprint 5283fa8e6e24f412
        16  52 83 fa 8e 6e 24 f4 12  (envelope)  fingerprint of version 1: 5283fa8e6e24f412
        24  04 00 00 00 00 00 00 00  (envelope)  archive of 4 bytes
        32  01 00                    Wide.id     1
        34  02                       Wide.note   2
        35  00                                   padding"
  `)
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
  expect(find('Loose')).toMatchObject([{ code: 1001 }])
})
