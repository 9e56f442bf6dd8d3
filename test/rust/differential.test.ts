// Random schemas go through our transformer and, by way of `zerive rust`, through real rkyv.
// Other seeds: FIRST_SEED=201 npm run test:rust -- differential
import { beforeAll, expect, test } from 'vitest'
import { access, fromBytes, toBytes } from 'zerive'
import { equalMark, MIXES, operandOf, orderMark } from '../conformance/relations.js'
import { generate } from './differential/generate.js'
import { askRust, type Answer } from './differential/rust-side.js'
import { compile, type Compiled } from './differential/typescript-side.js'

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1)
const seeds = Array.from({ length: Number(process.env.SCHEMAS ?? 200) }, (_, i) => FIRST_SEED + i)

let cases: Compiled[]
let answers: Map<number, Answer>

beforeAll(() => {
  cases = compile(seeds.map(generate))
  answers = askRust(cases)
}, 1_800_000)

const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex')

test.each(seeds)('target/schemas/seed_%i', (seed) => {
  const { load, hasEquals, hasOrder, source } = cases[seed - FIRST_SEED]!
  const { Root, values } = load()
  const rust = answers.get(seed)!
  expect(values.map((value) => hex(toBytes(Root, value)))).toEqual(rust.bytes)

  // A table that is read is visited in another order, so its bytes can differ when it is written again.
  for (const text of rust.bytes) {
    const bytes = Buffer.from(text, 'hex')
    const [ofValue, ofView] = [fromBytes, access].map((read) => hex(toBytes(Root, read(Root, bytes))))
    if (hasOrder) expect(ofValue).toBe(text)
    // In a view, a Lazy gives values, which share nothing with the views around it.
    if (hasOrder && !(source.includes('z.Lazy<') && /z\.(Rc|Arc)</.test(source))) expect(ofView).toBe(text)
  }

  const operands = values.map((value, i) => ({
    ...operandOf(Root, value),
    deserialized: fromBytes(Root, Buffer.from(rust.bytes[i]!, 'hex')),
  }))
  for (const [left, right] of [...MIXES, ['deserialized', 'value'] as const]) {
    const marks = (mark: typeof equalMark): string[] => [
      operands.flatMap((a) => operands.map((b) => mark(Root, a[left], b[right]))).join(''),
    ]
    if (hasEquals) expect(marks(equalMark), `equals(${left}, ${right})`).toEqual(rust.equals)
    if (hasOrder) expect(marks(orderMark), `compare(${left}, ${right})`).toEqual(rust.compare)
  }
})
