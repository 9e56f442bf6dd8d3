// `npm run test:rust` compiles these snapshots, and compares the bytes of random schemas with rkyv's.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { programOf } from '../frontend/fixtures/program.js'
import { createContext } from '../frontend/index.js'
import { formatDiagnostic } from '../hosts/compile/diagnostics.js'
import { emitRust } from './index.js'

const folder = join(import.meta.dirname, 'fixtures')
const sources = readdirSync(folder).filter((name) => name.endsWith('.ts'))
const program = programOf(sources.map((name) => join(folder, name)))
const cx = createContext(ts, program)

function rustOf(...names: string[]) {
  const files = names.map((name) => program.getSourceFile(join(folder, `${name}.ts`))!)
  const { text, diagnostics } = emitRust(cx, files)
  return { text, errors: diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, folder)) }
}

test.each(['library', 'marks', 'names', 'ordinary'])('prints %s', async (name) => {
  const { text, errors } = rustOf(name)
  expect(errors).toEqual([])
  await expect(text).toMatchFileSnapshot(join(folder, `${name}.rs`))
})

test('refuses what rkyv cannot derive, each at its own field', () => {
  const { text, errors } = rustOf('refused')
  expect(text).toBeUndefined()
  expect(errors).toMatchInlineSnapshot(`
    [
      "refused.ts:6:16 - error ZR1901: Key.flag has no Rust twin: in the key of a hash table, rkyv can use only the niche of a Box or a NonZero. Remove the niche, or use a BTreeMap or a BTreeSet.",
      "refused.ts:12:3 - error ZR1901: Refused.watchers has no Rust twin: Rust can neither hash nor order a Weak. Use an Rc or an Arc in a key.",
      "refused.ts:13:3 - error ZR1901: Refused.text has no Rust twin: rkyv cannot deserialize a Weak<Str> or a Weak<Slice<T>>. Write Weak<string> or Weak<T[]>.",
      "refused.ts:14:22 - error ZR1901: Refused.boxed has no Rust twin: a wrapper cannot reach inside a Weak. Remove the wrapper.",
      "refused.ts:15:23 - error ZR1901: Refused.timeout has no Rust twin: rkyv's Duration cannot lend a niche. Remove the niche.",
      "refused.ts:18:1 - error ZR1901: derive<[Rc<u16>, Arc<u16>, Weak<u16>]>() has no Rust twin: its Weak's target is held by both Rc and Arc, and a Weak in Rust belongs to one of them. Use only one.",
      "refused.ts:19:1 - error ZR1901: derive<CustomHash<Set<u8>>>() has no Rust twin: CustomHash stands for Rust code that TypeScript does not know. Keep this type's own Rust source.",
    ]
  `)
})

test('prints nothing if one file has a type that cannot be archived', () => {
  expect(rustOf('library', 'faulty')).toEqual({
    text: undefined,
    errors: [expect.stringContaining('faulty.ts:5:3 - error ZR1001: Faulty.anything')],
  })
})

test('has no text for a generic class that is never given arguments', () => {
  expect(rustOf('generic')).toEqual({ text: undefined, errors: [] })
})
