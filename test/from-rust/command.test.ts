// The options, and the output that the docs and the example show.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { fromRust } from '../../transformer/from-rust/index.js'
import { blocksOf } from '../docs/markdown.js'
import { REPOSITORY, Sandbox } from '../hosts/sandbox.js'
import { declarations, run } from './crate.js'

const blocks = blocksOf(join(REPOSITORY, 'docs/from-rust.md'))
const shown = (name: string) => blocks.find(({ marks }) => marks.includes(`file=${name}`))!.code

test('the docs show what is printed', () => {
  expect(run(shown('lib.rs'))).toEqual({ status: 0, output: shown('jobs.ts'), messages: [] })
  const source = '@archive\nstruct Bill {\n    total: rust_decimal::Decimal,\n}'
  expect(run({ 'src/lib.rs': source }).messages).toEqual([shown('errors.txt').trim()])
})

test("the example's types are up to date", () => {
  const example = join(REPOSITORY, 'examples/rust-exchange')
  expect(fromRust([join(example, 'rust/src/main.rs')]).text).toBe(
    readFileSync(join(example, 'warehouse.ts'), 'utf8'),
  )
})

test('the output is as Prettier leaves it', async () => {
  const text = fromRust([join(REPOSITORY, 'test/rust/crates/src/main.rs')]).text!
  const options = await resolveConfig(import.meta.filename)
  expect(await format(text, { ...options, parser: 'typescript' })).toBe(text)
})

test('the built command takes its options', () => {
  const sandbox = new Sandbox({
    'lib.rs': '#[derive(Archive)] struct A(#[cfg(all(feature = "a", feature = "b", unix))] u8, X, Y);',
  })
  const flags = ['--features', 'a,b', '--cfg', 'unix', '--map', 'X=Map<u8, i8>', '--map', 'Y=char']
  const { status, output } = sandbox.node(
    'node_modules/zerive/dist/esm/packages/cli/main.js',
    'from-rust',
    'lib.rs',
    ...flags,
  )
  expect([status, output]).toEqual([0, expect.stringContaining('export type A = [u8, Map<u8, i8>, char]')])
})

test('--check fails only for a file that is out of date', () => {
  const check = (content: string | Uint8Array) =>
    run({ 'lib.rs': shown('lib.rs'), 'jobs.ts': content }, { check: 'jobs.ts' })
  const windows = `\ufeff${shown('jobs.ts').replaceAll('\n', '\r\n')}`
  for (const content of [shown('jobs.ts'), windows, Buffer.from(windows, 'utf16le')])
    expect(check(content)).toEqual({ status: 0, output: '', messages: [] })

  expect(check(shown('jobs.ts').replace('TaskId = u32', 'TaskId = u16'))).toEqual({
    status: 1,
    output: '',
    messages: [expect.stringMatching(/jobs.ts is out of date, from line 4\..*\n.*= u16\n.*= u32$/)],
  })
  expect(check(`${shown('jobs.ts')}export const more = 1\n`).status).toBe(1)
  expect(run(shown('lib.rs'), { check: 'jobs.ts' }).messages).toEqual([
    expect.stringContaining('jobs.ts does not exist'),
  ])
})

test.each([
  [
    '@archive struct A(money::Decimal, other::Decimal);',
    ['Decimal=string', 'other::Decimal=i64'],
    'A = [string, i64]',
  ],
  ['use a::B as C; @archive struct A(C<Unknown>);', ['a::B=u8'], 'A = u8'],
  ['@archive struct A(Arena<Unknown, Option<u8>>);', ['Arena<K, V>=V[]'], 'A = (u8 | null)[]'],
  [
    '@archive struct A(Option<B>, Vec<C>);',
    ['B=u8 | null', "C='x' | 'y'"],
    "A = [{ value: (u8 | null) } | null, ('x' | 'y')[]]",
  ],
  [
    '@archive struct A(#[rkyv(with = rkyv::with::Map<AsText>)] Option<Url>);',
    ['AsText=string'],
    'A = string | null',
  ],
  [
    '@archive enum A { B(u8, Box<dyn T>), C }',
    ['A::B.1=Box<u64>'],
    "A = { kind: 'B'; 0: u8; 1: Box<u64> } | { kind: 'C' }",
  ],
  ['@archive struct A([u8; libc::PAGE * 2]);', ['PAGE=4'], 'A = FixedArray<u8, 8>'],
  [
    'use rkyv::with::*; @archive struct A(#[rkyv(with = NicheInto<N>)] Option<i8>);',
    ['N=-1'],
    'A = Wrapped<i8 | null, typeof NoneAsMinus1>',
  ],
  [
    '@archive struct A(#[rkyv(with = rkyv::with::AsUnixTime)] std::time::SystemTime);',
    ['SystemTime=Duration'],
    'A = Duration',
  ],
  ['struct K; @archive struct A(std::collections::HashSet<K>);', ['K=string'], 'A = CustomHash<Set<string>>'],
  [
    '#[derive(Hash)] struct K; @archive struct A(std::collections::HashSet<K>);',
    ['K=string'],
    'A = Set<string>',
  ],
  [
    '@archive struct A(Fixed<u8>, Fixed<a::Wide>, Fixed<i8>);',
    ['Fixed<T>=T', 'Fixed<u8>=u8[]', 'Fixed<Wide>=u64'],
    'A = [u8[], u64, i8]',
  ],
  ['@archive #[rkyv(as = Other)] struct A(u8);', ['A=u32'], 'A = u32'],
])('--map in %s', (source, map, expected) => {
  expect(declarations(source, { map })).toEqual([expected])
})

test('--only and --skip leave out types with their errors', () => {
  const source = `@archive struct A(B); @archive struct B(u8); @archive struct C(D); @archive struct D(Unknown);
    make! { @archive struct E; } pub type Callback = fn(); #[attribute] @archive struct F(i8);`
  expect(declarations(source, { only: ['A'] })).toEqual(['A = B', 'B = u8'])
  expect(declarations(source, { skip: ['D', 'make'], inert: ['attribute'] })).toEqual([
    'A = B',
    'B = u8',
    'F = i8',
  ])
  expect(run(source, { only: ['A', 'Z'], map: ['Q=u8'] }).messages).toEqual([
    'note: --map Q=u8 matches nothing.',
    'error: --only names Z, which is not an archived type of these files.',
  ])
})
