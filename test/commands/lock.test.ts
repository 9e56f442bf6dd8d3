import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { analyze, layoutsOf } from '../../transformer/frontend/index.js'
import { findingsBetween } from '../../transformer/lock/findings.js'
import { lockPathOf } from '../../transformer/lock/index.js'
import { LockError } from '../../transformer/lock/parse.js'
import { readLock } from '../../transformer/lock/read.js'
import { writeLock } from '../../transformer/lock/write.js'
import { compile } from './compile.js'

const circle = `{ k: 'circle'; r: u16 }`
const codes = (letters: string) => `\`\${${letters}}\${Digit}\${Digit}\``

/** The stored type, the current one, and the verdict followed by the changes. */
const TYPES: [string, string, ...string[]][] = [
  ['{ a: u8[]; b: u8 | null }', '{ a: Uint8Array; b?: u8 }'],
  ['{ a: u8 }', '{ b: u8 }', 'conditional', 'T.b: was renamed from a (it means what it did)'],
  [
    '{ a: u8; b: u8 }',
    '{ b: u8; a: u8 }',
    'breaking',
    'T.b: moved from position 2 to 1',
    'T.a: moved from position 1 to 2',
  ],
  ['{ a: u32 }', '{ a: u32; b: u32 }', 'breaking', 'T.b: was added as u32'],
  [
    '{ a: u32; b: u8 }',
    '{ a: u32; b: u8; c: boolean }',
    'conditional',
    'T.c: was added as boolean, in former padding (false is right for stored data)',
  ],
  ['{ a: u32; b: u8 }', '{ a: u32; b: u8; c: NonZero<u8> }', 'breaking', 'T.c: was added as NonZero<u8>'],
  [
    '{ a: u32; b: u32 }',
    '{ a: u32 }',
    'breaking',
    'T.b: was removed (its stored values are no longer needed)',
    'T: its size went from 8 to 4 bytes',
  ],
  ['{ a: u8 }', '{ a: u8; v: 1 }', 'safe', 'T.v: was added as Const<1>, and takes no space'],
  [`'a' | 'b'`, `'a' | Tag<5, 'b'>`, 'breaking', 'T: variant "b" moved from tag 1 to 5'],
  ['{ a: boolean }', '{ a: Niched<boolean> }'],
  [
    `Wrapped<{ k: 'a'; v: Niched<boolean> } | { k: 'b'; v: boolean } | null, typeof Niche>`,
    `Wrapped<{ k: 'a'; v: boolean } | { k: 'b'; v: Niched<boolean> } | null, typeof Niche>`,
    'breaking',
    'T: marks an absent value differently',
  ],
  ['Set<u8>', 'CustomHash<Set<u8>>', 'safe', 'T: is now CustomHash, which finds a key wherever it lies'],
  [
    'CustomOrder<BTreeSet<u8>>',
    'BTreeSet<u8>',
    'conditional',
    'T: is no longer CustomOrder (its writers used the derived order)',
  ],
  ['u8[]', 'u16[]', 'breaking', 'T[]: changed from u8 to u16'],
  [
    'u16[]',
    'u8[]',
    'breaking',
    'T[]: changed from u16 to u8 (no stored value is above 255)',
    'T[]: its size went from 2 to 1 bytes',
  ],
  ['[u8, u32]', '[u16, u32]', 'safe', 'T[0]: changed from u8 to u16, into former padding'],
  [
    '[i8, u32]',
    '[i16, u32]',
    'conditional',
    'T[0]: changed from i8 to i16, into former padding (no stored value is below 0)',
  ],
  ['u32', 'i32', 'conditional', 'T: changed from u32 to i32 (no stored value is above 2147483647)'],
  ['u32', 'f32', 'breaking', 'T: changed from u32 to f32'],
  ['u53', 'u64', 'safe', 'T: changed from u53 to u64'],
  ['i53', 'Date', 'conditional', 'T: changed from i53 to Date (what is stored means the same to both)'],
  [`'a' | 'b'`, `'a' | 'b' | 'c'`, 'safe', 'T: variant "c" was added, which older programs cannot read'],
  [
    `'a' | 'b'`,
    `'b' | 'a'`,
    'breaking',
    'T: variant "b" moved from tag 1 to 0',
    'T: variant "a" moved from tag 0 to 1',
  ],
  [`'a' | 'b' | 'c'`, `'a' | 'b'`, 'conditional', 'T: variant "c" was removed (no stored value is one)'],
  [
    `${circle} | 'x'`,
    `{ k: 'disc'; r: u16 } | 'x'`,
    'conditional',
    'T: variant "circle" was renamed to "disc" (it means what it did)',
  ],
  [
    `${circle} | 'x'`,
    `${circle} | 'x' | { k: 'dot'; r: u8 }`,
    'safe',
    'T: variant "dot" was added, which older programs cannot read',
  ],
  [
    `(${circle} | 'x')[]`,
    `(${circle} | 'x' | { k: 'big'; r: u32 })[]`,
    'breaking',
    'T[]: variant "big" was added, which older programs cannot read',
    'T[]: its size went from 4 to 8 bytes',
  ],
  [
    `['a' | 'b', u32]`,
    `['a' | 'b' | ${circle}, u32]`,
    'safe',
    'T[0]: variant "circle" was added, which older programs cannot read',
  ],
  [
    `Set<{ k: 'a'; n: u8 } | 'x'>`,
    `Set<{ k: 'a'; n: i8 } | 'x'>`,
    'breaking',
    'T[key](a).n: changed from u8 to i8',
  ],
  ['u8', 'u8 | null', 'breaking', 'T: changed from u8 to Option<u8>'],
  ['u32', '{ id: u32 }', 'safe', 'T: changed from u32 to T, where a struct has the bytes of its one field'],
  ['Map<u8, u8>', 'BTreeMap<u8, u8>', 'breaking', 'T: changed from HashMap<u8, u8> to BTreeMap<u8, u8>'],
  ['Rc<u8>', 'Box<u8>', 'conditional', 'T: changed from Rc<u8> to Box<u8> (no stored target is shared)'],
  ['Bincoded<u16[]>', 'Bincoded<u64[]>', 'safe', 'T[]: changed from u16 to u64'],
  ['Bincoded<u32>', 'Bincoded<i32>', 'breaking', 'T: changed from u32 to i32'],
  ['Bincoded<[u32, u8]>', 'Bincoded<[u32, u8, u8]>', 'breaking', 'T[2]: was added as u8'],
  ['{ next: T[]; n: u32 }', '{ next: T[]; n: f32 }', 'breaking', 'T.n: changed from u32 to f32'],
  ['u8', 'Date', 'breaking', 'T: changed from u8 to Date'],
  ['string', 'unknown', 'breaking', 'T: changed from string to unknown'],
  ['{ a: unknown }', '{ a: u8 }', 'breaking', 'T.a: changed from unknown to u8'],
  ['unknown', 'any'],
  [`1 | 'a'`, `'1' | 'a'`, 'conditional', 'T: variant 1 was renamed to "1" (it means what it did)'],
  [
    `1 | '1'`,
    `'1' | 1`,
    'breaking',
    'T: variant "1" moved from tag 1 to 0',
    'T: variant 1 moved from tag 0 to 1',
  ],
  [
    '[Dot<u32> | 1, Dot<u32> | 2, Dot<u32>]',
    '[Dot<f32> | 1, Dot<f32> | 2, Dot<f32>]',
    'breaking',
    'T[2].n: changed from u32 to f32',
  ],
  ['object', 'unknown', 'safe', 'T: changed from object to unknown'],
  ['unknown', 'object', 'conditional', 'T: changed from unknown to object (every stored value is an object)'],
  ['Uint8Array', 'ArrayBuffer', 'safe', 'T: changed from Vec<u8> to ArrayBuffer'],
  ['string', 'string | u8[] | 1', 'breaking', 'T: changed from string to T'],
  ['[string]', '[string | u8[] | 1]', 'breaking', 'T[0]: changed from string to string | Vec<u8> | 1'],
  [
    'string | u8',
    'string | u8 | u8[]',
    'safe',
    'T: member Vec<u8> was added, which older programs cannot read',
  ],
  ['string | u53', 'string | u64', 'safe', 'T(U64): changed from u53 to u64'],
  [
    'string | u8',
    'string | u32',
    'breaking',
    'T(U32): changed from u8 to u32, into former padding',
    'T(U32): moved from byte 1 to 4',
  ],
  ['string | u8', 'string | true', 'breaking', 'T: member u8 was replaced by true'],
  [
    'u8[] | i8[]',
    'i8[] | u8[]',
    'breaking',
    'T: member Vec<i8> moved from tag 1 to 0',
    'T: member Vec<u8> moved from tag 0 to 1',
  ],
  [
    '{ a: u8 } | { b: u8 }',
    '{ b: u8 } | { a: u8 }',
    'breaking',
    'T: member { b } moved from tag 1 to 0',
    'T: member { a } moved from tag 0 to 1',
  ],
  [
    `1 | '1' | u8[]`,
    `'1' | 1 | u8[]`,
    'breaking',
    'T: member "1" moved from tag 1 to 0',
    'T: member 1 moved from tag 0 to 1',
  ],
  [`${circle} | 1`, `${circle} | 1 | u8`, 'safe', 'T: member u8 was added, which older programs cannot read'],
  [
    'ReturnType<typeof two>',
    'ReturnType<typeof three>',
    'breaking',
    'T: variant "b" was added, which older programs cannot read',
    'T: variant "c" moved from tag 1 to 2',
  ],
  [
    codes('"a" | "b" | "c"'),
    codes('"a" | "b" | "c" | "d"'),
    'safe',
    'T: "d00", "d01", "d02", "d03", "d04", … (100 in all) were added, which older programs cannot read',
  ],
  [
    `${codes('"a" | "b" | "c"')} | 'z'`,
    `${codes('"a" | "b" | "c"')} | 'y' | 'z'`,
    'breaking',
    'T: "y" was added, which older programs cannot read',
    'T: "z" moved to another position',
  ],
  [codes('"a" | "b" | "c"'), 'u16', 'breaking', 'T: changed from one of 300 literals to u16'],
  ['[u8, ...u8[]]', '[u8, u8[]]', 'breaking', 'T: changed from [u8, ...u8[]] to Tuple<u8, Vec<u8>>'],
  [
    '[u32, u8]',
    '[u32, u8, u8?]',
    'conditional',
    'T[2]: was added as Option<u8>, in former padding (no value is right for stored data)',
  ],
  ['Set<number>', 'Set<u64>', 'breaking', 'T[key]: changed from f64 to u64'],
  ['{ n: u8; next?: T }', '{ n: u8; next?: Box<T> }'],
  [
    '{ a: u8; [k: string]: u8 }',
    '{ a: u8; [k: string]: u8 | string }',
    'breaking',
    'T[other keys][value]: changed from u8 to u8 | string',
  ],
  [
    '{ a: u8; [k: string]: u8 }',
    '{ a: u8; v: 1; [k: string]: u8 }',
    'conditional',
    'T.v: was added as Const<1>, and takes no space (no stored object has a property of that name)',
  ],
  [
    'Record<string, u8>',
    '{ a: u8; [k: string]: u8 }',
    'breaking',
    'T: changed from HashMap<string, u8> to T, which has fields beside its keys. Stored data opens as a plain Record',
  ],
  [
    '[Two, u32, Two, u8]',
    '[Three, u32, Three, u8]',
    'safe',
    'T[0]: variant "c" was added, which older programs cannot read',
  ],
]

const PAIR = '@Archive class Pair<A> { a!: A }\n'
const FORMULAS = '@Formula class F { a!: u8 }\n@Formula class G { a!: u16 }\n'

/** Whole files, and each root that differs with its verdict. */
const FILES: [string, string, ...string[]][] = [
  ['@Archive class A { a!: u8 }', '@Archive class B { a!: u8 }', 'A → B: safe'],
  ['@Archive class A { a!: u8 }', '@Archive class B { a!: u16 }', 'A → none: breaking', 'none → B: safe'],
  [
    '@Archive class A { a!: u8 }',
    '@Archive class A1 { a!: u8 }\n@Archive class A { a!: u16 }',
    'A → A: breaking, kept as A1',
    'none → A1: safe',
  ],
  [`${PAIR}const P = derive<Pair<u8>>()`, `${PAIR}const P = derive<Pair<u16>>()`, 'P → P: breaking'],
  [
    `${PAIR}derive<Pair<u8>>()`,
    `${PAIR}derive<Pair<u16>>(); derive<Pair<u8>>(); derive<Pair<u8>>()`,
    'none → derive<Pair<u16>>: safe',
  ],
  [`${FORMULAS}@Archive class A { a!: u8 }`, `${FORMULAS}@Serialize<F>() class A { a!: number }`],
  [
    `${FORMULAS}@Serialize<F>() class A { a!: u8 }`,
    `${FORMULAS}@Serialize<G>() class A { a!: u8 }`,
    'A → A: breaking',
  ],
  [
    `${FORMULAS}@Serialize<F>() @Serialize<G>() class A { a!: u8 }`,
    `${FORMULAS}@Serialize<F>() class A { a!: u8 }`,
    'A as F → A: safe',
    'A as G → none: breaking',
  ],
  ['enum E { A = 1, B = 2 }\nconst T = derive<E>()', 'enum E { B = 2, A = 1 }\nconst T = derive<E>()'],
  [
    'enum E { A }\nconst T = derive<Set<E>>()',
    'enum E { A, B }\nconst T = derive<Set<E>>()',
    'T → T: breaking',
  ],
  [
    'const T = derive<Record<string, u8>>()',
    `const T = derive<Record<string, u8>>({ records: 'ordered' })`,
    'T → T: breaking',
  ],
  ...[
    ['A = 1, B = 512, C = 4', 'safe'],
    ['A = 1, C = 512', 'conditional'],
    ['A = 512, B = 1', 'breaking'],
  ].map(([members, verdict]): [string, string, string] => [
    'enum E { A = 1, B = 512 }\nconst T = derive<E>()',
    `enum E { ${members} }\nconst T = derive<E>()`,
    `T → T: ${verdict}`,
  ]),
]

const IMPORTS = `import { Archive, derive, Formula, Serialize } from 'zerive'
import type { Niche, Niched, Tag, Wrapped } from 'zerive'
import type { Bincoded, Box, BTreeMap, BTreeSet, CustomHash, CustomOrder, f32, i8, i16, i32, i53, NonZero, Rc, u8, u16, u32, u53, u64 } from 'zerive'\n`

const ALIASES = `type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
const two = (n: number) => (n ? 'c' : 'a')
const three = (n: number) => (n ? 'c' : n > 1 ? 'a' : 'b')
type Dot<N> = { k: 'dot'; n: N }
type Two = 'a' | 'b'; type Three = Two | 'c'\n`

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')
const ofType = (type: string) => `${IMPORTS}${ALIASES}type T = ${type}\nconst T = derive<T>()`
const sources = [
  fixture('every-kind.ts'),
  fixture('ordinary-kinds.ts'),
  ...TYPES.flatMap(([old, now]) => [ofType(old), ofType(now)]),
  ...FILES.flatMap(([old, now]) => [IMPORTS + old, IMPORTS + now]),
]
const { cx, files } = compile(sources)

function lockOf(source: string, file = 'a.ts') {
  const analysis = analyze(cx, files[sources.indexOf(source)]!)
  expect(analysis.diagnostics.map(({ messageText }) => messageText)).toEqual([])
  return writeLock(layoutsOf(cx, analysis).map((layout) => ({ ...layout, file })))
}

const findingsOf = (old: string, now: string) => findingsBetween(readLock(old), readLock(now))

test.for(TYPES)('%s to %s', ([old, now, ...expected]) => {
  const lines = findingsOf(lockOf(ofType(old)), lockOf(ofType(now))).flatMap(({ verdict, changes }) => [
    verdict,
    ...changes.map(({ path, text, condition }) => `${path}: ${text}${condition ? ` (${condition})` : ''}`),
  ])
  expect(lines).toEqual(expected)
})

test.for(FILES)('roots are paired, case %#', ([before, after, ...expected]) => {
  const lines = findingsOf(lockOf(IMPORTS + before), lockOf(IMPORTS + after)).map(
    ({ old, now, verdict, keptAs }) =>
      `${old?.name ?? 'none'} → ${now?.name ?? 'none'}: ${verdict}${keptAs ? `, kept as ${keptAs.name}` : ''}`,
  )
  expect(lines).toEqual(expected)
})

test('a moved type is followed, and still compared', () => {
  const [finding] = findingsOf(lockOf(ofType('u32')), lockOf(ofType('f32'), 'b.ts'))
  expect(finding?.changes.map(({ text }) => text)).toEqual(['was moved from a.ts', 'changed from u32 to f32'])
})

test('format 1 is read as it was released, also with a byte order mark and CRLF', () => {
  const stored = fixture('format-1.lock')
  const current = lockOf(sources[0]!)
  expect(findingsOf(stored, current)).toEqual([])
  expect(findingsOf(`\uFEFF${stored.replace(/\r?\n/g, '\r\n')}`, current)).toEqual([])
})

test('format 2 is read as it was released', () => {
  expect(findingsOf(fixture('format-2.lock'), lockOf(sources[1]!))).toEqual([])
})

test('the second format is written only for the kinds that the first lacks', () => {
  const formats = ['u32', 'unknown'].map(
    (type) => (JSON.parse(lockOf(ofType(type))) as { format: number }).format,
  )
  expect(formats).toEqual([1, 2])
})

const lock = (types: object, root = 'A') =>
  JSON.stringify({ format: 1, roots: { 'a.ts': { A: root } }, types })

test('a literal of format 1, which has only its name, is unchanged', () => {
  expect(
    findingsOf(
      lock({ A: { enum: ['1 = 0', 'a = 1'] } }),
      lockOf(ofType(`1 | 'a'`)).replace('"T": "T"', '"A": "T"'),
    ),
  ).toEqual([])
})

test.for([
  ['', 'not JSON'],
  ['[]', 'should be an object'],
  ['{\n<<<<<<< HEAD\n', 'merge conflict'],
  ['{ "format": 3 }', 'has format 3'],
  [lock({}, 'Open<1?, Tuple<u8>>'), 'is not a type'],
  [lock({ A: { literals: [{}] } }), 'a literal'],
  [lock({ A: { i32: ['a = b'] } }), 'like "name = 0"'],
  ['{ "format": 1 }', '"types" should be an object'],
  [lock({}), '"A" is not a type'],
  [lock({}, 'Vec<u8'), 'is not a type'],
  [lock({ A: { struct: ['a u8'] } }), 'like "name: type"'],
  [lock({ A: { enum: [{}] } }), 'like "name = 0"'],
  [lock({ A: { alias: 'A' } }), 'alias of a container'],
  [lock({ A: { struct: ['a: Option<A>'] } }), 'no finite size'],
] as const)('a lock file of %j is refused', ([text, reason]) => {
  expect(() => readLock(text)).toThrow(LockError)
  expect(() => readLock(text)).toThrow(reason)
})

test('each tsconfig of a folder has its own lock file', () => {
  const paths = ['/p/tsconfig.json', '/p/tsconfig.app.json', '/p/web.json'].map(lockPathOf)
  expect(paths).toEqual(['/p/zerive.lock', '/p/zerive.app.lock', '/p/zerive.web.lock'])
})
