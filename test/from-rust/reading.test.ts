// How the source is read: its files, its names, its features and its constants.
import { describe, expect, test } from 'vitest'
import { declarations, run } from './crate.js'

describe('files', () => {
  const crate = {
    'src/lib.rs': 'mod a; pub mod b { pub mod c; } #[path = "odd name.rs"] mod d; #[cfg(test)] mod absent;',
    'src/a.rs': 'mod deep; @archive pub struct A(deep::Deep, crate::b::c::C);',
    'src/a/deep.rs': '@archive pub struct Deep(u8);',
    'src/b/c/mod.rs': '@archive pub struct C(u16);',
    'src/odd name.rs': '@archive struct D(super::a::A);',
  }

  test('every form of mod is followed', () => {
    expect(declarations(crate)).toEqual(['A = [Deep, C]', 'Deep = u8', 'C = u16', 'D = A'])
  })

  test('one module of a crate gives its own types and those that they hold', () => {
    const broken = { ...crate, 'src/odd name.rs': 'struct {' }
    expect(declarations(broken, {}, ['src/a.rs'])).toEqual(['A = [Deep, C]', 'Deep = u8', 'C = u16'])
  })

  test('a file that is named twice, or is also a module, counts once', () => {
    const files = {
      'ids.rs': '@archive pub struct Id(u8);',
      'model.rs': 'mod ids; @archive struct M(ids::Id);',
    }
    expect(declarations(files, {}, ['ids.rs', 'model.rs', 'model.rs'])).toEqual(['M = Id', 'Id = u8'])
  })

  test('loose files reach each other as modules, and crates by their names', () => {
    const files = {
      'loose/a.rs': 'use crate::b::B; @archive struct A(B, super::b::B, wire_ids::Id);',
      'loose/b.rs': '@archive pub struct B(u8);',
      'ids/src/lib.rs': '@archive pub struct Id(u16);',
      'ids/Cargo.toml': '[package]\nname = "wire-ids"',
    }
    expect(declarations(files, {}, Object.keys(files).slice(0, 3))).toEqual([
      'A = [B, B, Id]',
      'B = u8',
      'Id = u16',
    ])
  })

  test('a program reaches its library by the name that they share', () => {
    const files = {
      'src/main.rs': 'mod ids { pub type Id = u8; } @archive struct A(app::ids::Id);',
      'src/lib.rs': 'pub mod ids { @archive pub struct Id(u64); }',
      'Cargo.toml': '[package]\nname = "app"',
    }
    const output = declarations(files, { only: ['A'] }, ['src/main.rs', 'src/lib.rs'])
    expect(output).toEqual(['A = Id', 'Id = u64'])
  })

  test('include! of a literal is followed, under its cfg', () => {
    const files = {
      'lib.rs': `mod m { pub type Id = u8; } use m::*; #[cfg(feature = "a")] include!("parts/id.rs");
        @archive struct A(Id);\ninclude!(concat!(env!("OUT_DIR"), "/x.rs"));`,
      'parts/id.rs': 'mod raw; type Id = raw::Raw;',
      'parts/raw.rs': 'pub type Raw = u64;',
    }
    expect(declarations(files, { only: ['A'] })).toEqual(['A = Id', 'Id = u8'])
    expect(declarations(files, { only: ['A'], features: ['a'] })).toEqual(['Id = Raw', 'A = Id', 'Raw = u64'])
    expect(run(files).messages).toEqual([expect.stringMatching(/^lib.rs:3:1 - note: .* is computed/)])
  })

  test.each([
    'rkyv = "0.7"\nnew = { package = "rkyv", version = "0.8" }',
    'rkyv.workspace = true\nnew.workspace = true\n[workspace.dependencies]\nrkyv = "0.7"\nnew = { package = "rkyv", version = "0.8" }',
  ])('of two versions of rkyv, only 0.8 counts: %s', (dependencies) => {
    const files = {
      'src/lib.rs': `#[derive(new::Archive)] struct A(u8);\n@archive struct B(u8);
        mod c { use rkyv::Archive; #[derive(Archive)] struct C(u8); }
        mod d { use rkyv::*; #[derive(Archive)] struct D(u8); }
        mod e { use new as rkyv; @archive struct E(u8); }`,
      'Cargo.toml': `[dependencies]\n${dependencies}`,
    }
    expect(declarations(files)).toEqual(['A = u8', 'E = u8'])
    expect(run(files).messages[0]).toMatch(
      /^src.lib.rs:2:.* B is left out, since its Archive is an older rkyv's/,
    )
  })

  test('a BOM, CRLF and a shebang change nothing', () => {
    const source =
      '/// Größe 🙂\n/// zwei\n@archive\nstruct Maß {\n  /** in µm */\n  längd: u8,\n  名前: String,\n}\n'
    const { output } = run(source)
    expect(output).toContain(
      '/**\n * Größe 🙂\n * zwei\n */\nexport interface Maß {\n  /** in µm */\n  längd: u8\n  名前: string\n}',
    )
    expect(run(`\ufeff${source.replaceAll('\n', '\r\n')}`).output).toBe(output)
    expect(run(`#!/usr/bin/env cargo\n${source}`).output).toBe(output)
  })

  test('no Rust around the types stops it', () => {
    const source = String.raw`
      #![allow(unused)]
      unsafe extern "C" { pub safe fn f(x: i32, ...) -> i32; safe static X: u8; }
      pub(crate) const unsafe fn g<'a, T>(x: &'a T) -> impl Sized + use<'a, T> where for<'b> &'b T: Copy, {
        let Some(y) = h(c"}", cr#"{"#, br##"" "#"##, '}', b'\'', '\u{7d}', "\\") else { return };
        if let A = a && let B = b { 'x: loop { break 'x const { 1. + 2.0e-3 }; } }
        /* /* { */ */ a syntax that Rust does not have yet => <~ @ $
      }
      async fn i(f: impl AsyncFn(u8) -> Foo<{ 1 }>) {}
      unsafe auto trait Marker {}
      trait Lending { type Item<'a> where Self: 'a; }
      impl<T: ?Sized +> !Marker for *const T {}
      static TABLE: [fn(); 1] = [|| { todo!() }];
      const _: () = { assert!(1 < 2) };
      macro_rules! m { ($($t:tt)*) => { $(#[$t])* struct $t; }; }
      crate::other! { some words }
      struct Unit<T> where T: Iterator<Item: Copy>,;
      @archive #[unsafe(rustfmt::skip)]
      pub(in crate) struct A<'a, F: Fn(u8) -> Vec<u8> +, const B: bool = { 1 > 0 }>(pub (u8), Vec::<u8>) where F: 'a;`
    expect(declarations(source)).toEqual(['A = [u8, Uint8Array]'])
  })
})

describe('names', () => {
  test.each([
    ['@archive struct String(u8); @archive struct A(String, std::string::String);', 'A = [String_, string]'],
    [
      'use std::{collections::{self as c, BTreeSet as Vec}}; @archive struct A(Vec<u8>, c::HashSet<u8>);',
      'A = [BTreeSet<u8>, Set<u8>]',
    ],
    [
      'type Result<T, E = u8> = core::result::Result<T, E>; @archive struct A(Result<bool>);',
      'A = Result<boolean, u8>',
    ],
    ['mod m { pub type Option<T> = Vec<T>; } use m::*; @archive struct A(Option<i8>);', 'A = i8[]'],
    ['mod m { type Option<T> = Vec<T>; } use m::*; @archive struct A(Option<i8>);', 'A = i8 | null'],
    ['type Option<T> = Vec<T>; mod m { use super::*; @archive struct A(Option<i8>); }', 'A = i8[]'],
    ['type Option<T> = Vec<T>; mod m { @archive struct A(Option<i8>); }', 'A = i8 | null'],
    [
      'mod a { pub use super::b::*; } mod b { pub use super::a::*; } use a::*; @archive struct A(String);',
      'A = string',
    ],
    ['use std::{str, u8}; mod bool {} @archive struct A(Box<str>, u8, bool);', 'A = [Box<Str>, u8, boolean]'],
    [
      'use uuid::{uuid, Uuid}; extern crate alloc as a; @archive struct A(Uuid, a::rc::Rc<u8>);',
      'A = [Uuid, Rc<u8>]',
    ],
    ['use rkyv::Archive as Stored; #[derive(Stored)] struct r#A { r#fn: u8 }', 'A { fn: u8 }'],
    [
      'mod bytes { pub type Bytes = i8; } @archive struct A(crate::bytes::Bytes, pub(crate) (u8, u8), pub (crate::bytes::Bytes));',
      'A = [Bytes, [u8, u8], Bytes]',
    ],
    [
      '@archive struct A { pub(super) union: u8, default: u8, raw: u8, safe: u8, r#pub: u8 }',
      'A { union: u8 default: u8 raw: u8 safe: u8 pub: u8 }',
    ],
    [
      'mod m { pub const N: usize = 1; } use m::*; static N: usize = 4; @archive struct A([i8; N]);',
      'A = FixedArray<i8, 4>',
    ],
    [
      'macro_rules! id { ($t:ty, $n:ident) => { struct $n($t); } } id!(u32, Id); @archive struct A(u32);',
      'A = u32',
    ],
    [
      '@archive struct A(rkyv::primitive::ArchivedU32, rend::NonZeroI16_le, [i8; size_of::<rend::u16_le>()]);',
      'A = [u32, NonZero<i16>, FixedArray<i8, 2>]',
    ],
    ['#[derive(Builder)] #[builder(x)] @archive struct A(u8);', 'A = u8'],
    ['@archive enum A { B = 1, C(Vec::<i8>) }', "A = Tag<1, { kind: 'B' }> | { kind: 'C'; value: i8[] }"],
    ['@archive struct A<u8, Box>(u8, Box, std::boxed::Box<i8>);', 'A<u8_, Box_> = [u8_, Box_, Box<i8>]'],
  ])('%s', (source, expected) => {
    expect(declarations(source)).toContain(expected)
  })

  test('a glob from an unknown crate is pointed out', () => {
    expect(run('use engine::prelude::*;\n@archive struct A(String);').messages).toEqual([
      "lib.rs:1:22 - note: This brings in names that cannot be listed. Option, Result, String, Vec and Box are taken to be Rust's own.",
    ])
  })
})

describe('cfg', () => {
  const source = `@archive struct A(
    #[cfg(feature = "a")] u8, #[cfg(all(feature = "b", not(feature = "c")))] u16, #[cfg(any(test, doc))] u32, bool, char);`
  const manifest = '\ufeff[features]\r\ndefault = [\r\n  "full", # "c"\r\n]\r\nfull = ["b", "dep:x"]\r\n'

  test('features decide fields', () => {
    expect(declarations(source)).toEqual(['A = [boolean, char]'])
    expect(declarations(source, { features: ['a', 'b'] })).toEqual(['A = [u8, u16, boolean, char]'])
    expect(declarations(source, { features: ['b', 'c'] })).toEqual(['A = [boolean, char]'])
  })

  test("Cargo.toml's default features are on, with those that they imply", () => {
    const files = { 'src/lib.rs': source, 'Cargo.toml': manifest }
    expect(declarations(files)).toEqual(['A = [u16, boolean, char]'])
    expect(run(files).output).toContain(
      '// Cargo features that are on: b, full.\n// Cargo features that are off: a, c.\n',
    )
    expect(declarations(files, { defaultFeatures: false })).toEqual(['A = [boolean, char]'])
  })

  test.each([
    `cfg_if::cfg_if! { if #[cfg(feature = "a")] { type W = u8; }
      else if #[cfg(feature = "b")] { @archive struct W(u16); } else { type W = u32; } }`,
    `cfg_select! { feature = "a" => { type W = u8; } any(feature = "b", test) => { type W = u16; }, _ => { type W = u32; } }`,
  ])('the first branch that holds counts, and hides a glob: %s', (choice) => {
    const sample = `mod m { pub type W = bool; } use m::*; ${choice} @archive struct A(W);`
    const chosen = (...features: string[]) => declarations(sample, { features })[0]
    expect([chosen('a', 'b'), chosen('b'), chosen()]).toEqual(['W = u8', 'W = u16', 'W = u32'])
    expect(run(sample).output).toContain('// Cargo features that are off: a, b.\n')
  })

  test('a variant that is off takes no tag', () => {
    const variants = '@archive enum E { A = 4, #[cfg(feature = "b")] B, C = 5 + 1 }'
    expect(declarations(variants)).toEqual(["E = Tag<4, 'A'> | Tag<6, 'C'>"])
    expect(declarations(variants, { features: ['b'] })).toEqual(["E = Tag<4, 'A'> | 'B' | 'C'"])
  })

  test.each(['feature = "rkyv"', 'any(feature = "x", feature = "y")', 'all(unix, feature = "z")'])(
    'a derive under cfg_attr(%s) brings its wrappers and imports',
    (gate) => {
      const gated = `#[cfg(${gate})] use rkyv::with::AsBox;
        #[cfg_attr(${gate}, derive(rkyv::Archive))] struct A(#[cfg_attr(${gate}, rkyv(with = AsBox))] u8);
        #[cfg_attr(test, derive(rkyv::Archive))] struct B(u8);`
      expect(declarations(gated)).toEqual(['A = Box<u8>'])
    },
  )

  test('a feature that only another derive needs is not assumed', () => {
    const two =
      '#[cfg_attr(feature = "f", derive(Archive))] struct A;\n@archive struct B(#[cfg(feature = "f")] u8);'
    expect(run(two).messages).toEqual([
      expect.stringMatching(/^lib.rs:2:.* cfg\(feature=f\), which is not known/),
    ])
    expect(declarations(two, { features: ['f'] })).toEqual(['A = []', 'B = u8'])
  })

  test('--cfg decides the rest', () => {
    const word =
      '#[cfg(target_os = "linux")] type W = u8; #[cfg(not(target_os = "linux"))] type W = u16; @archive struct A(W);'
    expect(run(word).messages).toEqual([expect.stringContaining('Pass --cfg target_os=linux or')])
    expect(declarations(word, { cfg: ['target_os="linux"'] })).toContain('W = u8')
    expect(declarations(word, { cfg: ['target_os=macos'] })).toContain('W = u16')
    expect(declarations(word, { cfg: ['not(target_os=linux)'] })).toContain('W = u16')
  })

  test('an alias that is left out for its key is pointed out', () => {
    const sample = `@archive struct K(u8); pub type Lock = std::sync::Mutex<K>;
      pub type Keys = std::collections::HashSet<K>;`
    expect(run(sample).messages).toEqual([
      expect.stringMatching(/^lib.rs:2:.* Keys is left out. .* Hash of K/),
    ])
  })

  test('what is left out is pointed out', () => {
    const sample =
      '@archive struct A;\n#[cfg(feature = "x")] @archive struct B;\nfn main() { @archive struct C; }'
    expect(run(sample, { features: ['y'] }).messages).toEqual([
      expect.stringMatching(/^lib.rs:2:.* B is left out, since cfg\(feature=x\) is off/),
      expect.stringMatching(/^lib.rs:3:.* inside the function main is left out/),
      'note: The feature y is in no Cargo.toml, and decided nothing.',
    ])
  })
})

test.each([
  ['1 + 2 * 3 - 4 / 3', 6],
  ['1 << 2 + 1 | 1', 9],
  ['0x1_0usize + 0b11 + 0o7', 26],
  ['200 + BIG as u8 as usize', 244],
  ['SHIFTED as usize', 0xf0],
  ['!0u8 as usize', 255],
  ['(-7i32 / 2 + 5) as _', 2],
  ["b'\\n' as usize", 10],
  ['u8::MAX as usize + (i16::BITS as usize)', 271],
  ['core::mem::size_of::<u64>() * { 2usize.pow(2) }', 32],
  ['Self::OWN + m::INNER + Kind::Count as usize', 3 + 300 + 6],
  ['BIG.div_ceil(8)', 38],
  ['BIG.next_multiple_of(8) + 16usize.next_multiple_of(8)', 304 + 16],
  ['BIG.next_power_of_two() + 4usize.next_power_of_two() + 0usize.next_power_of_two()', 512 + 4 + 1],
  ['MAGIC.len() + "é\\n".len()', 2 + 3],
])('[u8; %s]', (length, expected) => {
  const source = `const BIG: usize = 300; type Byte = u8; const SHIFTED: Byte = 0xff << 4;
    const MAGIC: &[u8] = b"\\xffZ";
    mod m { pub const INNER: usize = super::BIG; } enum Kind { First = 5, Count }
    @archive struct A([u8; ${length}]); impl A { fn f() {} const OWN: usize = 3; }`
  expect(declarations(source)).toEqual([`A = FixedArray<u8, ${expected}>`])
})
