// Each sample has its fault on its last line.
import { expect, test } from 'vitest'
import { run } from './crate.js'

const SET = 'use std::collections::*; use rkyv::with::*;'

test.each([
  [
    '@archive struct A(\nother::Thing);',
    'other::Thing is not known. Say what it is stored as with --map Thing=TYPE.',
  ],
  ['use chrono::Duration;\n@archive struct A(Duration);', 'chrono::Duration is not known.'],
  ['use anyhow::Result;\n@archive struct A(Result<u8, u8>);', 'anyhow::Result is not known.'],
  ['use crate::gone::String;\n@archive struct A(String);', 'crate::gone::String is not known.'],
  ['use std::io::*;\n@archive struct A(Result<u8>);', 'rkyv does not archive io::Result<u8> as it is.'],
  ['use heapless::*;\n@archive struct A(Vec<u8, 4>);', 'rkyv does not archive Vec<u8, 4> as it is.'],
  [
    '#[cfg(feature = "b")] @archive struct B;\n@archive struct A(B);',
    'It needs cfg(feature=b), which is off.',
  ],
  ['struct B;\n@archive struct A(B);', 'B does not derive Archive.'],
  ['struct B; impl rkyv::Archive for B {}\n@archive struct A(B);', 'B has a hand-written Archive.'],
  ['@archive struct A(\nBox<dyn Shape + Send>);', 'dyn Shape+Send is a trait object.'],
  ['@archive struct A(\nlist![u8]);', 'list![u8] is a type made by a macro.'],
  ['bitflags! { struct Box: u8 {} }\n@archive struct A(Box);', 'Box is made by the macro bitflags!'],
  [
    'macro_rules! id { ($n:ident) => { @archive struct $n(u8); } }\nid!(A);',
    'The macro id! makes an archived type',
  ],
  ['\n#[bitfield] @archive struct A(u8);', 'The macro #[bitfield] may change A before rkyv sees it.'],
  ['\n#[derive(Debug)] #[bitfield] @archive struct A(u8);', 'The macro #[bitfield] may change A'],
  [
    'mod m { pub type Id = u8; } use m::*; macro_rules! id { ($v:vis $n:ident) => { $v type $n = u64; } } id!(pub Id);\n@archive struct A(Id);',
    'Id is made by the macro id!',
  ],
  [
    'mod m { pub const N: usize = 1; } use m::*; macro_rules! len { ($n:ident) => { const $n: usize = 2; } } len!(N);\n@archive struct A([u8; N]);',
    'The value of N is not known.',
  ],
  [
    '\ncfg_if! { if #[cfg(unix)] { use smartstring::alias::String; } } @archive struct A(String);',
    'The bytes depend on cfg(unix)',
  ],
  [
    'mod old { use rkyv_07::Archive; #[derive(Archive)] pub struct B(u8); }\n@archive struct A(old::B);',
    'B does not derive Archive.',
  ],
  [
    `${SET} @key struct K(u8, #[hash(skip)] u8);\n@archive struct A(HashSet<K>);`,
    'the Hash of K is not derived',
  ],
  [`${SET}\n@archive struct A(HashSet<Vec<rkyv::rend::u32_le>>);`, 'Rust hashes its integers one by one'],
  ['@archive struct A([u8; N]);\nconst N: usize = size();', 'Give its value with --map N=NUMBER.'],
  ['@archive struct A;\ninclude!("gone.rs");', 'The included file gone.rs does not exist.'],
  ['@archive struct A;\ninclude!("lib.rs");', 'lib.rs includes itself.'],
  ['@archive enum A { B, C(u8,\nBox<dyn Shape>) }', '--map A::C.1=TYPE.'],
  [
    `${SET} @archive struct K;\n@archive struct A { a: u8, keys: HashSet<K> }`,
    '--map "A.keys=CustomHash<Set<K>>".',
  ],
  [
    `${SET} @archive struct K; @archive struct A(Keys);\ntype Keys = BTreeSet<K>;`,
    '--map "Keys=CustomOrder<BTreeSet<K>>".',
  ],
  ['@archive struct A<T: Iterator>(\nT::Item);', 'T::Item is an associated type'],
  ['@archive struct A(\n<u8 as Tr>::Out);', 'only the Rust compiler can work out'],
  ['@archive struct A(\nstd::time::SystemTime);', 'It needs #[rkyv(with = AsUnixTime)].'],
  ["@archive struct A<'a>(\n&'a str);", 'It needs Inline or InlineAsBox.'],
  [
    'struct AsBox;\n@archive struct A(#[rkyv(with = AsBox)] u8);',
    'What the wrapper AsBox stores is not known.',
  ],
  [`${SET}\n@archive struct A(#[rkyv(with = AsString)] u8);`, 'AsString does not fit u8.'],
  [
    `${SET} struct Odd;\n@archive struct A(#[rkyv(with = NicheInto<Odd>)] Option<u8>);`,
    'What the niche Odd stores is not known.',
  ],
  [
    `${SET} struct N; impl Niching<u8> for N { unsafe fn is_niched(n: *const u8) -> bool { unsafe { *n % 2 == 1 } }
      fn resolve_niched(out: Place<u8>) { out.write(1) } }\n@archive struct A(#[rkyv(with = NicheInto<N>)] Option<u8>);`,
    'What the niche N stores is not known.',
  ],
  [
    `${SET} @archive struct B(bool, u8);\n@archive struct A(#[rkyv(with = DefaultNiche)] Option<B>);`,
    'Where this option keeps its niche',
  ],
  [
    `${SET} @archive struct K(u8); impl Hash for K {}\n@archive struct A(HashSet<(u8, K)>);`,
    'the Hash of K is not derived',
  ],
  [
    `${SET} #[derive(Archive, Hash)] struct K(u8);\n@archive struct A(BTreeMap<K, u8>);`,
    'the Ord of K is not derived',
  ],
  [
    `${SET} @archive struct K; @archive struct A(T<K>);\n@archive struct T<X>(HashSet<X>);`,
    'the Hash of K is not derived',
  ],
  [
    `${SET} @key struct K(u8, #[rkyv(with = Skip)] u8);\n@archive struct A(HashSet<K>);`,
    'it has a skipped field',
  ],
  [
    `${SET} @key struct K(#[rkyv(with = AsString)] std::path::PathBuf);\n@archive struct A(BTreeSet<K>);`,
    'a PathBuf as its text',
  ],
  [`${SET}\n@archive struct A(HashSet<VecDeque<u8>>);`, 'Rust hashes its integers one by one'],
  [`${SET}\n@archive struct A(HashSet<std::net::IpAddr>);`, 'how it hashes an address'],
  [`${SET}\n@archive struct A(BTreeSet<BTreeSet<u8>>);`, 'it holds a map or a set'],
  ['@archive\n#[rkyv(attr(repr(align(16))))] struct A(u8);', "This repr changes the archived type's layout"],
  ['@archive\n#[rkyv(as = other::Thing)] struct A(u8);', 'The layout of other::Thing is not known.'],
  ['@archive #[repr(C, packed)]\n#[rkyv(as = Self)] struct A(u8);', 'The layout of Self is not known.'],
  ['@archive #[repr(C)]\n#[rkyv(as = Self)] enum A { B, C }', 'The layout of Self is not known.'],
  [
    `${SET} type Table<K> = HashSet<K>; @archive struct K;\n@archive struct A(Table<K>);`,
    'the Hash of K is not derived',
  ],
  [
    '@archive\n#[rkyv(attr(repr(C)))] enum A { B(u8), C(u32) }',
    "This repr changes the archived type's layout",
  ],
  ['@archive\n#[rkyv(packed)] struct A(u8);', 'What #[rkyv(packed)] does is not known.'],
  ['@archive\n#[archive(check_bytes)] struct A(u8);', '#[archive] belongs to rkyv 0.7'],
  ['@archive struct A(\n#[with(Skip)] u8);', '#[with] belongs to rkyv 0.7'],
  ['@archive enum A { B = 255,\nC }', 'The tag of C lies outside 0 to 255'],
  ['@archive enum A {\nB = -1 }', 'The tag of B lies outside 0 to 255'],
  ['@archive enum A { B,\n#[cfg(unix)] C }', 'The bytes depend on cfg(unix), which is not known.'],
  [
    '@archive struct A(\n[u8; other::LEN]);',
    'The value of other::LEN is not known. Give it with --map other::LEN=NUMBER.',
  ],
  ['@archive struct A(\n[u8; size_of::<usize>()]);', 'size_of::<usize>() cannot be evaluated.'],
  ['@archive struct A([u8; N]);\nconst N: usize = length();', 'length() cannot be evaluated.'],
  ['@archive struct A([u8; N]);\nconst N: usize = N + 1;', 'N is defined by itself.'],
  ['@archive struct A(B);\ntype B = Vec<B>;', 'B is defined by itself.'],
  ['\n@archive struct A<T>(T, Vec<A<(T, T)>>);', 'holds itself with ever larger arguments'],
  ['@archive struct A;\nmod gone;', 'The module gone has no file.'],
  ['\n#[path = "lib.rs"] mod again;', 'The module again contains itself.'],
  ['@archive struct A {\na u8 }', 'Syntax error: unexpected u8.'],
  ['@archive struct A {\na: Vec<u8 }', 'Syntax error'],
  ['@archive enum A {\nB C }', 'Syntax error: unexpected C.'],
  ['\nstruct B(u8) @archive struct A;', 'Syntax error: this struct has no end.'],
  ['\nuse a::b @archive struct A;', 'Syntax error: this use has no end.'],
  ['\nstrukt A { a: u8 }', 'Syntax error: expected an item, found strukt.'],
  ['@archive struct A;\nfn f() { (', 'Syntax error: this ( is never closed.'],
  ['@archive struct A;\nfn f() { "', 'Syntax error: this string has no end.'],
  ['@archive struct A;\n/* /* */', 'Syntax error: this comment has no end.'],
])('%s', (source, message) => {
  const { status, output, messages } = run(source)
  const errors = messages.filter((each) => each.includes(' - error: '))
  expect(errors).toEqual([expect.stringContaining(message)])
  expect(errors[0]).toMatch(new RegExp(`^lib.rs:${source.split('\n').length}:`))
  expect([status, output]).toEqual([1, ''])
})

test('errors come all at once, in the order of their lines, and each once', () => {
  const { messages } = run({
    'lib.rs': 'mod b;\n@archive struct A(G<u8>, G<i8>,\n(X, Y));\n@archive struct G<T>(T, Z);',
    'b.rs': 'struct Broken {\n  a: u8\n  b: u8\n}\n@archive struct B(W);',
  })
  expect(messages.map((each) => each.split(' ')[0])).toEqual([
    'b.rs:2:6',
    'b.rs:5:35',
    'lib.rs:3:2',
    'lib.rs:3:5',
    'lib.rs:4:41',
  ])
})

test.each([
  ['[dependencies]\nrkyv = "0.7.45"', 'Cargo.toml:2:1 - error: This crate uses rkyv 0.7'],
  [
    '[dependencies.rkyv]\noptional = true\nversion = "^0.7"',
    'Cargo.toml:3:1 - error: This crate uses rkyv 0.7',
  ],
  ['[dependencies]\nrkyv = { version = "0.8", features = [\n"big_endian"] }', 'feature big_endian'],
  [
    '[dependencies]\nrkyv = "0.8"\n[features]\ndefault = ["rkyv/pointer_width_64"]',
    'feature pointer_width_64',
  ],
  [
    '[dependencies]\nrkyv.workspace = true\n[workspace.dependencies]\nrkyv = { features = ["unaligned"] }',
    'feature unaligned',
  ],
  ['[dependencies]\nstore = { package = "rkyv", version = "0.7" }', 'This crate uses rkyv 0.7'],
  [
    '[dependencies]\nnew = { package = "rkyv", version = "0.8" }\n[features]\ndefault = ["new?/unaligned"]',
    'feature unaligned',
  ],
  [`[target.'cfg(unix)'.dependencies]\nrkyv = { features = ["big_endian"] }`, 'feature big_endian'],
])('another format is refused: %s', (manifest, message) => {
  expect(run({ 'src/lib.rs': '@archive struct A;', 'Cargo.toml': manifest }).messages).toEqual([
    expect.stringContaining(message),
  ])
})

test('input that is no Rust source is named as such', () => {
  expect(run({ 'lib.rs': Buffer.from('\ufeffstruct A;', 'utf16le') }).messages).toEqual([
    expect.stringContaining('is UTF-16'),
  ])
  expect(run({ 'src/lib.rs': '' }, {}, ['src']).messages).toEqual([
    expect.stringContaining('src is not a file.'),
  ])
  expect(run('// A\r@archive struct A;').messages).toEqual([expect.stringContaining('end in CR alone')])
  expect(run('struct A;').messages).toEqual(['error: no type in lib.rs derives Archive.'])
  expect(run('', { map: ['A'] }).messages).toEqual([expect.stringContaining('--map takes Rust=TypeScript')])
})
