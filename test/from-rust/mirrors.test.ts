// What the output stores, where a plain translation would store something else. The bytes follow from rkyv's
// layout; test/rust/from-rust.test.ts has those that rkyv itself writes.
import { beforeAll, expect, test } from 'vitest'
import { fromBytes, toBytes } from 'zerive'
import { build, hex, type Types } from './build.js'
import { run } from './crate.js'

const SLOT = '@archive struct Slot<T> { a: Option<T> }'

const CASES: [source: string, value: unknown, bytes: string][] = [
  ['@archive enum A { B(u8, u16), C }', { kind: 'B', 0: 1, 1: 2 }, '00 01 0200'],
  ['@archive enum A { B((u8, u16)), C }', { kind: 'B', value: [1, 2] }, '0000 0100 0200'],
  ['@archive enum A { B(u8), C(u8), D { value: u8 } }', { kind: 'D', value: 7 }, '02 07'],
  ['@archive enum A { B { kind: u8, r#type: u8 } = 9, C }', { variant: 'B', kind: 1, type: 2 }, '09 01 02'],
  ['@archive enum A { Only }', 'Only', '00'],
  ['@archive struct P<A, A_>(A, A_); @archive struct A(P<u8, u16>);', [1, 2], '0100 0200'],
  [
    `${SLOT} @archive struct O<const N: usize>(Slot<Option<[u8; N]>>); @archive struct A(O<2>);`,
    { a: [5, 6] },
    '01 01 0506',
  ],
  ['@archive enum E { Only(u8) } @archive struct A(Option<E>);', { kind: 'Only', value: 5 }, '01 00 05'],
  [
    `${SLOT} @archive enum E { X } @archive enum F { Y } @archive enum A { B { t: E, s: Slot<E>, a: [E; 2], z: u8 }, C { t: F } }`,
    { kind: 'B', t: 'X', s: { a: 'X' }, a: ['X', 'X'], z: 9 },
    '00 00 0100 0000 09',
  ],
  [
    '@archive enum E { X = 3 } @archive struct A { t: E, r: Result<E, E> }',
    { t: 'X', r: { ok: false, error: 'X' } },
    '03 0103',
  ],
  [
    `@archive enum E { ${Array.from({ length: 256 }, (_, i) => `V${i}`).join()} } @archive struct A(Option<E>);`,
    'V255',
    '01 ff',
  ],
  [
    '@archive struct W<T>(T); @archive struct A(Option<W<Option<u8>>>, W<Box<u8>>);',
    [null, 7],
    '07000000 01000000 f8ffffff',
  ],
  [
    `use rkyv::with::*; @archive struct L<T>(bool, #[rkyv(niche)] T);
    @archive struct N<T> { #[rkyv(with = DefaultNiche)] a: Option<T> } @archive struct A(N<L<bool>>, N<bool>);`,
    [{ a: null }, { a: null }],
    '0002 02',
  ],
  [
    'type Link = Option<Box<A>>; @archive struct A(u8, Link);',
    { 0: 1, 1: null },
    '01000000 00000000 00000000',
  ],
  [
    'type Link = Option<Box<A>>; @archive enum A { B(Link), C }',
    { kind: 'B', value: null },
    '00000000 00000000 00000000',
  ],
  ['@archive struct A(Option<()>, Option<()>);', [[], null], '01 00'],
  [
    '@archive struct B(Option<u8>); type C = Option<B>; @archive struct A(C, C);',
    [null, undefined],
    '010000 000000',
  ],
  ['@archive struct A(Option<Box<Option<u8>>>);', null, '00000000 01000000 f8ffffff'],
  ['@archive struct A(std::rc::Weak<Option<u8>>);', { value: null }, '00000000 fcffffff'],
  [`${SLOT} @archive struct A(Slot<Option<u8>>, Slot<u8>);`, [{ a: null }, { a: null }], '010000 0000'],
  [`${SLOT} @archive struct Two<T>(Slot<Option<T>>); @archive struct A(Two<u8>);`, { a: null }, '010000'],
  [`${SLOT} @archive struct Via<T>(Slot<T>); @archive struct A(Via<Option<u8>>);`, { a: null }, '010000'],
  [`${SLOT} @archive enum E { B, C } @archive struct A(Slot<E>);`, { a: 'C' }, '01 01'],
  ['@archive struct P<T: ?Sized>(Box<T>); @archive struct A(P<str>);', 'abcd', '61626364 fcffffff 04000000'],
  [
    '@archive struct S<T>(smallvec::SmallVec<T>); @archive struct A(S<[u32; 9]>);',
    [1],
    '01000000 fcffffff 01000000',
  ],
  [
    '@archive struct B<const N: usize = 2, T = i8>([T; N]); @archive struct A(B, B<1>);',
    [[1, 2], [-1]],
    '0102 ff',
  ],
  ['@archive struct A(usize, std::marker::PhantomData<u64>, [u16; 0]);', [1, []], '01000000'],
  ['@archive struct A(std::collections::BTreeMap<u8, A>);', { value: new Map() }, '01000000 00000000'],
  ['@archive struct B<T>(Vec<T>); @archive struct A(B<A>);', { value: [] }, '00000000 00000000'],
  [
    '@archive struct A(std::num::NonZeroUsize, std::mem::ManuallyDrop<u16>, std::ops::RangeFull);',
    [1, 2],
    '01000000 0200 0000',
  ],
  [
    '@archive struct A(#[rkyv(with = rkyv::with::AsVec)] rkyv::util::AlignedVec);',
    Uint8Array.of(7),
    '07000000 fcffffff 01000000',
  ],
  [
    '@archive struct derive(u8); @archive struct class(u8); @archive struct Object { b: Tag } @archive struct Tag(u8);' +
      '@archive struct Uint8Array(Vec<u8>); @archive enum A { B(derive, class, Object) = 3 }',
    { kind: 'B', 0: 1, 1: 2, 2: { b: 4 } },
    '03 01 02 04',
  ],
]

let modules: (() => Types)[]

beforeAll(() => {
  modules = build(CASES.map(([source]) => run(source).output))
})

test.each(CASES.map((each, index) => [...each, index] as const))('%s', (_, value, bytes, index) => {
  const A = modules[index]!().A!
  const archive = toBytes(A, value)
  expect(hex(archive)).toBe(bytes.replaceAll(' ', ''))
  expect(fromBytes(A, archive)).toStrictEqual(value)
})
