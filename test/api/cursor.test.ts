import { expect, test } from 'vitest'
import { access, cursor, derive, toBytes, type u8 } from 'zerive'

const Rows = derive<{ id: u8; name: string }[]>()
const rows = [1, 2, 3].map((id) => ({ id, name: `the row number ${id}` }))

test('a cursor visits every element with one view, and leaves ordinary iteration as it is', () => {
  const view = access(Rows, toBytes(Rows, rows))
  expect(Array.from(cursor(view), ({ id, name }) => ({ id, name }))).toEqual(rows)
  expect(new Set(cursor(view)).size).toBe(1)
  expect([...view].map((row) => row.id)).toEqual([1, 2, 3])
})

test('a cursor also takes empty arrays, plain ones, and elements that are not structs', () => {
  const Options = derive<({ id: u8 } | null)[]>()
  expect([...cursor(access(Rows, toBytes(Rows, [])))]).toEqual([])
  expect([...cursor(rows)]).toEqual(rows)
  expect(Array.from(cursor(access(Options, toBytes(Options, [{ id: 1 }, null]))), (row) => row?.id)).toEqual([
    1,
    undefined,
  ])
})
