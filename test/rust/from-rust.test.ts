// Real rkyv writes the values of ./crates. The types that `zerive from-rust` makes of that source read them, and
// write them again for rkyv to judge.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { access, fromBytes, toBytes } from 'zerive'
import { fromRust } from '../../transformer/from-rust/index.js'
import { build, hex, type Types } from '../from-rust/build.js'
import { EXPECTED } from './crates/expected.js'
import { target } from './differential/folder.js'

const crate = join(import.meta.dirname, 'crates')

function cargo(verb: string, input = ''): string {
  const args = ['run', '--locked', '--quiet', '--target-dir', target, '--', verb]
  return execFileSync('cargo', args, { cwd: crate, encoding: 'utf8', input })
}

let archives: Map<string, Buffer>
let types: Types

beforeAll(() => {
  const lines = cargo('write')
    .trim()
    .split('\n')
    .map((line) => line.split(' '))
  archives = new Map(lines.map(([name, text]) => [name!, Buffer.from(text!, 'hex')]))
  const { text, errors, notes } = fromRust([join(crate, 'src/main.rs')])
  expect([...errors, ...notes]).toEqual([])
  types = build([text!])[0]!()
}, 900_000)

const read = (name: string): unknown => fromBytes(types[name]!, archives.get(name)!)

test.each(Object.entries(EXPECTED))('%s reads as the value that Rust wrote', (name, expected) => {
  expect(read(name)).toEqual(expected)
})

test.each([
  ['Tables', 16],
  ['Index', 14],
  ['Rehashed', 1],
])('every key of %s is found in its view', (name, count) => {
  const tablesOf = (root: unknown, fields: string[]) =>
    fields.flatMap((field) => (root as Record<string, Set<unknown> | Set<unknown>[]>)[field]!)
  const value = read(name)
  const fields = Object.keys(value as object)
  const views = tablesOf(access(types[name]!, archives.get(name)!), fields)
  const found = tablesOf(value, fields).map(
    (table, i) => table.size > 20 && [...table.keys()].every((key) => views[i]!.has(key)),
  )
  expect(found).toEqual(new Array(count).fill(true))
})

test('rkyv accepts what the types write', () => {
  // Zerive cannot write a table with another hasher.
  const names = [...archives.keys()].filter((name) => name !== 'Rehashed')
  const written = names.map((name) => `${name} ${hex(toBytes(types[name]!, read(name)))}\n`)
  expect(cargo('read', written.join('')).trim().split('\n')).toEqual(names)
})
