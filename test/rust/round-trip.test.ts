// The random schemas go to Rust with `zerive rust` and come back with `zerive from-rust`. That their bytes are
// rkyv's is shown by differential.test.ts. Other seeds: FIRST_SEED=201 npm run test:rust -- round-trip
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { fromBytes, toBytes } from 'zerive'
import { fromRust, type Outcome } from '../../transformer/from-rust/index.js'
import { build, hex, type Types } from '../from-rust/build.js'
import { target, writeIfChanged } from './differential/folder.js'
import { generate } from './differential/generate.js'
import { compile, type Compiled } from './differential/typescript-side.js'

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1)
const seeds = Array.from({ length: Number(process.env.SCHEMAS ?? 200) }, (_, i) => FIRST_SEED + i)

let cases: Compiled[]
let outcomes: Outcome[]
let mirrors: (() => Types)[]

beforeAll(() => {
  cases = compile(seeds.map(generate))
  outcomes = cases.map(({ seed, rust }) =>
    fromRust([writeIfChanged(join(target, `round-trip/seed_${seed}.rs`), rust)]),
  )
  mirrors = build(outcomes.map(({ text = '' }) => text))
}, 600_000)

test.each(seeds)('target/round-trip/seed_%i', (seed) => {
  const index = seed - FIRST_SEED
  expect(outcomes[index]!.errors).toEqual([])
  const { load, hasOrder } = cases[index]!
  const { Root, values } = load()
  const Mirror = mirrors[index]!().Root!
  for (const value of values) {
    const bytes = toBytes(Root, value)
    // A hash table is read in another order than it was written in, and that order decides its next bytes.
    const expected = hasOrder ? bytes : toBytes(Root, fromBytes(Root, bytes))
    expect(hex(toBytes(Mirror, fromBytes(Mirror, bytes)))).toBe(hex(expected))
  }
})
